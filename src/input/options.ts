// Option text, ranges and objects become typed options here, and nowhere else.
import { faultAt, type InputError, type Setting } from "../model/findings/findings.js";
import { mention, msg, type Phrase } from "../model/findings/phrase.js";
import { writeValue } from "../options/kinds.js";
import { OPTION_NAMES, type OptionName, OPTIONS, type Options } from "../options/options.js";
import { REASON_PAIR } from "../options/reasons.js";
import { quote } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { type FilledCell, filledCells } from "./setting-cells.js";

const NAMES = new Map(OPTION_NAMES.map((name) => [name.toLowerCase(), name]));
const PIECE = new RegExp(`${REASON_PAIR}|[^;\\n]+`, "gi");

/** Text, or an object whose values are typed or written as in text: `{ horizon: 1, exclude: "2019@3" }`. */
export type GivenOptions =
  string | { [Name in OptionName]?: Options[Name] | string | number | readonly (string | number)[] };

interface Pair {
  name: string;
  text: string;
  where: Setting;
  /** The cells of a row of values, from the one after the name. */
  cells?: Line;
}

type Line = (FilledCell | undefined)[];

/** Reads text such as "lastVariance=mack; sampler=exact", or a range with names beside or above their values. */
export function readOptions(range: InputRange | undefined, argument: string = "options"): Options {
  return optionsOf(linesOf(filledCells(argument, range)).flatMap(pairsOf));
}

/** An object's values pass the same checks as text does. */
export function parseOptions(given: GivenOptions | undefined): Options {
  if (typeof given !== "object" || given === null) return readOptions({ cells: [[given ?? ""]] });
  return optionsOf(
    Object.entries(given).map(([name, value]) => ({
      name,
      text: optionText(name, value),
      where: { argument: "options" },
    })),
  );
}

function optionText(given: string, value: unknown): string {
  const name = nameOf(given);
  if (!name || value === undefined || value === null) return "";
  const { kind } = OPTIONS[name];
  const isTyped = kind.isList && Array.isArray(value) && value.every((item) => typeof item === "object" && item);
  return isTyped ? writeValue(kind, value) : String(value).trim();
}

function optionsOf(pairs: Pair[]): Options {
  const options: Partial<Record<OptionName, unknown>> = {};
  for (const { name: given, text: written, where, cells } of pairs) {
    const name = nameOf(given);
    if (!name) throw fault(where, `${quote(given)} is not an option. The options are ${OPTION_NAMES.join(", ")}.`);
    if (written === "") continue;
    const { kind } = OPTIONS[name];
    const text = kind.fault && cells ? cells.map((cell) => cell?.text ?? "0").join(", ") : written;
    const wrong = kind.fault?.(text);
    if (wrong) {
      const item = msg`item ${wrong.item + 1} of ${mention(name)}, ${quote(text.split(",")[wrong.item].trim())},`;
      const filled = cells
        ?.slice(0, wrong.item + 1)
        .filter(Boolean)
        .at(-1);
      const at = filled?.where ?? where;
      const isBlank = filled && !cells?.[wrong.item];
      throw fault(
        isBlank ? { ...at, cell: `after ${at.cell}` } : at,
        msg`${item} ${wrong.problem}. Give ${kind.expects}.`,
      );
    }
    const value = kind.parse(text);
    if (value === undefined) throw fault(where, msg`${mention(name)} cannot be ${quote(text)}. Give ${kind.expects}.`);
    const earlier = options[name];
    if (kind.isList && Array.isArray(earlier)) options[name] = earlier.concat(value);
    else if (earlier === undefined || String(earlier) === String(value)) options[name] = value;
    else throw fault(where, msg`${mention(name)} is given twice, with different values. Keep one.`);
  }
  return options as Options;
}

function fault(where: Setting, problem: Phrase): InputError {
  return faultAt("bad-option", where, problem);
}

function nameOf(text: string): OptionName | undefined {
  return NAMES.get(text.replace(/[\s_]/g, "").toLowerCase());
}

/** One `name=value` of an options text, as it was typed. */
interface TypedPair {
  /** Undefined if it names no option. */
  name: OptionName | undefined;
  value: string;
  text: string;
}

/** Splits options text without checking it, so that a form can keep what the user typed. */
export function splitOptions(text: string = ""): TypedPair[] {
  const pieces = (text.match(PIECE) ?? []).map((piece) => piece.trim()).filter(Boolean);
  return pieces.map((piece) => {
    const [name, ...value] = piece.split("=");
    return { name: nameOf(name), value: value.join("=").trim(), text: piece };
  });
}

/** A line for each option: the range's rows, or its columns if the names run along the top. */
function linesOf(rows: Line[]): Line[] {
  const top = (rows[0] ?? []).filter((cell) => cell !== undefined);
  const namesOnTop = rows.length > 1 && top.length > 1 && top.every(({ text }) => nameOf(text));
  const lines = namesOnTop ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows;
  const isHeader = (line: Line): boolean => /^(option|name|setting)s?$/i.test(line.find(Boolean)?.text ?? "");
  return lines.filter((line) => !isHeader(line));
}

function pairsOf(line: Line): Pair[] {
  const cells = line.filter((cell) => cell !== undefined);
  if (cells.length === 0) return [];
  if (/[=;]/.test(cells[0].text)) return cells.flatMap(pairsInText);
  const [name, ...values] = cells;
  if (line.length === 1 && nameOf(name.text)) throw needsValue(name.text, name.where);
  const where = values.length > 0 && nameOf(name.text) ? values[0].where : name.where;
  // One cell may hold a whole list, with spare cells before it.
  const row = values.length > 1 ? line.slice(line.indexOf(name) + 1, line.lastIndexOf(values.at(-1)) + 1) : undefined;
  return [{ name: name.text, text: values.map(({ text }) => text).join(", "), where, cells: row }];
}

function pairsInText({ text, where }: FilledCell): Pair[] {
  return splitOptions(text).map((pair) => {
    const typedName = pair.text.split("=")[0].trim();
    if (pair.name && !pair.text.includes("=")) throw needsValue(typedName, where);
    return { name: typedName, text: pair.value, where };
  });
}

function needsValue(name: string, where: Setting): InputError {
  return fault(where, `${name} has no value. Write name=value, with a semicolon between options.`);
}
