// What Microsoft's validator checks online, from the manifest's reference pages.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { OfficeAddinManifest } from "office-addin-manifest";
import { addInUrl, LOCAL_URL, manifestFor } from "../../scripts/manifest.js";
import { builtAddIn } from "../support/browser.js";

/** The children that an element may have, in the schema's order. */
const CHILDREN = {
  OfficeApp: `Id AlternateId Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl
    SupportUrl AppDomains Hosts Requirements DefaultSettings Permissions VersionOverrides`,
  VersionOverrides: "Description Requirements Hosts Resources",
  Hosts: "Host",
  Host: "Runtimes AllFormFactors DesktopFormFactor",
  Requirements: "Sets",
  Sets: "Set",
  DefaultSettings: "SourceLocation",
  Runtimes: "Runtime",
  AllFormFactors: "ExtensionPoint",
  DesktopFormFactor: "GetStarted FunctionFile ExtensionPoint",
  ExtensionPoint: "Script Page Metadata Namespace OfficeTab",
  Script: "SourceLocation",
  Page: "SourceLocation",
  Metadata: "SourceLocation",
  OfficeTab: "Group",
  Group: "Label Icon Control",
  Control: "Label Supertip Icon Action",
  Supertip: "Title Description",
  Icon: "Image",
  Action: "TaskpaneId SourceLocation Title",
  Resources: "Images Urls ShortStrings LongStrings",
  Images: "Image",
  Urls: "Url",
  ShortStrings: "String",
  LongStrings: "String",
};
const RESOURCE_LISTS = { Image: "Images", Label: "ShortStrings", Title: "ShortStrings", Description: "LongStrings" };
const LONGEST = { ProviderName: 125, DisplayName: 125, Description: 250, ShortStrings: 125, LongStrings: 250 };
const LONGEST_ID = 32;

const elementsOf = (xml: string) => [
  ...new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, "text/xml").getElementsByTagName("*"),
];
const valueOf = (element) => element.getAttribute("DefaultValue") ?? element.textContent;
const holdsAddress = ({ localName }) => /(Url|Image|SourceLocation)$/.test(localName);
const addressesIn = (xml: string) => elementsOf(xml).filter(holdsAddress).map(valueOf).filter(Boolean);

describe("the manifest", () => {
  let folder, xml, elements;
  const named = (name: string) => elements.filter(({ localName }) => localName === name);
  const having = (attribute: string) => elements.filter((element) => element.hasAttribute(attribute));
  const resource = (user) => having("id").find((each) => each.getAttribute("id") === user.getAttribute("resid"));
  const fileAt = (address: string) => address.replace(LOCAL_URL, `${folder}/`);

  before(async () => {
    folder = await builtAddIn();
    xml = readFileSync(`${folder}/manifest.xml`, "utf8");
    elements = elementsOf(xml);
  });

  it("is read by Microsoft's tools, with the id that workbooks keep their settings under", async () => {
    const { id, hosts, officeAppType, version } = await OfficeAddinManifest.readManifestFile(`${folder}/manifest.xml`);
    assert.deepEqual([id, hosts, officeAppType], ["1d262239-43a3-4779-bf00-dbc8f7872d4e", ["Workbook"], "TaskPaneApp"]);
    assert.match(version, /^[1-9]\d{0,4}(\.\d{1,5}){0,3}$/);
  });

  it("has its elements in the schema's order", () => {
    for (const parent of elements) {
      const allowed = CHILDREN[parent.localName]?.split(/\s+/) ?? [];
      const children = elements.filter(({ parentNode }) => parentNode === parent).map(({ localName }) => localName);
      const ordered = allowed.flatMap((name) => children.filter((child) => child === name));
      assert.deepEqual(children, ordered, parent.localName);
    }
  });

  it("resolves every resource id in the right list, and leaves none unused", () => {
    for (const user of having("resid")) {
      assert.equal(resource(user)?.parentNode.localName, RESOURCE_LISTS[user.localName] ?? "Urls", String(user));
    }
    const defined = having("id").filter(({ prefix }) => prefix === "bt");
    assert.equal(new Set(having("resid").map(resource)).size, defined.length);
  });

  it("keeps within the documented lengths", () => {
    for (const element of elements.filter((each) => each.hasAttribute("DefaultValue") || !each.hasAttributes())) {
      const limit = LONGEST[element.localName === "String" ? element.parentNode.localName : element.localName];
      assert.ok(valueOf(element).length <= (limit ?? Infinity), String(element));
    }
    for (const element of having("id")) assert.ok(element.getAttribute("id").length <= LONGEST_ID, String(element));
  });

  it("names only built files", () => {
    assert.ok(addressesIn(xml).includes(`${LOCAL_URL}functions.json`));
    for (const address of addressesIn(xml)) assert.ok(existsSync(fileAt(address)), address);
  });

  it("has icons of the sizes that it states", () => {
    const icons = having("size").map((image) => [resource(image), Number(image.getAttribute("size"))]);
    for (const [icon, size] of [...icons, [named("IconUrl")[0], 32], [named("HighResolutionIconUrl")[0], 64]]) {
      const png = readFileSync(fileAt(valueOf(icon)));
      assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", size, size]);
    }
  });

  it("runs formulas and pane in one lasting page, with no namespace", () => {
    const locations = [...named("Page"), ...named("Action")].map((each) => each.getElementsByTagName("*")[0]);
    const pages = [...named("Runtime"), ...named("FunctionFile"), ...locations].map((user) => valueOf(resource(user)));
    assert.deepEqual(pages, Array(4).fill(`${LOCAL_URL}taskpane.html`));
    assert.equal(named("Runtime")[0].getAttribute("lifetime"), "long");
    assert.deepEqual(named("Namespace"), []);
  });

  it("asks for nothing that Excel 2021 lacks", () => {
    const sets = named("Set").map((set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`);
    assert.deepEqual(sets, ["SharedRuntime 1.1", "CustomFunctionsRuntime 1.3", "ExcelApi 1.12"]);
  });

  it("moves to any HTTPS address", () => {
    for (const [setting, url] of [
      ["https://addins.example.com", "https://addins.example.com/"],
      ["https://example.com:8443/R&D tools/$&//", "https://example.com:8443/R&D%20tools/$&/"],
    ]) {
      const expected = addressesIn(xml).map((address) => url + address.slice(LOCAL_URL.length));
      assert.deepEqual(addressesIn(manifestFor(xml, addInUrl(setting))), expected);
    }
  });

  it("refuses an address that Excel could not load files from", () => {
    for (const setting of ["example.com", "http://example.com", "https://example.com/?a", "https://a:b@example.com"]) {
      assert.throws(() => addInUrl(setting), /must be like https:/, setting);
    }
  });
});
