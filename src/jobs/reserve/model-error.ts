// What a reserve's report says of model error, whether or not the user asked for it.
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { modelErrorOf } from "../../analysis/fitting/model-error.js";
import { type ReserveFigures, summarise } from "../../analysis/reserve/reserve.js";
import { column, type ResultTable, tabulate } from "../../formulas/table.js";
import { errorOf } from "../../formulas/tables/distribution.js";
import type { LastVariance } from "../../model/estimation/fit.js";
import { levelText } from "../../model/findings/findings.js";
import { HINDSIGHT } from "../../model/prediction/model-error.js";
import type { View } from "../../report/context.js";
import { type Exhibit, IN_EXCEL } from "../../report/exhibit.js";
import { formatCell } from "../../report/format.js";
import type { ReportInput } from "../../report/input.js";
import { rowObjects } from "../../report/json.js";
import type { Distribution } from "../../simulation/distribution.js";
import type { OneBook } from "../shared/book.js";
import { byKind, lossOf, orChainLadder, quantileFigure, shownModelError } from "../shared/runs.js";

export const KEY_LABELS = {
  plain: `Paper's ${levelText(KEY_LEVEL)} quantile`,
  withModelError: `${levelText(KEY_LEVEL)} with model error`,
  studentised: `${levelText(KEY_LEVEL)} studentised`,
};
export const RULE_REMARK = "Closed form; last variance: mack, unless set above.";

export const KEY_QUANTILE = {
  formula: orChainLadder("CT.BOOTSTRAP"),
  levels: [KEY_LEVEL],
  only: IN_EXCEL,
  sheet: { isWorking: true },
} as const;

export const PLAIN_QUANTILE: Exhibit<OneBook> = {
  ...KEY_QUANTILE,
  title: "The paper's 99.5% quantile",
  // Written out, so that model error typed in a live sheet's options is refused, and is not added unseen.
  fixed: { interval: undefined, modelError: "no", modelErrorConstants: undefined },
};

export const MODEL_ERROR_QUANTILE: Exhibit<OneBook> = {
  ...KEY_QUANTILE,
  title: "The 99.5% quantile with model error",
  fixed: (input) => ({ interval: undefined, ...shownModelError(input) }),
};

/** The total by the user's method and horizon, without model error and with it. */
async function bothTotals(view: View<OneBook>): Promise<[Distribution, Distribution]> {
  // In this order, since the plain run also draws the other total.
  const plain = await lossOf(view.of(PLAIN_QUANTILE));
  const shocked = await lossOf(view.of(MODEL_ERROR_QUANTILE), view.context.hasModelError ? "total" : "total alone");
  return [plain.total, shocked.total];
}

function constantsName({ context }: View): string {
  const { modelError, modelErrorConstants } = shownModelError(context.input);
  return modelErrorConstants
    ? "your own constants"
    : `constants for ${modelError === "paid" ? "paid" : "incurred"} data`;
}

/** One sentence on how often real outcomes passed the two quantiles. */
export function trackRecord(input: ReportInput): string {
  const { modelError, modelErrorConstants } = shownModelError(input);
  const [isPaid, isOneYear] = [modelError === "paid", input.options.horizon === 1];
  const { books, plain, withModelError } = HINDSIGHT[isPaid ? "paid" : "yes"][isOneYear ? "oneYear" : "ultimate"];
  const evidence =
    `On ${books} ${isPaid ? "paid" : "incurred"} triangles of US primary insurers (net, of one decade, none excess ` +
    `of loss), under the chain ladder in continuous time, real outcomes ${isOneYear ? "over one year" : "at ultimate"} ` +
    `passed the paper's ${levelText(KEY_LEVEL)} quantile ${formatCell(plain, "share", 0)} of the time`;
  if (modelErrorConstants) return `${evidence}; your own constants were not part of that test.`;
  const caveat = input.request.kind === "single" ? "" : "; that this carries over to a split book is an assumption";
  return `${evidence}, and the one with model error ${(100 * withModelError).toFixed(1)}%${caveat}.`;
}

export const BOTH_QUANTILES: Exhibit<OneBook> = {
  title: "The 99.5% quantile, without model error and with it",
  async figures(view) {
    const [plain, shocked] = await bothTotals(view);
    return [
      quantileFigure(view, plain, KEY_LABELS.plain, "no model error"),
      quantileFigure(view, shocked, KEY_LABELS.withModelError, constantsName(view)),
    ];
  },
  notes: (view) => bothTotals(view).then(() => [trackRecord(view.context.input)]),
  json: {
    async headline(view) {
      const [plain, withModelError] = (await bothTotals(view)).map((total) => ({
        quantile: total.quantile(KEY_LEVEL),
        standardError: total.quantileError && errorOf(total, KEY_LEVEL),
      }));
      const { input } = view.context;
      const constants = modelErrorOf(shownModelError(input));
      return { level: KEY_LEVEL, plain, withModelError, constants, trackRecord: trackRecord(input) };
    },
  },
};

/** The total at ultimate, in closed form. Mack's error is of the first order. */
export async function closedFormTotal(view: View<OneBook>, lastVariance: LastVariance): Promise<ReserveFigures> {
  const { order = view.kind === "single" ? "first" : "full" } = view.options;
  return (await view.analyse(summarise, { lastVariance, order })).total;
}

const ruleOf = ({ options }: View): LastVariance => options.lastVariance ?? "mack";

async function errorSources(view: View<OneBook>): Promise<ResultTable> {
  const { processError, estimationError, modelError = 0, predictionError } = await closedFormTotal(view, ruleOf(view));
  const parts = {
    "Process error": processError,
    "Estimation error": estimationError,
    "Model error": modelError,
    Together: predictionError,
  };
  const table = tabulate(Object.entries(parts), [
    column("Source", "text", ([name]) => name),
    column("Deviation", "amount", ([, error]) => error),
    column("Share of variance", "share", ([, error]) => (predictionError > 0 ? (error / predictionError) ** 2 : "")),
  ]);
  return { ...table, shape: "with total" };
}

export const ERROR_SOURCES: Exhibit<OneBook> = {
  title: "Sources of error",
  formula: byKind("SCHNIEPER.SUMMARY", "SCHNIEPER.CHAINLADDER"),
  fixed: (input) => ({ horizon: undefined, ...shownModelError(input) }),
  // With model error set, a sheet's table by origin has these columns already.
  when: ({ options: { modelError = "no" } }, medium) => medium !== "sheet" || modelError === "no",
  caption: (view) =>
    `Sources of error at ultimate (closed form, ${constantsName(view)}, last variance: ${ruleOf(view)})`,
  table: errorSources,
  json: { errorSources: async (view) => ({ lastVariance: ruleOf(view), rows: rowObjects(await errorSources(view)) }) },
  sheet: {
    remark: `Process, estimation and model errors add up in squares. A chain ladder gives the first two together. ${RULE_REMARK}`,
  },
};
