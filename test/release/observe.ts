// Asks a build what it gives, through its public doors alone. The recorder and the test ask in the same way.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import { temporaryFolder } from "../support/browser.js";
import { REFUSED } from "./compare.js";
import { callLibrary } from "./library-calls.js";

/** One call. A formula's other fields are its arguments by name, and a library call's are its settings. */
export type Case = { formula?: string; command?: string; library?: string; input?: string; [given: string]: any };
export type Signatures = Record<string, { parameters: { name: string }[] }>;

export interface Build {
  library: any;
  runProgram(args: string[], streams: any): Promise<number>;
}

/** What an omitted M stands for: two blocks of replicates, the second not full. */
const REPLICATES = 200;

/** Such as `CT.BOOTSTRAP paper levels=0.9 [horizon=1]`. A correction names its case so. */
export function nameOf({ formula, command, library, input, options, ...given }: Case) {
  const settings = Object.entries(given).map(([name, value]) => `${name}=${value}`);
  return command ?? [formula ?? library, input, ...settings, ...(options ? [`[${options}]`] : [])].join(" ");
}

export async function runCommand({ runProgram }: Build, args: string[]) {
  let stdout = "";
  const status = await runProgram(args, { stdout: { write: (text) => (stdout += text) }, stderr: { write() {} } });
  return { status, stdout };
}

/** Wording may change, so only that there is some is kept. */
const unworded = (text: unknown) => (text === "" ? "" : "…");

function withoutWording(formula: string, table: any[][]) {
  return table.map((row) => {
    if (formula === "SCHNIEPER.CHECK" && row[0] !== "Kind") {
      const pValue = row[0] === "Test" && /\bp = ([\d.e-]*\d)/.exec(row[2]);
      return row.with(2, pValue ? Number(pValue[1]) : unworded(row[2]));
    }
    if (["Note", "Judgement", "Verdict"].includes(row[0])) return row.with(1, unworded(row[1]));
    return formula === "CT.COMPARE" && row[0] !== "Method" ? row.with(-1, unworded(row.at(-1))) : row;
  });
}

function writeInputs(inputs: object) {
  const folder = temporaryFolder();
  for (const [input, ranges] of Object.entries(inputs)) {
    mkdirSync(path.join(folder, input));
    for (const [name, cells] of Object.entries(ranges))
      if (Array.isArray(cells)) writeFileSync(path.join(folder, input, `${name}.csv`), Papa.unparse(cells));
  }
  return folder;
}

async function commandResult(build: Build, command: string, folder: string) {
  const args = command.split(" ").map((word) => (word.startsWith("@") ? path.join(folder, word.slice(1)) : word));
  const { status, stdout } = await runCommand(build, args);
  if (stdout === "") return { status };
  if (!args.includes("--json")) return { status, csv: Papa.parse(stdout.trim(), { dynamicTyping: true }).data };
  const json = JSON.parse(stdout);
  if (args[0] !== "report") return { status, json };
  json.version &&= unworded(json.version);
  for (const key of ["judgement", "notes", "errors"]) json[key] &&= json[key].map(unworded);
  return { status, json };
}

/** Arguments go in the order of `signatures`, the record's, as they do from a workbook written against that release. */
export function observer(build: Build, inputs: object, signatures: Signatures) {
  const folder = writeInputs(inputs);
  const runner = build.library.createNodeRunner(0);
  const result = async ({ formula, command, library, input, ...given }: Case) => {
    if (command) return commandResult(build, command, folder);
    const ranges = structuredClone(inputs[input]);
    if (library) return callLibrary(build.library, library, ranges.data, { replicates: REPLICATES, runner, ...given });
    const args = signatures[formula].parameters.map(({ name }) => (name in given ? given[name] : ranges[name]));
    const context = { runner, defaults: { replicates: REPLICATES } };
    return withoutWording(formula, await build.library.evaluateFormula(formula, args, context));
  };
  return (call: Case) =>
    result(call).catch((error) => (error instanceof build.library.InputError ? REFUSED : Promise.reject(error)));
}
