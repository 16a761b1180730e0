import type { ByOrigin } from "../../analysis/by-origin.js";
import type { Benchmarks } from "../../analysis/reserve/benchmarks.js";
import type { CashFlows, YearEndData } from "../../analysis/year-end/cash-flows.js";
import type { Provision } from "../../analysis/year-end/provision.js";
import type { Movement } from "../../analysis/year-end/roll-forward.js";
import type { TailCurve } from "../../model/estimation/tail.js";
import { levelText } from "../../model/findings/findings.js";
import { type Options, valueOf } from "../../options/options.js";
import { column, type Item, itemsTable, originTable, type ResultTable, tabulate, TOTAL, withTotal } from "../table.js";
import { factsWithNotes } from "./distribution.js";

export function benchmarksTable(figures: ByOrigin<Benchmarks>): ResultTable {
  return originTable(figures, [
    column("Latest", "amount", "latest"),
    column("Chain ladder", "amount", "chainLadder"),
    column("Additive", "amount", "additive"),
    column("Cape Cod", "amount", "capeCod"),
    column("Bornhuetter–Ferguson", "amount", "bornhuetterFerguson"),
  ]);
}

export function tailTable({ points, tail }: TailCurve): ResultTable {
  const table = tabulate(points, [
    column("Period", "text", "period"),
    column("Factor", "number", "factor"),
    column("Fitted", "number", "fitted"),
    column("In the fit", "text", ({ isUsed, factor }) => (isUsed ? "yes" : factor === undefined ? "" : "no")),
  ]);
  return withTotal(table, ["Tail", "", tail, ""]);
}

export function cashFlowsTable({ years, total }: CashFlows): ResultTable {
  const table = tabulate(years, [
    column("Year", "text", "year"),
    column("Payment", "amount", "payment"),
    column("Discount factor", "number", "discountFactor"),
    column("Present value", "amount", "presentValue"),
  ]);
  return withTotal(table, [TOTAL, total.outstanding, "", total.presentValue]);
}

export function outstandingTable(flows: CashFlows): ResultTable {
  return originTable(flows, [
    column("Paid", "amount", "paid"),
    column("Case reserves", "amount", "caseReserves"),
    column("IBNR", "amount", "ibnr"),
    column("Outstanding", "amount", "outstanding"),
    column("Present value", "amount", "presentValue"),
  ]);
}

export function patternTable({ pattern, periodsPerYear }: CashFlows): ResultTable {
  const periods = pattern.map((share, k) => ({ period: k + 1, share }));
  return tabulate(periods, [
    column("Period", "text", "period"),
    column("Years", "number", ({ period }) => period / periodsPerYear),
    column("Share paid", "share", "share"),
  ]);
}

export function provisionItems(provision: Provision, levels: readonly number[], { booked }: Options): Item[] {
  const bookedItems = (amount: number): Item[] => [
    ["Booked", "amount", amount],
    ["Confidence level", "share", provision.confidenceLevel(amount)],
  ];
  return [
    ["Paid", "amount", provision.paid],
    ["Case reserves", "amount", provision.caseReserves],
    ["IBNR", "amount", provision.ibnr],
    ["Outstanding", "amount", provision.outstanding],
    ["Best estimate", "amount", provision.bestEstimate],
    ...levels.map((level): Item => [`Risk adjustment ${levelText(level)}`, "amount", provision.riskAdjustment(level)]),
    ["Capital", "amount", provision.capital],
    ["Risk margin", "amount", provision.riskMargin],
    ...(booked === undefined ? [] : bookedItems(booked)),
  ];
}

export function assumptionItems({ periodsPerYear }: Provision, { discount }: YearEndData, options: Options): Item[] {
  const { pattern, taper, lastVariance = "mack" } = options;
  const rates = (discount ?? [{ value: 0 }]).map(({ value = 0 }) => value);
  return [
    rates.length === 1
      ? ["Discount rate", "level", rates[0]]
      : ["Discount rate", "text", `Spot rates ${rates.map(levelText).join(", ")}`],
    ["Payment pattern", "text", pattern ? `Stated: ${pattern.map(levelText).join(", ")}` : "From the paid triangle"],
    ["Years after the last period", "count", pattern ? undefined : valueOf(options, "runOffYears")],
    ["Periods per year", "count", periodsPerYear],
    ["Cost of capital", "level", valueOf(options, "costOfCapital")],
    ["Taper", "text", taper ? `${taper[0]} a year, with a floor of ${taper[1] ?? 0}` : "None"],
    ["Last variance in the run-off", "text", lastVariance],
  ];
}

export function provisionTable(
  provision: Provision,
  yearEnd: YearEndData,
  levels: readonly number[],
  options: Options,
): ResultTable {
  return itemsTable([
    ...provisionItems(provision, levels, options),
    ...assumptionItems(provision, yearEnd, options),
    ...factsWithNotes(provision.facts).filter(([name]) => name !== "Outcome"),
  ]);
}

export function runOffTable({ runOff, riskMargin }: Provision): ResultTable {
  const table = tabulate(runOff, [
    column("Year", "text", "year"),
    column("Deviation", "amount", "deviation"),
    column("Capital", "amount", "capital"),
    column("Taper", "number", "taper"),
    column("Discount factor", "number", "discountFactor"),
    column("Cost", "amount", "cost"),
  ]);
  return withTotal(table, [TOTAL, "", "", "", "", riskMargin]);
}

/** The field of each column, in order from the prior ultimate to today's. */
export const MOVEMENTS: Record<string, keyof Movement> = {
  "Prior ultimate": "priorUltimate",
  "New claims": "newClaims",
  "Known claims": "knownClaims",
  "Re-estimation": "reEstimation",
  Judgement: "judgement",
  "New origin": "newOrigin",
  Ultimate: "ultimate",
};

export function rollForwardTable(movements: ByOrigin<Movement>): ResultTable {
  const columns = Object.entries(MOVEMENTS).map(([header, field]) => column<Movement>(header, "amount", field));
  return originTable(movements, columns);
}
