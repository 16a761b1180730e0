// Small files of the kinds that people really have. Each must give its right figure, or a refusal that names the cause;
// a case that states both allows either.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { schnieper } from "./support.js";

const FOLDER = fileURLToPath(new URL("inputs/", import.meta.url));
const CASES = JSON.parse(readFileSync(`${FOLDER}cases.json`, "utf8"));

/** The same data and options, as `report` takes them. */
function reportArguments(formula: string, given: string[]) {
  const files = given.filter((text) => !text.includes("="));
  const options = given.filter((text) => text.includes("=")).flatMap((text) => ["--options", text]);
  const data =
    formula === "SCHNIEPER.RESERVE" ? ["--new", files[0], "--decrease", files[1], "--exposure", files[2]] : files;
  return [...data, ...options, "--replicates", "100", "--workers", "1", "--quiet"];
}

describe("real kinds of input, through the command", () => {
  for (const { name, args, reserve, refusalNames, firstRow } of CASES) {
    const [formula, ...rest] = args;
    const inFolder = (text: string) => `${FOLDER}${name}/${text}`;
    const given = rest.map((text) => (existsSync(inFolder(text.split("#")[0])) ? inFolder(text) : text));

    async function check(command: string[], reserveIn: (result) => number) {
      const { status, stdout, stderr } = await schnieper(...command, "--json");
      if (stdout === "") {
        assert.ok(status === 2 && refusalNames, stderr);
        // The folder's name must not pass for the cause.
        assert.match(stderr.replaceAll(inFolder(""), ""), new RegExp(refusalNames, "i"));
      } else if (firstRow) {
        assert.deepEqual(JSON.parse(stdout)[1].slice(1), firstRow);
      } else {
        const found = reserveIn(JSON.parse(stdout));
        assert.ok(Math.abs(found / reserve - 1) < 1e-9, `${found}, where ${reserve ?? "a refusal"} is right`);
      }
    }

    it(`${name}: formula`, () =>
      check(["formula", formula, ...given], (rows) => rows.at(-1)[Math.max(rows[0].indexOf("Reserve"), 0)]));

    // These listings come without the exposure that a report needs.
    if (formula !== "SCHNIEPER.FROMCLAIMS")
      it(`${name}: report`, () => check(["report", ...reportArguments(formula, given)], (report) => report.reserve));
  }
});
