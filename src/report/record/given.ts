// What a report was computed from, in a form that a page can carry and that can be read again.
import { nameCells } from "../../input/address.js";
import type { InputRange } from "../../input/range.js";
import type { ClaimHistories } from "../../model/data/claims.js";
import { type Finding, InputError } from "../../model/findings/findings.js";
import { indices } from "../../model/lists.js";
import { historiesOf, rangeOfHistories, readReportData } from "../data.js";
import type { Given, ReportInput } from "../source.js";

type Reading = Given["reading"];

type Arrays = "origin" | "start" | "period" | "incurred";
/** A listing without its claims' names, dates and other columns. */
type SavedClaims = Omit<ClaimHistories, Arrays | "paid" | "paidFault"> &
  Record<Arrays, number[]> & { paid?: number[]; paidFault?: readonly Finding[] };

export interface SavedInput {
  /** Without the range of a listing. */
  reading: Reading;
  claims?: SavedClaims;
  settings: Partial<ReportInput>;
}

/** Reads a report's data, and remembers from what. */
export function readGiven(...reading: Reading): ReturnType<typeof readReportData> & { given: Given } {
  const data = readReportData(...reading);
  return { ...data, given: { reading, derived: Object.keys(data) } };
}

export function rangesOf({ given }: ReportInput): [slot: string, range: InputRange][] {
  return Object.entries(given!.reading[1]).filter(([, range]) => range);
}

/** The file or the cells that a range came from, if it knows. */
export function sourceOf({ source, cells, rows }: InputRange): string | undefined {
  if (source?.sheet === undefined) return source?.kind === "file" ? source.file : undefined;
  const width = cells.reduce((most, { length }) => Math.max(most, length), 1);
  return nameCells(source, [0, 0], [rows?.at(-1) ?? cells.length - 1, width - 1]);
}

export function saveInput(input: ReportInput, withPaid: boolean): SavedInput {
  const { reading, derived } = input.given!;
  const [kind, { listing, ...ranges }, layer, ...others] = reading;
  const settings = Object.entries(input).filter(([name]) => name !== "given" && !derived.includes(name));
  // A tower revalues its claims, and looks for a threshold among the smallest.
  const floor = input.tower ? -Infinity : layer.priority;
  return {
    reading: [kind, ranges, layer, ...others],
    claims: listing && saveClaims(historiesOf(listing), floor, withPaid),
    settings: Object.fromEntries(settings),
  };
}

/** @throws InputError */
export function restoreInput({ reading: [kind, ranges, ...others], claims, settings }: SavedInput): ReportInput {
  const listing = claims && rangeOfHistories(restoreClaims(claims));
  return { ...settings, ...readGiven(kind, { ...(listing && { listing }), ...ranges }, ...others) };
}

/** Only the claims that ever pass `floor`: the others add nothing to a layer above it. */
function saveClaims(histories: ClaimHistories, floor: number, withPaid: boolean): SavedClaims {
  const { origin, start, period, incurred, paid: allPaid, paidFault, ...shape } = histories;
  const paid = withPaid ? allPaid : undefined;
  const entriesOf = (claim: number): number[] => indices(start[claim], start[claim + 1]);
  const kept = [...origin.keys()].filter((claim) =>
    entriesOf(claim).some((entry) => incurred[entry] > floor || (paid && paid[entry] > floor)),
  );
  const entries = kept.flatMap(entriesOf);
  let count = 0;
  return {
    ...shape,
    origin: kept.map((claim) => origin[claim]),
    start: [0, ...kept.map((claim) => (count += start[claim + 1] - start[claim]))],
    period: entries.map((entry) => period[entry]),
    incurred: entries.map((entry) => incurred[entry]),
    paid: paid && entries.map((entry) => paid[entry]),
    paidFault: withPaid ? paidFault?.findings : undefined,
  };
}

function restoreClaims({ origin, start, period, incurred, paid, paidFault, ...shape }: SavedClaims): ClaimHistories {
  return {
    ...shape,
    origin: Uint16Array.from(origin),
    start: Int32Array.from(start),
    period: Uint16Array.from(period),
    incurred: Float64Array.from(incurred),
    ...(paid && { paid: Float64Array.from(paid) }),
    ...(paidFault && { paidFault: new InputError(paidFault) }),
  };
}
