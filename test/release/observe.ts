// Asks a build what it gives, through its public interfaces alone. The recorder and the test ask in the same way.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import { temporaryFolder } from "../support/browser.js";
import { REFUSED } from "./compare.js";
import { callLibrary } from "./library-calls.js";

/** One call. A formula's other fields are its arguments by name, and a library call's are its settings. `@more/paid` is that range. */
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

/** The items of a table, and the keys of a command's JSON, under which all text is wording. */
const WORDED_ITEMS = [
  "Note",
  "Judgement",
  "Verdict",
  "Data",
  "Payment pattern",
  "Taper",
  "Discount rate",
  "Last year's judgement",
];
const WORDED_KEYS = [
  ...WORDED_ITEMS,
  ..."version judgement notes errors message trackRecord sources title reason".split(" "),
];

function withoutWordingIn(value: any, isWording = false) {
  if (typeof value === "string") return isWording ? unworded(value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => withoutWordingIn(each, isWording));
  const entries = Object.entries(value).map(([key, each]: [string, any]) => {
    // By code, so that a later release may add a warning or rank it otherwise.
    const kept = key === "warnings" ? Object.fromEntries(each.map((warning) => [warning.code, warning])) : each;
    return [key, withoutWordingIn(kept, isWording || WORDED_KEYS.includes(key))];
  });
  return Object.fromEntries(entries);
}

function withoutWording(formula: string, table: any[][]) {
  return table.map((row, i) => {
    if ((formula === "SCHNIEPER.CHECK" || table[0][0] === "Kind") && row[0] !== "Kind") {
      const pValue = row[0] === "Test" && /\bp = ([\d.e-]*\d)/.exec(row[2]);
      return row.with(2, pValue ? Number(pValue[1]) : unworded(row[2]));
    }
    if (WORDED_ITEMS.includes(row[0]) && typeof row[1] === "string") return row.with(1, unworded(row[1]));
    const hasNote = formula === "CT.COMPARE" ? row[0] !== "Method" : i > 0 && table[0].at(-1) === "Note";
    return hasNote ? row.with(-1, unworded(row.at(-1))) : row;
  });
}

export function writeInputs(inputs: object) {
  const folder = temporaryFolder();
  for (const [input, ranges] of Object.entries(inputs)) {
    mkdirSync(path.join(folder, input));
    for (const [name, cells] of Object.entries(ranges))
      if (Array.isArray(cells)) writeFileSync(path.join(folder, input, `${name}.csv`), Papa.unparse(cells));
  }
  return folder;
}

export const argumentsOf = (command: string, folder: string) =>
  command.split(" ").map((word) => (word.startsWith("@") ? path.join(folder, word.slice(1)) : word));

async function commandResult(build: Build, command: string, folder: string) {
  const args = argumentsOf(command, folder);
  const { status, stdout } = await runCommand(build, args);
  if (stdout === "") return { status };
  if (!args.includes("--json")) return { status, csv: Papa.parse(stdout.trim(), { dynamicTyping: true }).data };
  const json = JSON.parse(stdout);
  return { status, json: args[0] === "formula" ? withoutWording(args[1], json) : withoutWordingIn(json) };
}

/** Arguments go in the order of `signatures`, the record's, as they do from a workbook written against that release. */
export function observer(build: Build, inputs: object, signatures: Signatures) {
  const folder = writeInputs(inputs);
  const runner = build.library.createNodeRunner(0);
  const resolve = (value: any) => {
    const [, input, range] = (typeof value === "string" && /^@(\w+)\/(\w+)$/.exec(value)) || [];
    return input ? structuredClone(inputs[input][range]) : value;
  };
  const result = async ({ formula, command, library, input, segments = [], ...named }: Case) => {
    if (command) return commandResult(build, command, folder);
    const ranges = structuredClone(inputs[input]);
    const given = Object.fromEntries(Object.entries(named).map(([name, value]) => [name, resolve(value)]));
    const settings = { replicates: REPLICATES, runner, ...given };
    if (library) return callLibrary(build.library, library, ranges, settings, inputs);
    const args = signatures[formula].parameters.flatMap(({ name }) =>
      name === "segments" ? segments.map(resolve) : [name in given ? given[name] : ranges[name]],
    );
    const context = { runner, defaults: { replicates: REPLICATES } };
    return withoutWording(formula, await build.library.evaluateFormula(formula, args, context));
  };
  return (call: Case) =>
    result(call).catch((error) => (error instanceof build.library.InputError ? REFUSED : Promise.reject(error)));
}
