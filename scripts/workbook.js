// An empty workbook that names a sideloaded add-in. Opening it makes Excel start the add-in and show its pane.
import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";

const OPEN_XML = "http://schemas.openxmlformats.org";
const OFFICE = "http://schemas.microsoft.com/office";
const RELATIONS = `${OPEN_XML}/officeDocument/2006/relationships`;
const SPREADSHEET = `${OPEN_XML}/spreadsheetml/2006/main`;
const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** `from` is the part that refers to this one, or "" for the package itself. */
const partsFor = ({ id, version }) => [
  {
    name: "xl/workbook.xml",
    from: "",
    relation: `${RELATIONS}/officeDocument`,
    type: `${SPREADSHEET_TYPE}.sheet.main+xml`,
    xml: `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}">
      <sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>
    </workbook>`,
  },
  {
    name: "xl/worksheets/sheet1.xml",
    from: "xl/workbook.xml",
    relation: `${RELATIONS}/worksheet`,
    type: `${SPREADSHEET_TYPE}.worksheet+xml`,
    xml: `<worksheet xmlns="${SPREADSHEET}"><sheetData/></worksheet>`,
  },
  {
    name: "xl/webextensions/taskpanes.xml",
    from: "",
    relation: `${OFFICE}/2011/relationships/webextensiontaskpanes`,
    type: "application/vnd.ms-office.webextensiontaskpanes+xml",
    xml: `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11" xmlns:r="${RELATIONS}">
      <wetp:taskpane dockstate="right" visibility="1" width="400" row="1"><wetp:webextensionref r:id="rId1"/></wetp:taskpane>
    </wetp:taskpanes>`,
  },
  {
    name: "xl/webextensions/webextension1.xml",
    from: "xl/webextensions/taskpanes.xml",
    relation: `${OFFICE}/2011/relationships/webextension`,
    type: "application/vnd.ms-office.webextension+xml",
    // A Mac has no registry, but its wef folder goes by the same words.
    xml: `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${id}}">
      <we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/>
      <we:alternateReferences/><we:properties/><we:bindings/><we:snapshot/>
    </we:webextension>`,
  },
];

function contentTypes(parts) {
  return `<Types xmlns="${OPEN_XML}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    ${parts.map(({ name, type }) => `<Override PartName="/${name}" ContentType="${type}"/>`).join("")}
  </Types>`;
}

function relationships(parts, owner) {
  const links = parts
    .filter(({ from }) => from === owner)
    .map(({ name, relation }, k) => `<Relationship Id="rId${k + 1}" Type="${relation}" Target="/${name}"/>`);
  return {
    name: owner.replace(/[^/]*$/, "_rels/$&.rels"),
    xml: `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">${links.join("")}</Relationships>`,
  };
}

/** The bytes of the .xlsx file, for the id and version in a manifest. */
export async function workbookWithPane(identity) {
  const parts = partsFor(identity);
  const owners = [...new Set(parts.map(({ from }) => from))];
  const files = [
    { name: "[Content_Types].xml", xml: contentTypes(parts) },
    ...owners.map((owner) => relationships(parts, owner)),
    ...parts,
  ];
  // The plainest kind of zip file, since Excel is particular about the others.
  const plain = { zip64: false, dataDescriptor: false, extendedTimestamp: false, useWebWorkers: false };
  const zip = new ZipWriter(new Uint8ArrayWriter(), plain);
  for (const { name, xml } of files) {
    await zip.add(name, new TextReader(`<?xml version="1.0" encoding="UTF-8"?>${xml}`));
  }
  return zip.close();
}
