import { InputError } from "../model/findings.js";
import { MODEL_OPTIONS } from "./model-options.js";
import type { OptionKind, OptionValues } from "./option-kinds.js";
import type { InputRange } from "./range.js";
import { READING_OPTIONS } from "./reading-options.js";
import { type FilledCell, filledCells, quoted } from "./setting-cells.js";

const KINDS = { ...MODEL_OPTIONS, ...READING_OPTIONS };
export type Options = OptionValues<typeof KINDS>;
type Name = keyof Options;

export const OPTION_NAMES = Object.keys(KINDS) as Name[];
const NAMES = new Map(OPTION_NAMES.map((name) => [name.toLowerCase(), name]));

interface Pair {
  name: string;
  text: string;
  where: string;
}

type Row = (FilledCell | undefined)[];

/** Reads text such as "lastVariance=mack; sampler=exact", or a range with names beside or above their values. */
export function readOptions(range: InputRange | undefined): Options {
  const options: Partial<Record<Name, unknown>> = {};
  for (const { name: given, text, where } of linesOf(filledCells("options", range)).flatMap(pairsOf)) {
    const name = nameOf(given);
    if (!name)
      throw new InputError(`${where}: ${quoted(given)} is not an option. The options are ${OPTION_NAMES.join(", ")}.`);
    if (text === "") continue;
    const kind: OptionKind<unknown> = KINDS[name];
    const value = kind.parse(text);
    if (value === undefined) throw new InputError(`${where}: ${name} cannot be ${quoted(text)}. Give ${kind.expects}.`);
    const earlier = options[name];
    if (Array.isArray(earlier) && name !== "ages") options[name] = earlier.concat(value);
    else if (earlier === undefined || String(earlier) === String(value)) options[name] = value;
    else throw new InputError(`${where}: ${name} is given twice, with different values. Keep one.`);
  }
  return options as Options;
}

function nameOf(text: string): Name | undefined {
  return NAMES.get(text.replace(/[\s_]/g, "").toLowerCase());
}

/** A line for each option: the range's rows, or its columns if the names run along the top. */
function linesOf(rows: Row[]): Row[] {
  const top = (rows[0] ?? []).filter((cell) => cell !== undefined);
  const namesOnTop = rows.length > 1 && top.length > 1 && top.every(({ text }) => nameOf(text));
  const lines = namesOnTop ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows;
  const isHeader = (line: Row): boolean => /^(option|name|setting)s?$/i.test(line.find(Boolean)?.text ?? "");
  return lines.filter((line) => !isHeader(line));
}

function pairsOf(line: Row): Pair[] {
  const cells = line.filter((cell) => cell !== undefined);
  if (cells.length === 0) return [];
  if (/[=;]/.test(cells[0].text)) return cells.flatMap(pairsInText);
  const [name, ...values] = cells;
  if (line.length === 1 && nameOf(name.text)) throw needsValue(name.text, name.where);
  const where = values.length > 0 && nameOf(name.text) ? values[0].where : name.where;
  return [{ name: name.text, text: values.map(({ text }) => text).join(", "), where }];
}

function pairsInText({ text, where }: FilledCell): Pair[] {
  const pieces = text.split(/[;\n]/).filter((piece) => piece.trim() !== "");
  return pieces.map((piece) => {
    const [name, ...rest] = piece.split("=");
    if (rest.length === 0 && nameOf(name)) throw needsValue(name.trim(), where);
    return { name: name.trim(), text: rest.join("=").trim(), where };
  });
}

function needsValue(name: string, where: string): InputError {
  return new InputError(`${where}: ${name} has no value. Write name=value, with a semicolon between options.`);
}
