import { addOption, msg, offer, type Phrase, theOption } from "../../model/findings/phrase.js";
import { counted, indices, leading } from "../../model/lists.js";
import { writeAges } from "../../options/ages.js";
import type { Overlay } from "./overlay.js";

/** Down from the first origin's last period if there is room, else up from the last origin. */
export function diagonal(origins: number, periods: number, step: number, youngest: number = 1): number[] {
  const last = Math.max(periods - (origins - 1) * step, youngest);
  return indices(0, origins).map((i) => Math.min(periods, last + (origins - 1 - i) * step));
}

export const fits = (ages: number[], reaches: number[]): boolean => reaches.every((reach, i) => reach <= ages[i]);

/** Whether numbers fill the observed cells of labelled triangles and no others, as in those that the formulas spill. */
function isOutlined(overlay: Overlay, ages: number[]): boolean {
  const isNumber = (f: number, i: number, j: number): boolean => {
    const position = overlay.position(f, i, j);
    if (overlay.isUnrecorded(f, i, j)) return true;
    return position !== undefined && typeof overlay.triangles[f].grid.cell(...position) === "number";
  };
  const periods = indices(0, overlay.columns.length);
  const outlines = (f: number): boolean =>
    ages.every((age, i) => periods.every((j) => (f > 0 && j === 0) || isNumber(f, i, j) === j < age));
  // By calendar year and in a table no cell lies beyond the diagonal, so blanks that arrive as 0 would outline it.
  if (overlay.stagger > 0 || overlay.triangles.some(({ isTable }) => isTable)) return false;
  const hasEdge = ages.some((age, i) => overlay.position(0, i, age) !== undefined);
  return (
    hasEdge && Boolean(overlay.origins.axis && overlay.periods.axis) && overlay.triangles.every((_, f) => outlines(f))
  );
}

/** A sparse layer has an empty diagonal more often than this. */
const RARE = 0.001;

/** Whether the earlier diagonals are so full that an empty one cannot be chance. */
function isDense(overlay: Overlay, ages: number[]): boolean {
  const columns = indices(0, overlay.columns.length).map((j) =>
    indices(0, ages.length)
      .filter((i) => j < ages[i] - 1 && !overlay.isUnrecorded(0, i, j))
      .map((i) => overlay.holder(i, j) >= 0),
  );
  const chanceOfNothing = (cells: boolean[]): number => 1 - cells.filter(Boolean).length / (cells.length + 1);
  const chance = ages.reduce((product, age) => product * chanceOfNothing(columns[age - 1]), 1);
  const cells = columns.flat();
  return chance < RARE || (cells.length >= 6 && cells.filter(Boolean).length >= 0.9 * cells.length);
}

/** Refuses a shape whose latest diagonal is empty, since spare rows or columns would give the same cells. */
export function checkDiagonal(
  overlay: Overlay,
  ages: number[],
  reaches: number[],
  step: number | undefined,
  cumulative: boolean,
): void {
  const [origins, periods] = [ages.length, overlay.columns.length];
  if (origins === 1 || periods === 1) return;
  // A spare column lengthens the oldest origins and a spare row may be the last, so those prove nothing.
  const inner = indices(0, origins - 1).filter((i) => ages[i] < periods);
  const square = origins === periods && (step ?? 1) === 1;
  const witnesses = square
    ? indices(0, origins)
    : inner.length > 0
      ? inner
      : [origins > periods ? origins - 2 : origins - 1];
  if (witnesses.some((i) => reaches[i] === ages[i])) return;

  const [i] = witnesses;
  const wipesOut = cumulative && reaches.some((reach, k) => reach > 0 && reach < ages[k]);
  const isUnfilled = (): boolean =>
    reaches.every((reach, k) => reach < ages[k] || ages[k] === periods) && isDense(overlay, ages);
  if (!wipesOut && (square || isOutlined(overlay, ages)) && !isUnfilled()) {
    const problem = msg`the latest diagonal has nothing but zeros, which are read as data. If it is still to come, ${addOption("ages")}.`;
    overlay.notes.push(overlay.finding("empty-diagonal", 0, i, ages[i] - 1, problem));
    return;
  }
  const size = `${counted(origins, "origin")} by ${counted(periods, "period")}`;
  const problem = `the shape is doubtful: ${size}, with nothing on the latest diagonal, which runs through this cell.`;
  const mayBeIncrements = wipesOut && overlay.triangles.length === 1 && overlay.options.cumulative === undefined;
  const more = mayBeIncrements
    ? msg` For increments, ${offer("ages", writeAges(ages), "add")}; ${offer("cumulative", "no")}.`
    : "";
  const fix = fixFor(ages, reaches, periods, step, wipesOut);
  throw overlay.fault("ambiguous-shape", 0, i, ages[i] - 1, msg`${problem} ${fix}${more}`);
}

function fixFor(
  ages: number[],
  reaches: number[],
  periods: number,
  step: number | undefined,
  wipesOut: boolean,
): Phrase {
  const steps = step ? [] : indices(2, Math.floor((periods - 1) / (ages.length - 1)) + 1);
  const wider = steps.reverse().find((each) => fits(diagonal(ages.length, periods, each), reaches));
  if (wider)
    return msg`If an origin spans ${wider} periods, ${addOption("step", wider)}; else state each origin's periods with ${theOption("ages")}.`;

  // The same origins, valued at the latest diagonal that has an amount.
  const valuedEarlier = (back: number): number[] =>
    ages.map((_, i) => Math.max(Math.min(ages.at(-1)! + (ages.length - 1 - i) * (step ?? 1) - back, periods), 0));
  const back = leading(indices(1, ages.length * (step ?? 1) + periods), (each) => fits(valuedEarlier(each), reaches));
  const earlier = valuedEarlier(back);
  const asData = msg`${offer("ages", writeAges(ages))}${wipesOut ? ["; ", offer("trueZeros", "yes")] : ""} if the zeros are data`;
  const choices =
    back > 0 && earlier[0] > 0 ? msg`${offer("ages", writeAges(earlier))} if they are spare, or ${asData}` : asData;
  return msg`Leave out spare rows and columns, or state each origin's periods: ${choices}.`;
}
