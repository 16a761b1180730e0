// What a report says of model error, whether or not the user asked for it.
import { type ReserveFigures, summarise } from "../analysis/reserve/reserve.js";
import { KEY_LEVEL } from "../analysis/distribution/simulator.js";
import { column, type ResultTable, tabulate } from "../formulas/table.js";
import { levelText } from "../model/findings/findings.js";
import { HINDSIGHT } from "../model/prediction/model-error.js";
import type { Distribution } from "../simulation/distribution.js";
import { formatCell } from "./format.js";
import type { Source } from "./source.js";

export const KEY_LABELS = {
  plain: `Paper's ${levelText(KEY_LEVEL)} quantile`,
  withModelError: `${levelText(KEY_LEVEL)} with model error`,
  studentised: `${levelText(KEY_LEVEL)} studentised`,
};

/** The total by the user's method and horizon, without and with model error. */
export async function bothTotals(source: Source): Promise<Record<"plain" | "withModelError", Distribution>> {
  // In this order: the plain run draws the other total on its way.
  const plain = await source.loss(source.ofPlainRun);
  const need = source.hasModelError ? "total" : "total alone";
  const shocked = await source.loss({ ...source.ofPlainRun, ...source.shownModelError }, need);
  return { plain: plain.total, withModelError: shocked.total };
}

export function constantsName({ shownModelError: { modelError, modelErrorConstants } }: Source): string {
  return modelErrorConstants
    ? "your own constants"
    : `constants for ${modelError === "paid" ? "paid" : "incurred"} data`;
}

/** One sentence on how the two quantiles fared on real outcomes. */
export function trackRecord({ book, options, shownModelError }: Source): string {
  const [isPaid, isOneYear] = [shownModelError.modelError === "paid", options.horizon === 1];
  const { books, plain, withModelError } = HINDSIGHT[isPaid ? "paid" : "yes"][isOneYear ? "oneYear" : "ultimate"];
  const evidence =
    `On ${books} ${isPaid ? "paid" : "incurred"} triangles of US primary insurers (net, of one decade, none excess ` +
    `of loss), under the chain ladder in continuous time, real outcomes ${isOneYear ? "over one year" : "at ultimate"} ` +
    `passed the paper's ${levelText(KEY_LEVEL)} quantile ${formatCell(plain, "share", 0)} of the time`;
  if (shownModelError.modelErrorConstants) return `${evidence}; your own constants were not part of that test.`;
  const caveat = book.kind === "single" ? "" : "; that this carries over to a split book is an assumption";
  return `${evidence}, and the one with model error ${(100 * withModelError).toFixed(1)}%${caveat}.`;
}

/** The total's prediction error at ultimate, in closed form, and its three parts. */
export async function errorSources(source: Source): Promise<{ lastVariance: string; table: ResultTable }> {
  // Mack's error is of the first order.
  const { lastVariance = "mack", order = source.book.kind === "single" ? "first" : "full" } = source.common;
  const { total } = await source.analyse(summarise, { ...source.shownModelError, lastVariance, order });
  const parts = [
    ["Process error", "processError"],
    ["Estimation error", "estimationError"],
    ["Model error", "modelError"],
    ["Together", "predictionError"],
  ] satisfies [string, keyof ReserveFigures][];
  const rows = parts.map(([name, figure]) => ({ name, deviation: total[figure] ?? 0 }));
  const table = tabulate(rows, [
    column("Source", "text", ({ name }) => name),
    column("Deviation", "amount", ({ deviation }) => deviation),
    column("Share of variance", "share", ({ deviation }) =>
      total.predictionError > 0 ? (deviation / total.predictionError) ** 2 : "",
    ),
  ]);
  return { lastVariance, table: { ...table, shape: "with total" } };
}
