// The sections on the distribution of the total reserve.
import { methodNamed } from "../../analysis/distribution/bootstrap.js";
import { compare, density } from "../../analysis/distribution/compare.js";
import { distributionsByOrigin } from "../../analysis/distribution/distribution.js";
import { fan } from "../../analysis/distribution/paths.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { column, type ColumnOf, tabulate } from "../../formulas/table.js";
import {
  comparisonColumns,
  distributionsTable,
  errorOf,
  LEVEL_COLUMN,
  quantileTable,
} from "../../formulas/tables/distribution.js";
import { asInputError, InputError, levelText, within } from "../../model/findings/findings.js";
import { ascending } from "../../model/lists.js";
import { type Options, valueOf } from "../../options/options.js";
import { problemBlock } from "../../report/blocks.js";
import type { View } from "../../report/context.js";
import { type Exhibit, IN_EXCEL, NOT_IN_TERMINAL, type Section, ticked } from "../../report/exhibit.js";
import { formatCell } from "../../report/format.js";
import { transposed } from "../../report/tabulate.js";
import type { Distribution } from "../../simulation/distribution.js";
import { isLaw } from "../../simulation/methods.js";
import type { OneBook } from "../shared/book.js";
import { isRelevant } from "../shared/facts.js";
import { DEFAULT_RUN, lossOf, methodName, NO_MODEL_ERROR, orChainLadder, quantileFigure } from "../shared/runs.js";
import { runName } from "./by-origin.js";

const isPapersRun = (options: Options): boolean =>
  methodNamed(options) === "continuous" &&
  valueOf(options, "horizon") === "ultimate" &&
  valueOf(options, "modelError") === "no";

export const QUANTILES: Exhibit<OneBook> = {
  title: "Quantiles of the total",
  formula: orChainLadder("CT.BOOTSTRAP"),
  // On the page, the next table has the paper's quantiles.
  when: ({ options }, medium) => medium !== "page" || !isPapersRun(options),
  caption: runName,
  json: "quantiles",
  sheet: { remark: "The standard error is that of the simulation alone." },
};

function quantileColumns(name: string, total: Distribution): ColumnOf<number>[] {
  return [column(name, "amount", total.quantile), column(`${name} error`, "amount", (level) => errorOf(total, level))];
}

const STUDENTISED: Exhibit<OneBook> = {
  title: "Studentised quantiles",
  formula: orChainLadder("CT.BOOTSTRAP"),
  fixed: { ...DEFAULT_RUN, ...NO_MODEL_ERROR, interval: "studentised" },
  only: NOT_IN_TERMINAL,
  async blocks(view) {
    const plain = (await lossOf(view.of({ ...STUDENTISED, fixed: { ...DEFAULT_RUN, ...NO_MODEL_ERROR } }))).total;
    try {
      const studentised = quantileColumns("Studentised", (await lossOf(view)).total);
      const columns = [LEVEL_COLUMN, ...quantileColumns("Plain", plain), ...studentised];
      return [view.block(view.titled("Continuous time, at ultimate"), tabulate(view.levels, columns))];
    } catch (error) {
      const table = view.block(view.titled("Continuous time, at ultimate: plain"), quantileTable(plain, view.levels));
      return [table, problemBlock(asInputError(error))];
    }
  },
  sheet: {
    extra: ticked("Studentised quantiles"),
    remark: "Continuous time, at ultimate, corrected for how little a small triangle says about variances.",
  },
};

const METHODS_EXTRA = ticked("The methods compared");

const DENSITIES: Exhibit<OneBook> = {
  title: "The methods' densities",
  formula: "CT.DENSITY",
  fixed: { ...DEFAULT_RUN, method: "all" },
  only: NOT_IN_TERMINAL,
  async charts(view, { densityChart }) {
    const { methods } = await view.of(COMPARISON).analyse(compare);
    // With more bins than this, the curves show mostly noise.
    const points =
      view.options.points ?? Math.min(100, Math.ceil(15 + 1.2 * Math.cbrt(view.context.settings.replicates)));
    const chart = densityChart(await view.analyse(density, { points }), methods, KEY_LEVEL);
    return [{ ...chart, title: view.titled(chart.title) }];
  },
  sheet: {
    extra: METHODS_EXTRA,
    isWorking: true,
    chart: { title: "Density of the total reserve", xTitle: "Total reserve", yTitle: "Density", yFormat: ";;;" },
  },
};

const COMPARISON: Exhibit<OneBook> = {
  title: "The methods compared",
  formula: "CT.COMPARE",
  fixed: DEFAULT_RUN,
  levels: [KEY_LEVEL],
  only: NOT_IN_TERMINAL,
  async blocks(view) {
    const comparison = await view.analyse(compare);
    const levels = ascending(new Set([...view.context.settings.levels, KEY_LEVEL]));
    const columns = comparisonColumns(comparison, levels, view.levels).filter(({ header }) => isRelevant(view, header));
    const problems = comparison.methods.flatMap(({ title, refusal }) =>
      refusal ? problemBlock(new InputError([within(title, refusal.findings[0])])) : [],
    );
    const block = view.block(view.titled("Total reserve by method"), tabulate(comparison.methods, columns));
    return [transposed(block), ...problems];
  },
  sheet: {
    extra: METHODS_EXTRA,
    remark: "At ultimate. Deviation % and the excess, a quantile less the reserve, are in per cent of the reserve.",
  },
};

/** CT.COMPARE takes no single triangle in a cell, so a sheet has these instead. */
const byMethod = (method: Options["method"], name: string): Exhibit<OneBook> => ({
  title: `Quantiles by the ${name} bootstrap`,
  formula: { single: "CT.CHAINLADDER" },
  fixed: { ...DEFAULT_RUN, method },
  only: IN_EXCEL,
  sheet: { extra: METHODS_EXTRA },
});

const CLAIMS_EXTRA = ticked("From individual claims");

export const FROM_CLAIMS: Exhibit<OneBook> = {
  title: "Quantiles from individual claims",
  formula: { listing: "CT.CLAIMS" },
  json: "claims",
  sheet: { extra: CLAIMS_EXTRA, remark: "With claim counts and sizes taken from the listing." },
};

const CLAIMS_COMPARED: Exhibit<OneBook> = {
  title: "Claims beside triangles",
  formula: { listing: ["CT.CLAIMS", "compare"] },
  json: "claimsCompared",
  sheet: { extra: CLAIMS_EXTRA },
};

const OF_ONE_YEAR = "The change in the estimated ultimate once the next diagonal is known; a loss is positive.";

const ONE_YEAR: Exhibit<OneBook> = {
  title: "One-year view",
  formula: orChainLadder("CT.SUMMARY", "summary"),
  // A fitted law has no next diagonal.
  fixed: ({ options }) => ({
    ...(isLaw(methodNamed(options)) && { method: "continuous" }),
    interval: undefined,
    horizon: 1,
  }),
  levels: [KEY_LEVEL],
  only: NOT_IN_TERMINAL,
  async figures(view) {
    const { total } = await lossOf(view, "origins");
    const quantile = quantileFigure(view, total, view.titled(`${levelText(KEY_LEVEL)} quantile`));
    return [view.figure(view.titled("Deviation"), total.deviation), quantile];
  },
  caption: (view) => view.titled(`Change in ultimate (${methodName(view)})`),
  table: async (view) => distributionsTable(distributionsByOrigin(await lossOf(view, "origins")), view.levels),
  sheet: { extra: ticked("One-year view"), remark: OF_ONE_YEAR },
};

const FAN_VALUES = 4e6;

/** A fan keeps every future cell of every replicate, so a large book gets fewer replicates. */
function fanReplicates({ data: { book }, context }: View<OneBook>): number {
  const cells = book.ages.reduce((sum, age) => sum + book.periods.length - age, 0);
  return Math.min(context.settings.replicates, 20_000, Math.max(200, 100 * Math.floor(FAN_VALUES / cells / 100)));
}

const FAN: Exhibit<OneBook> = {
  title: "Development",
  formula: ["CT.PATHS", "fan"],
  fixed: DEFAULT_RUN,
  only: ["page"],
  async charts(view, { fanChart }) {
    const replicates = fanReplicates(view);
    const fans = await view.analyse((...given) => fan(...given, replicates));
    const chart = fanChart(fans, view.kind === "single" ? "Cumulative amount" : undefined);
    return [{ ...chart, title: view.titled(`${chart.title}, from ${formatCell(replicates, "count", 0)} replicates`) }];
  },
};

export const DISTRIBUTION_SECTIONS: Section<OneBook>[] = [
  {
    id: "quantiles",
    title: "Quantiles of the total",
    explanation:
      "A small triangle says little about variances, so outcomes pass the plain high quantiles more often than their " +
      "levels say. Studentised quantiles correct for much of that, but not for model error. Errors are those of the simulation alone.",
    exhibits: [QUANTILES, STUDENTISED],
    isOpen: true,
  },
  {
    id: "methods",
    title: "The methods compared",
    explanation:
      "Two laws fitted to the closed-form mean and MSEP, and three bootstraps, all at ultimate. " +
      "Deviation % and the excess, a quantile less the reserve, are in per cent of the reserve.",
    exhibits: [DENSITIES, COMPARISON, byMethod("residual", "residual"), byMethod("timeseries", "time-series")],
    isOpen: true,
  },
  {
    id: "claims",
    title: "From individual claims",
    explanation:
      "The bootstrap with claim counts and sizes taken from the listing, where the other results infer them " +
      "from the triangles. The two may differ widely.",
    exhibits: [FROM_CLAIMS, CLAIMS_COMPARED],
  },
  {
    id: "oneYear",
    title: "One-year view",
    explanation: `${OF_ONE_YEAR} Its 99.5% quantile is the undiscounted one-year reserve risk.`,
    exhibits: [ONE_YEAR],
  },
  {
    id: "development",
    title: "Development",
    explanation: "Each origin's amount so far, and where the continuous-time bootstrap takes it, before any tail.",
    exhibits: [FAN],
  },
];
