import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { runProgram } from "../../src/cli/program.js";
import * as library from "../../src/index.js";
import { builtAddIn, ROOT } from "../support/browser.js";
import { breaches } from "./compare.js";
import { CORRECTIONS } from "./corrections.js";
import { exportsOf, flagsOf, signaturesIn } from "./names.js";
import { type Case, nameOf, observer } from "./observe.js";

const FOLDER = path.join(ROOT, "test/release/records");
const build = { library, runProgram };
const records = new Map(
  readdirSync(FOLDER)
    .filter((file) => file.endsWith(".json"))
    .map((file) => [path.basename(file, ".json"), JSON.parse(readFileSync(path.join(FOLDER, file), "utf8"))]),
);

const assertNone = (lines: string[]) => assert.ok(lines.length === 0, `\n${lines.join("\n")}`);
const subjectOf = ({ formula, command }: Case) => formula ?? (command ? "the command" : "the library");

describe("the records of releases", () => {
  it("exist", () => assert.ok(records.size > 0));

  it("hold every case that is listed as corrected, and each correction has its reason and its cells", () => {
    for (const { record, reason, cases } of CORRECTIONS) {
      assert.ok(reason.trim() && Object.keys(cases).length > 0, `a correction of ${record} lacks a reason or a case`);
      for (const [name, cells] of Object.entries(cases)) {
        assert.ok(
          records.get(record)?.cases.some(([call]) => nameOf(call) === name),
          `${record} has no case ${name}`,
        );
        assert.ok(Object.keys(cells).length > 0, `the correction of ${name} lists no cell`);
      }
    }
  });
});

for (const [release, record] of records) {
  describe(`what release ${release} gave`, () => {
    let observe: ReturnType<typeof observer>;
    before(() => (observe = observer(build, record.inputs, record.signatures)));
    const corrections = CORRECTIONS.filter((each) => each.record === release);

    it("stands in the formulas' parameter lists", async () =>
      assertNone(breaches(record.signatures, signaturesIn(await builtAddIn()))));

    it("stands in the command's flags", async () => assertNone(breaches(record.flags, await flagsOf(build))));

    it("stands in the library's exports", () =>
      assertNone(breaches(record.exports, exportsOf(build, path.join(ROOT, "src/index.ts")))));

    for (const subject of new Set(record.cases.map(([call]) => subjectOf(call)))) {
      it(`stands in the results of ${subject}`, async () => {
        const lines = [];
        for (const [call, result] of record.cases.filter(([call]) => subjectOf(call) === subject)) {
          const name = nameOf(call);
          const was = result.sameAs === undefined ? result : record.cases[result.sameAs][1];
          const now = await observe(call).catch((error) => assert.fail(`${name}: ${error.stack}`));
          const corrected = Object.assign({}, ...corrections.map(({ cases }) => cases[name]));
          lines.push(...breaches(was, now, corrected).map((line) => `${name}: ${line}`));
        }
        assertNone(lines);
      });
    }
  });
}
