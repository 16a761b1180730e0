import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { TextWriter, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js";
import { workbookWithPane } from "../../scripts/workbook.js";
import { ROOT } from "../support/browser.js";
import { computer, DEVELOPER_KEY, ID } from "./computer.js";

const LOAD = `import { hasExcel, loadIntoExcel } from "./scripts/excel.js";
  if (hasExcel()) await loadIntoExcel(process.argv[1]);`;

for (const platform of ["win32", "darwin"]) {
  describe(`loading into Excel on a stand-in for ${platform}`, () => {
    let system: ReturnType<typeof computer>;
    beforeEach(() => (system = computer(platform)));

    /** The part of a clone that loads and stops. Its manifest ends with its name. */
    function clone(name: string) {
      const cwd = path.join(system.home, name);
      const manifest = path.join(cwd, "manifest.xml");
      for (const part of ["scripts", "package.json"]) fs.cpSync(ROOT + part, `${cwd}/${part}`, { recursive: true });
      fs.symlinkSync(`${ROOT}node_modules`, `${cwd}/node_modules`, "junction");
      fs.writeFileSync(manifest, `${fs.readFileSync(`${ROOT}manifest.xml`)}<!--${name}-->`);
      const node = (...args) =>
        spawnSync(process.execPath, [...system.flags, ...args], { cwd, env: system.env, encoding: "utf8" });
      return {
        manifest,
        load: () => node("--input-type=module", "--eval", LOAD, manifest),
        stop: () => node("scripts/stop.js"),
        remove: () => fs.rmSync(cwd, { recursive: true }),
      };
    }

    /** The names of the clones whose manifests Excel would read. */
    function loaded() {
      const files =
        platform === "win32"
          ? Object.values<string>(system.read().registry[DEVELOPER_KEY] ?? {})
          : fs.readdirSync(system.wef).map((name) => path.join(system.wef, name));
      return files.map((file) => /<!--(\w+)-->$/.exec(fs.readFileSync(file, "utf8"))[1]);
    }

    function succeeds({ status, stdout, stderr }) {
      assert.deepEqual([status, stderr], [0, ""]);
      return stdout;
    }

    function fails({ status, stderr }, cause: RegExp) {
      assert.match(stderr, cause);
      assert.equal(status, 1);
    }

    it("works twice, with a workbook of a new name each time, and stops twice", () => {
      const only = clone("only");
      succeeds(only.load());
      succeeds(only.load());
      assert.deepEqual(loaded(), ["only"]);
      const { opened } = system.read();
      assert.equal(new Set(opened.filter(fs.existsSync).map((file) => path.basename(file))).size, 2);
      assert.match(succeeds(only.stop()), /is out of Excel/);
      assert.deepEqual(loaded(), []);
      assert.match(succeeds(only.stop()), /Nothing to take out/);
    });

    it("lets any clone replace or remove another, even a deleted one", () => {
      const [first, second, third] = ["first", "second", "third"].map(clone);
      succeeds(first.load());
      succeeds(second.load());
      assert.deepEqual(loaded(), ["second"]);
      second.remove();
      succeeds(third.load());
      assert.deepEqual(loaded(), ["third"]);
      third.remove();
      succeeds(first.stop());
      assert.deepEqual(loaded(), []);
    });

    it("leaves other add-ins alone", () => {
      const [ours, other] = ["ours", "other"].map(clone);
      fs.writeFileSync(other.manifest, fs.readFileSync(other.manifest, "utf8").replace(ID, ID.replace("1", "2")));
      for (const step of [other.load, ours.load, ours.stop]) succeeds(step());
      assert.deepEqual(loaded(), ["other"]);
    });

    it("fails when Excel does not open", () => {
      system.change({ refusals: { powershell: "Excel is damaged", open: "Excel is damaged" } });
      fails(clone("only").load(), /Excel is damaged/);
    });

    if (platform === "win32") {
      it("writes nothing where there is no Excel", () => {
        const registry = { "HKCU\\Software": {} };
        system.change({ registry });
        succeeds(clone("only").load());
        assert.deepEqual([system.read().registry, system.read().opened], [registry, []]);
      });

      it("fails when the registry refuses, and does not take a locked one for an empty one", () => {
        const only = clone("only");
        succeeds(only.load());
        for (const refused of [["reg add", "reg delete"], ["reg"]]) {
          system.change({ refusals: Object.fromEntries(refused.map((call) => [call, "ERROR: Access is denied."])) });
          fails(only.load(), /Access is denied/);
          fails(only.stop(), /npm stop failed[^]*Access is denied/);
        }
      });
    } else {
      it("replaces a hard link to another clone's manifest, and does not write through it", () => {
        const [first, second] = ["first", "second"].map(clone);
        fs.mkdirSync(system.wef, { recursive: true });
        fs.linkSync(first.manifest, path.join(system.wef, `${ID}.manifest.xml`));
        succeeds(second.load());
        assert.deepEqual(loaded(), ["second"]);
        assert.match(fs.readFileSync(first.manifest, "utf8"), /<!--first-->/);
      });

      it("fails when its file can be neither replaced nor removed", () => {
        const only = clone("only");
        fs.mkdirSync(path.join(system.wef, `${ID}.manifest.xml`), { recursive: true });
        fails(only.load(), /wef/);
        fails(only.stop(), /npm stop failed[^]*wef/);
      });
    }
  });
}

describe("the workbook that npm start opens", () => {
  it("leads from the package to a visible pane, and from there to the sideloaded add-in", async () => {
    const zip = new ZipReader(new Uint8ArrayReader(await workbookWithPane({ id: ID, version: "1.2.3.4" })));
    const parser = new DOMParser({ onError: (_, message) => assert.fail(message) });
    const parts = {};
    for (const entry of (await zip.getEntries()) as any[]) {
      parts[`/${entry.filename}`] = parser.parseFromString(await entry.getData(new TextWriter()), "text/xml");
    }
    const elements = (part, name): any[] => [...parts[part].getElementsByTagNameNS("*", name)];
    const attributes = (part, name, ...names) => names.map((each) => elements(part, name)[0].getAttribute(each));
    const follow = (part, attribute, ending) =>
      elements(part.replace(/([^/]*)$/, "_rels/$1.rels"), "Relationship")
        .find((link) => link.getAttribute(attribute).endsWith(ending))
        .getAttribute("Target");

    const book = follow("/", "Type", "/officeDocument");
    const sheet = follow(book, "Id", attributes(book, "sheet", "r:id")[0]);
    const panes = follow("/", "Type", "/webextensiontaskpanes");
    const addIn = follow(panes, "Id", attributes(panes, "webextensionref", "r:id")[0]);
    assert.equal(elements(sheet, "sheetData").length, 1);
    assert.deepEqual(attributes(panes, "taskpane", "visibility"), ["1"]);
    const reference = attributes(addIn, "reference", "id", "version", "store", "storeType");
    assert.deepEqual(reference, [ID, "1.2.3.4", "developer", "Registry"]);
    const typed = elements("/[Content_Types].xml", "Override").map((type) => type.getAttribute("PartName"));
    assert.deepEqual(typed, [book, sheet, panes, addIn]);
  });
});
