import { addOption, msg, offer } from "../../model/findings/phrase.js";
import { leading, trailing } from "../../model/lists.js";
import type { Dimension, Frame, Line } from "./frame.js";
import { likeness, LIKENESS } from "./label-lines.js";
import { SQUARE_MERIT } from "./triangle-frames.js";

const DIMENSIONS: Dimension[] = ["origins", "periods"];
/** Sizes that agree only by leaving something out count for less than any labels. */
const NEAR = 100;
const APART = 1000;

/** Of each range's readings, the one with which the sizes agree best, and then the likeliest. */
export function chooseFrames(newClaims: Frame[], decrease: Frame[], exposure: Frame[]): Frame[] {
  const [first, second] = keepSharedLabels(newClaims, decrease);
  let best = { score: -Infinity, frames: [] as Frame[] };
  for (const n of first) {
    for (const d of second) {
      for (const e of exposure) {
        const score = n.merit + d.merit + e.merit - trianglesApart(n, d) - exposureApart(n, e);
        if (score > best.score) best = { score, frames: [n, d, e] };
      }
    }
  }
  const [n, d, e] = best.frames;
  return [withDoubts(n, first[0]), withDoubts(d, second[0]), e];
}

/**
 * A triangle on its own has no sizes to agree with. So numbers that are only possibly labels leave it in doubt if it
 * can be read either way, unless it is square without them.
 */
export function chooseAlone([best, ...others]: Frame[], isReadable: (frame: Frame) => boolean): Frame {
  const differing = (other: Frame): Dimension | undefined =>
    DIMENSIONS.find((dimension) => !best[dimension].labelAt !== !other[dimension].labelAt);
  for (const other of others) {
    const dimension = differing(other);
    if (!dimension) continue;
    const { axis, labelAt } = (best[dimension].labelAt ? best : other)[dimension];
    const isWeak =
      axis?.labels.every((label) => typeof label === "number") && likeness(axis.labels) === LIKENESS.possible;
    const isClose = best[dimension].labelAt || best.merit - other.merit < SQUARE_MERIT - 0.5;
    const hasBoth = best.origins.labelAt && best.periods.labelAt;
    if (!isWeak || !isClose || hasBoth || !isReadable(other) || !isReadable(best)) continue;
    const fix = msg`${addOption("labels", "none")}, ${offer("labels", "origins")}, ${offer("labels", "periods")} or ${offer("labels", "both")}.`;
    throw best.grid.faultAt(
      "ambiguous-labels",
      labelAt!(0),
      msg`${axis!.labels.slice(0, 3).join(", ")}… may be labels or amounts. ${fix}`,
    );
  }
  return best;
}

function trianglesApart(n: Frame, d: Frame): number {
  const [origins, periods] = DIMENSIONS.map((dimension) => distance(n[dimension], d[dimension], 1));
  const unlike = DIMENSIONS.filter((dimension) => !n[dimension].labelAt !== !d[dimension].labelAt).length;
  // No claim is known before the first period, so whatever stands there in D is more likely a label.
  const early = periods === 0 && !d.periods.empty[0] && d.grid.options.second !== "incurred";
  return origins + periods + unlike + (early ? NEAR / 10 : 0);
}

/** An exposure often has a spare cell beside the triangle's header, so that counts for little. */
function exposureApart(n: Frame, e: Frame): number {
  const apart = distance(n.origins, e.origins, 0);
  return apart === NEAR ? 1 : apart;
}

/** @param mayLack how many members the second line may leave out */
function distance(a: Line, b: Line, mayLack: number): number {
  const surplus = a.empty.length - b.empty.length;
  if (surplus === 0) return 0;
  const { empty } = surplus > 0 ? a : b;
  const spare = leading(empty, Boolean) + trailing(empty, Boolean);
  return Math.abs(surplus) <= spare + (surplus > 0 ? mayLack : 0) ? NEAR : APART;
}

/** The same usual labels on both triangles are labels, whatever the exposure's size. */
function keepSharedLabels(first: Frame[], second: Frame[]): Frame[][] {
  const shared = DIMENSIONS.filter((dimension) => {
    const [a, b] = [first[0], second[0]].map((frame) => frame[dimension].axis);
    return a?.order && a.keys.join() === b?.keys.join() && likeness(a.order) >= LIKENESS.usual;
  });
  return [first, second].map((frames) =>
    frames.filter((frame) => shared.every((dimension) => frame[dimension].labelAt)),
  );
}

/** Notes where numbers such as 1, 2, 3 were taken for amounts because of the sizes. */
function withDoubts(chosen: Frame, likeliest: Frame): Frame {
  const notes = DIMENSIONS.flatMap((dimension) => {
    const { axis, labelAt } = likeliest[dimension];
    if (chosen[dimension].labelAt || !axis?.order || likeness(axis.order) < LIKENESS.usual) return [];
    const problem = msg`${axis.labels.slice(0, 3).join(", ")}… are read as amounts, since the ranges' sizes then agree. If they are labels, ${addOption("labels")}.`;
    return chosen.grid.finding("labels-as-amounts", labelAt!(0), problem);
  });
  return { ...chosen, notes: [...chosen.notes, ...notes] };
}
