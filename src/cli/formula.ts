import { namedError, segmentOptions } from "../analysis/distribution/portfolio.js";
import { FORMULA_NAMES, type FormulaName, formulaNamed, FORMULAS } from "../formulas/catalogue.js";
import { evaluateFormula } from "../formulas/evaluate.js";
import { OPTIONS_ARGUMENT, type Parameter, required } from "../formulas/parameters.js";
import { findData } from "../input/files/find-data.js";
import { readOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { GROUP } from "../input/read-segments.js";
import { ifValid, ignoreInputError, refusal } from "../model/findings/findings.js";
import { parsePlainNumber } from "../options/kinds.js";
import type { Options } from "../options/options.js";
import { toCsv } from "../report/csv.js";
import { Files, looksLikeFile, statOf } from "./files.js";
import { readSettings, type RunFlags, withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable } from "./text.js";
import { listRange, valueRange } from "./values.js";

const OMITTED = "-";

type OptionalRange = InputRange | undefined;

const usage = (name: FormulaName): string => `Usage: schnieper formula ${signature(name)}`;
const isNumberList = (text: string): boolean => listRange(text).cells[0].every((cell) => typeof cell === "number");

/** As in `SCHNIEPER.RESERVE new decrease exposure [options]`. */
export function signature(name: FormulaName): string {
  const spelt = ({ name, isRequired, repeats }: Parameter): string =>
    repeats ? `${name}...` : isRequired ? name : `[${name}]`;
  return [name, ...FORMULAS[name].parameters.map(spelt)].join(" ");
}

export async function formulaCommand(
  typedName: string,
  texts: string[],
  flags: RunFlags,
  { stdout, stderr }: Streams,
): Promise<void> {
  const name = findFormula(typedName);
  const defaults = readSettings(flags);
  const args = await readArguments(name, texts);
  const cells = await withRunner(flags, stderr, (runner) => evaluateFormula(name, args, { runner, defaults }));
  const shown = stdout.isTTY
    ? cells.map((row) => row.map((cell) => (typeof cell === "number" ? cell : printable(cell))))
    : cells;
  stdout.write(flags.json ? `${JSON.stringify(cells)}\n` : toCsv(shown));
}

function findFormula(typed: string): FormulaName {
  const name = formulaNamed(typed);
  if (name) return name;
  const near = FORMULA_NAMES.filter((each) => each.split(".")[1] === typed.toUpperCase().split(".").at(-1));
  const fix = near.length > 0 ? `Did you mean ${near.join(" or ")}?` : `The formulas are ${FORMULA_NAMES.join(", ")}.`;
  throw refusal("bad-argument", `There is no formula ${typed}. ${fix}`);
}

async function readArguments(name: FormulaName, texts: string[]): Promise<OptionalRange[]> {
  const { parameters } = FORMULAS[name];
  const wholeBook =
    parameters[0].name === "new" && (parameters[1].isRequired ? isWholeBook(texts) : await holdsAnyBook(texts));
  const own = wholeBook ? parameters.slice(3) : parameters;
  const given = wholeBook ? texts.slice(1) : texts;
  if (given.length > own.length && !own.at(-1)?.repeats)
    throw refusal("bad-argument", `${name} has no place for "${given[own.length]}". ${usage(name)}`);
  const missing = own.find(({ isRequired }, k) => isRequired && (given[k] ?? OMITTED) === OMITTED);
  if (missing) throw refusal("bad-argument", `${missing.name} is missing. ${usage(name)}`);

  // The options say how to read the other files.
  const at = own.findIndex((parameter) => parameter.name === "options");
  const options = await readArgument(name, own[at], given[at], new Files({}));
  const reading = readOptions(options);
  const files = new Files(reading);
  const args: OptionalRange[] = [];
  if (wholeBook) {
    const tables = await files.tables(texts[0]);
    const { kind, ranges } = findData(tables, reading, parameters[1].isRequired ? "split" : undefined);
    if (kind !== "split" && kind !== "single")
      throw refusal("bad-argument", `${texts[0]} holds no triangles. For a listing, use schnieper report --job close.`);
    if (kind === "split") args.push(ranges.new, ranges.decrease, ranges.exposure);
    else args.push(ranges.incurred, undefined, undefined);
  }
  for (const [k, parameter] of own.entries()) {
    if (parameter.repeats) args.push(...(await readSegmentArguments(name, given.slice(k), reading)));
    else args.push(k === at ? options : await readArgument(name, parameter, given[k], files));
  }
  return args;
}

/** One long table, or groups of five. A segment's own options say how to read its files. */
async function readSegmentArguments(name: FormulaName, texts: string[], common: Options): Promise<OptionalRange[]> {
  if (texts.length === 1 && texts[0] !== OMITTED) return [await new Files(common).range(texts[0], "segments")];
  const args: OptionalRange[] = [];
  for (let at = 0; at < texts.length; at += GROUP.length) {
    const [title, first, second, exposure, own] = texts.slice(at, at + GROUP.length);
    try {
      const options = await readArgument(name, OPTIONS_ARGUMENT, own, new Files({}));
      const files = new Files(segmentOptions(common, readOptions(options)));
      // In the place of decrease, a listing has its priority and limit.
      const isLayer = second !== undefined && isNumberList(second);
      args.push(
        title === OMITTED ? undefined : { cells: [[title]] },
        await readArgument(name, required("new"), first, files),
        isLayer ? listRange(second) : await readArgument(name, required("decrease"), second, files),
        await readArgument(name, required("exposure"), exposure, files),
        options,
      );
    } catch (error) {
      throw namedError(title, error);
    }
  }
  return args;
}

/** Whether the first argument gives all three ranges: it is a folder, or a file with no other file after it. */
function isWholeBook([first, ...rest]: string[]): boolean {
  if (first === undefined || !looksLikeFile(first)) return false;
  return statOf(first)?.isDirectory() || !rest.slice(0, 2).some(looksLikeFile);
}

/** For a formula that also takes a single triangle: whether the first argument is a folder, or a file with N and D. */
async function holdsAnyBook([first, ...rest]: string[]): Promise<boolean> {
  if (first === undefined || !looksLikeFile(first)) return false;
  if (statOf(first)?.isDirectory()) return true;
  if (rest[0] === first && rest[1] === first) return false;
  const tables = await new Files({}).tables(first).catch(ignoreInputError);
  return !!tables && ifValid(() => findData(tables).kind) === "split";
}

async function readArgument(
  name: FormulaName,
  { name: parameter, isRequired, isList }: Parameter,
  text: string = OMITTED,
  files: Files,
): Promise<OptionalRange> {
  if (text === OMITTED || (text === "" && !isRequired && ["decrease", "exposure"].includes(parameter)))
    return undefined;
  // Read a number as a number, even if a file has that name.
  if (parsePlainNumber(text) !== undefined) return valueRange(text);
  if (looksLikeFile(text)) return files.range(text, parameter);
  if (parameter !== "options" && parameter !== "priorOptions" && /^\s*[a-z]\w*\s*=/i.test(text)) {
    const fix = `Options come last: write - for each argument before them. ${usage(name)}`;
    throw refusal("bad-argument", `"${text}" stands in the place of ${parameter}. ${fix}`);
  }
  if (parameter === "exposure" && isNumberList(text)) return listRange(text);
  if (isRequired || (parameter === "paid" && listRange(text).cells[0].length === 1))
    return files.range(text, parameter);
  // Elsewhere a comma is a mistake, as in 100,000, and must not be read as a list.
  return isList ? listRange(text) : valueRange(text);
}
