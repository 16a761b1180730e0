import { MOST_PERIODS } from "../../model/data/book.js";
import { addOption, mention, msg, offer, theOption } from "../../model/findings/phrase.js";
import { gaps, indices } from "../../model/lists.js";
import type { Dimension } from "./frame.js";
import { ABSENT, type Entry } from "./match.js";
import type { Overlay } from "./overlay.js";

/** The gap between neighbouring labels; undefined if they give none. Uneven gaps need option `ages`. */
function evenGap(overlay: Overlay, dimension: Dimension, entries: Entry[]): number | undefined {
  const { axis, labelled } = overlay[dimension];
  if (!axis?.order || entries.length < 2) return undefined;
  const between = gaps(entries.map(({ order }) => order!));
  const usual = commonest(between);
  const odd = between.findIndex((gap) => Math.abs(gap - usual) > 0.05 * usual);
  if (odd < 0) return usual || undefined;
  const { ages, step, layout } = overlay.options;
  if (ages && layout !== "calendar") return undefined;
  // A last valuation within the year leaves every column in its place.
  const endsEarly = dimension === "periods" && odd === between.length - 1 && between[odd] < usual;
  if (endsEarly && (ages || step)) return usual;

  const [before, after] = [entries[odd].label, entries[odd + 1].label];
  const problem =
    between[odd] > usual
      ? `the ${dimension} jump from ${before} to ${after}. Add what is missing, even if it has no amounts`
      : `${after} follows ${before} sooner than the other ${dimension} do. Correct the label`;
  const fix = endsEarly
    ? msg`, or take the last period as complete with ${theOption("step")} (${offer("step", 1)} for years by years) or ${offer("ages")}`
    : layout === "calendar"
      ? ""
      : msg`, or state each origin's periods with ${theOption("ages")}`;
  const at = entries[odd + 1].at[overlay.frames.indexOf(labelled!)];
  throw labelled!.grid.faultAt("bad-spacing", labelled![dimension].labelAt!(Math.max(at, 0)), msg`${problem}${fix}.`);
}

/** Of gaps that are equally common, one that divides all others, else the first. */
function commonest(between: number[]): number {
  const counts = new Map<number, number>();
  for (const gap of between) counts.set(gap, (counts.get(gap) ?? 0) + 1);
  const weight = (gap: number): number => counts.get(gap)! + (between.every((other) => other % gap === 0) ? 0.5 : 0);
  return [...counts.keys()].reduce((best, gap) => (weight(gap) > weight(best) ? gap : best));
}

/** The development periods per origin period, if option `step` or the labels give it. */
export function findStep(overlay: Overlay): number | undefined {
  const { origins, periods, options, rows, columns, triangles } = overlay;
  const [originGap, periodGap] = [evenGap(overlay, "origins", rows), evenGap(overlay, "periods", columns)];
  const stated = options.step ?? triangles[0].step;
  if (stated || !originGap || !periodGap || !origins.axis!.unit) return stated;

  // Plain numbers are months if they go by 3, 6 or 12, and years if they go by fractions.
  const unit = periods.axis!.unit ?? (periodGap % 3 === 0 ? 1 : periodGap < 1 ? 12 : undefined);
  if (!unit) return undefined;
  const [originMonths, periodMonths] = [originGap * origins.axis!.unit, Math.round(periodGap * unit)];
  if (originMonths % periodMonths === 0) return originMonths / periodMonths;
  if (options.ages) return undefined;
  const { grid, periods: line } = periods.labelled!;
  const problem = `by their labels, origins are ${originMonths} months apart and periods ${periodMonths}`;
  throw grid.faultAt(
    "bad-spacing",
    line.labelAt!(0),
    msg`${problem}. State the shape with ${theOption("ages")} or ${offer("step")}.`,
  );
}

/** By calendar year, each origin starts `step` columns after the one before, and has nothing earlier. */
export function stagger(overlay: Overlay, step: number, cumulative: boolean): void {
  const { origins, periods, rows, columns, triangles, options } = overlay;
  if (triangles.some(({ isTable }) => isTable)) {
    throw triangles[0].grid.fault(
      "bad-option",
      msg`a long table has no layout. Remove ${mention("layout", "calendar", "option")}.`,
    );
  }
  const bothSpans = origins.axis?.calendar === "spans" && periods.axis?.calendar === "spans";
  if (bothSpans && origins.axis!.length === periods.axis!.length && rows[0].order !== columns[0].order) {
    const unseen = (columns[0].order! - rows[0].order!) / origins.axis!.length!;
    const startsLater = unseen > 0 && unseen + columns.length <= MOST_PERIODS && !options.ages;
    if (!startsLater || !(cumulative || options.firstValuation)) {
      const other = startsLater
        ? msg` or, if the first valuation has the amounts to date, ${addOption("firstValuation", columns[0].label)}`
        : "";
      const problem = msg`the valuations start at ${columns[0].label!}, but the origins at ${rows[0].label!}. Start both together${other}.`;
      throw periods.labelled!.grid.faultAt("bad-shape", periods.labelled!.periods.labelAt!(0), problem);
    }
    overlay.unseenColumns = unseen;
    columns.unshift(...indices(0, unseen).map(() => ({ at: triangles.map(() => ABSENT) })));
  }
  overlay.stagger = step;
  rows.forEach((_, i) => {
    const label = overlay.originLabel(i);
    for (let j = -i * step; j < Math.min(0, columns.length - i * step); j++) {
      const f = overlay.holder(i, j);
      if (f < 0) continue;
      const problem = msg`an amount stands before origin ${label!} starts. Move it, or check ${offer("layout", undefined, "options")} and ${offer("step")}.`;
      throw triangles[f].grid.faultAt("before-origin", overlay.position(f, i, j), problem);
    }
  });
}
