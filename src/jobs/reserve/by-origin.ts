// The reserve in closed form, and the main simulation: the one with the user's method, horizon and interval.
import { distributionsByOrigin } from "../../analysis/distribution/distribution.js";
import { chainLadder } from "../../analysis/reserve/chain-ladder.js";
import { burningCostRate, msep, reserve, summarise } from "../../analysis/reserve/reserve.js";
import { distributionsTable } from "../../formulas/tables/distribution.js";
import { asInputError, finding } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { valueOf } from "../../options/options.js";
import { type Block, figuresBlock, problemBlock } from "../../report/blocks.js";
import type { View } from "../../report/context.js";
import type { Exhibit } from "../../report/exhibit.js";
import { formatCell } from "../../report/format.js";
import { layerOf, type OneBook } from "../shared/book.js";
import { withRule } from "../shared/diagnostics.js";
import { byKind, CLOSED_FORM, lossOf, orChainLadder, quantileFigure, runFacts } from "../shared/runs.js";
import { closedFormTotal, KEY_LABELS, RULE_REMARK } from "./model-error.js";

export const SUMMARY: Exhibit<OneBook> = {
  title: "Reserve by origin",
  formula: byKind("SCHNIEPER.SUMMARY", "SCHNIEPER.CHAINLADDER"),
  fixed: { horizon: undefined },
  caption: (view) => withRule(view.kind === "single" ? "Chain ladder" : "Closed form")(view),
  json: {
    layer: layerOf,
    reserve: (view) => view.analyse(reserve),
    msep: (view) => view.analyse(msep),
    rate: (view) => (view.kind === "single" ? undefined : view.analyse(burningCostRate)),
    summary: (view) => view.table(),
  },
  sheet: {
    remark: `The reserve is ultimate less the latest amount. An error is the root of an MSEP. ${RULE_REMARK}`,
    chart: {
      type: "columns",
      title: "Reserve by origin",
      xTitle: "Origin",
      yTitle: "Reserve",
      columns: (kind) => (kind === "single" ? ["Reserve"] : ["True IBNR", "IBNER"]),
    },
  },
};

async function splitFigures(view: View<OneBook>): Promise<Block[]> {
  // The split needs no variance, and with this rule the smallest books have it too.
  const { total } = await view.analyse(summarise, { lastVariance: "zero" });
  const detail = `IBNR, without case reserves${view.data.judgement.length > 0 ? "; with judgement" : ""}`;
  const parts = [view.figure("True IBNR", total.trueIbnr), view.figure("IBNER", total.ibner)];
  return [figuresBlock([view.figure("Reserve", total.reserve, detail), ...parts])];
}

async function chainLadderFigures(view: View<OneBook>): Promise<Block[]> {
  const detail = view.data.judgement.length > 0 ? "chain ladder, with judgement" : "chain ladder";
  const figures = [view.figure("Reserve", await view.analyse(reserve), detail)];
  try {
    const { total } = await view.analyse(chainLadder);
    const without = view.context.hasModelError ? "no model error" : undefined;
    const rule = view.options.lastVariance ? undefined : "last variance by Mack's rule, unlike the deviation";
    figures.push(view.figure("Mack error", total.mackError, without ?? rule));
    if (!total.isStepAssumed) figures.push(view.figure("One-year error", total.oneYearError, without));
    return [figuresBlock(figures)];
  } catch (error) {
    // The smallest triangles have a reserve, but no variance.
    return [figuresBlock(figures), problemBlock(asInputError(error))];
  }
}

export const RESERVE_FIGURES: Exhibit<OneBook> = {
  title: "The reserve",
  blocks: (view) =>
    (view.kind === "single" ? chainLadderFigures : splitFigures)(view.of({ ...SUMMARY, fixed: CLOSED_FORM })),
};

/** Says why the closed form's error is not the simulation's deviation, where their last-variance rules differ. */
export const RULE_GAP: Exhibit<OneBook> = {
  title: "The last-variance rules",
  when: ({ options }) => !options.lastVariance,
  async notes(view) {
    const mack = view.amount((await closedFormTotal(view.of(SUMMARY), "mack")).predictionError);
    const zero = view.amount((await closedFormTotal(view.of(SUMMARY), "zero")).predictionError);
    const problem = [
      "The closed form and the simulation differ by design. Where one cell alone gives no variance, the closed form ",
      "extrapolates it by Mack's rule, and the simulation takes it as zero. That alone takes the total's error at ",
      msg`ultimate from ${mack} to ${zero}. ${mention("lastVariance", undefined, "the option")} sets both alike. `,
      "A gap remains, since the simulation has a model of its own.",
    ];
    return mack === zero ? [] : [finding("rule-gap", "simulation", problem)];
  },
};

/** Names the main simulation, so that none of its figures is taken for another method's or another horizon's. */
export async function runName(view: View<OneBook>): Promise<string> {
  const { method, outcome, interval } = await runFacts(view);
  const overHorizon = valueOf(view.options, "horizon") !== "ultimate";
  const words = [method, overHorizon && outcome.toLowerCase(), interval === "studentised" && interval];
  return view.titled(words.filter(Boolean).join(", "));
}

export const SIMULATED: Exhibit<OneBook> = {
  title: "Distribution by origin",
  formula: orChainLadder("CT.SUMMARY", "summary"),
  caption: async (view) =>
    `${await runName(view)} (last variance: ${(await lossOf(view, "origins")).fit.spec.lastVariance})`,
  table: async (view) =>
    distributionsTable(distributionsByOrigin(await lossOf(view, "origins")), view.levels, view.levels.slice(-1)),
  json: { simulation: (view) => view.table() },
  sheet: {
    remark:
      "Origins do not add up to the total. Last variance: zero, unless set above, so the deviation is not the closed form's error.",
  },
};

export const RUN_FIGURES: Exhibit<OneBook> = {
  title: "The main simulation",
  async figures(view) {
    const run = view.of(SIMULATED);
    const { total } = await lossOf(run, "origins");
    const expected = await run.analyse(reserve);
    const share =
      expected > 0 ? run.titled(`${formatCell(total.deviation / expected, "share", 0)} of the reserve`) : undefined;
    const studentised =
      run.options.interval === "studentised" ? [quantileFigure(run, total, KEY_LABELS.studentised)] : [];
    const mean = run.figure("Mean", total.mean, await runName(run));
    return [mean, run.figure("Deviation", total.deviation, share), ...studentised];
  },
};
