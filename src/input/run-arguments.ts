import type { Layer } from "../model/data/claims.js";
import { faultAt, refusal } from "../model/findings/findings.js";
import { numberWhere, type OptionKind, parsePlainNumber, wholeNumber } from "../options/kinds.js";
import { quote } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { type FilledCell, filledCells } from "./setting-cells.js";

const MOST_REPLICATES = 80_000_000;
const MOST_VALUES = 1000;

const amount = numberWhere("an amount above 0", (value) => value >= 1e-30 && value <= 1e30);
const meanClaim: OptionKind<number | "auto"> = {
  expects: `${amount.expects}, or "auto"`,
  parse: (text) => (text.toLowerCase() === "auto" ? "auto" : amount.parse(text)),
};
const level = numberWhere("a probability between 0 and 1, such as 0.995 or 99.5%", (value) => value > 0 && value < 1);

function read<Value>({ text, where }: FilledCell, kind: OptionKind<Value>): Value {
  const value = kind.parse(text);
  if (value === undefined) throw faultAt("bad-argument", where, `${quote(text)} is not valid. Give ${kind.expects}.`);
  return value;
}

/** The text "0" counts as blank, as the number 0 does. */
function filled(argument: string, range: InputRange | undefined): FilledCell[] {
  const cells = filledCells(argument, range).flat();
  return cells.filter((cell): cell is FilledCell => cell !== undefined && parsePlainNumber(cell.text) !== 0);
}

function readOne<Value>(argument: string, range: InputRange | undefined, kind: OptionKind<Value>): Value | undefined {
  const cells = filled(argument, range);
  if (cells.length > 1) {
    throw refusal(
      "bad-argument",
      `${argument} holds ${cells.length} values. Give one: ${kind.expects}. Is an argument missing before it?`,
    );
  }
  return cells.length === 0 ? undefined : read(cells[0], kind);
}

function readList<Value>(
  argument: string,
  range: InputRange | undefined,
  kind: OptionKind<Value>,
): Value[] | undefined {
  const cells = filled(argument, range);
  if (cells.length > MOST_VALUES)
    throw refusal("bad-argument", `${argument} holds ${cells.length} values. Give at most ${MOST_VALUES}.`);
  return cells.length === 0 ? undefined : cells.map((cell) => read(cell, kind));
}

// Each reader gives undefined for an argument that is omitted, blank or 0.

export function readMeanClaim(range: InputRange | undefined): number | "auto" | undefined {
  return readOne("EZ", range, meanClaim);
}

export function readMeanClaims(range: InputRange | undefined): (number | "auto")[] | undefined {
  return readList("EZ", range, meanClaim);
}

export function readReplicates(range: InputRange | undefined, least: number = 2): number | undefined {
  return readOne("M", range, wholeNumber(least, MOST_REPLICATES));
}

export function readSeed(range: InputRange | undefined): number | undefined {
  return readOne("seed", range, wholeNumber(1, 2 ** 32 - 1));
}

export function readLevels(range: InputRange | undefined): number[] | undefined {
  return readList("levels", range, level);
}

export function readTimes(range: InputRange | undefined, periods: number): number[] | undefined {
  const expects = `a development time in periods, above 0 and at most ${periods}`;
  const time = numberWhere(expects, (value) => value > 0 && value <= periods);
  return readList("time", range, time);
}

export function readAmount(argument: string, range: InputRange | undefined): number | undefined {
  return readOne(argument, range, amount);
}

export function readLayer(priority: InputRange | undefined, limit: InputRange | undefined): Layer {
  return { priority: readAmount("priority", priority) ?? 0, limit: readAmount("limit", limit) ?? Infinity };
}
