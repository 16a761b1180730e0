import type { Benchmarks } from "../../analysis/reserve/benchmarks.js";
import type { ByOrigin } from "../../analysis/by-origin.js";
import type { CashFlows, YearEndData, Outstanding } from "../../analysis/year-end/cash-flows.js";
import type { Provision } from "../../analysis/year-end/provision.js";
import type { Movement } from "../../analysis/year-end/roll-forward.js";
import { levelText } from "../../model/findings/findings.js";
import type { TailCurve } from "../../model/estimation/tail.js";
import { type Options, valueOf } from "../../options/options.js";
import {
  column,
  type ColumnOf,
  type Item,
  itemsTable,
  originTable,
  type ResultTable,
  tabulate,
  TOTAL,
} from "../table.js";
import { factItems, judgementItems } from "./distribution.js";

function amounts<Figures>(headers: Record<string, keyof Figures>): ColumnOf<Figures>[] {
  return Object.entries(headers).map(([header, name]) =>
    column(header, "amount", (row) => row[name] as number | undefined),
  );
}

export function benchmarksTable(figures: ByOrigin<Benchmarks>): ResultTable {
  return originTable(
    figures,
    amounts<Benchmarks>({
      Latest: "latest",
      "Chain ladder": "chainLadder",
      Additive: "additive",
      "Cape Cod": "capeCod",
      "Bornhuetter–Ferguson": "bornhuetterFerguson",
    }),
  );
}

export function tailTable({ points, tail }: TailCurve): ResultTable {
  const table = tabulate(points, [
    column("Period", "text", ({ period }) => period),
    column("Factor", "number", ({ factor }) => factor),
    column("Fitted", "number", ({ fitted }) => fitted),
    column("In the fit", "text", ({ isUsed, factor }) => (isUsed ? "yes" : factor === undefined ? "" : "no")),
  ]);
  return { ...table, rows: [...table.rows, ["Tail", "", tail, ""]], shape: "with total" };
}

export function cashFlowsTable({ years, total }: CashFlows): ResultTable {
  const table = tabulate(years, [
    column("Year", "text", ({ year }) => year),
    column("Payment", "amount", ({ payment }) => payment),
    column("Discount factor", "number", ({ discountFactor }) => discountFactor),
    column("Present value", "amount", ({ presentValue }) => presentValue),
  ]);
  return { ...table, rows: [...table.rows, [TOTAL, total.outstanding, "", total.presentValue]], shape: "with total" };
}

export function outstandingTable(flows: CashFlows): ResultTable {
  return originTable(
    flows,
    amounts<Outstanding>({
      Paid: "paid",
      "Case reserves": "caseReserves",
      IBNR: "ibnr",
      Outstanding: "outstanding",
      "Present value": "presentValue",
    }),
  );
}

export function patternTable({ pattern, periodsPerYear }: CashFlows): ResultTable {
  return tabulate(
    [...pattern.keys()],
    [
      column("Period", "text", (k) => k + 1),
      column("Years", "number", (k) => (k + 1) / periodsPerYear),
      column("Share paid", "share", (k) => pattern[k]),
    ],
  );
}

export function provisionItems(provision: Provision, levels: readonly number[], { booked }: Options): Item[] {
  const ofBooked = (amount: number): Item[] => [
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
    ...(booked === undefined ? [] : ofBooked(booked)),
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
  const { facts } = provision;
  return itemsTable([
    ...provisionItems(provision, levels, options),
    ...assumptionItems(provision, yearEnd, options),
    ...factItems(facts).filter(([name]) => name !== "Outcome"),
    ...judgementItems(facts.judgement),
    ...facts.findings.map(({ message }): Item => ["Note", "text", message]),
  ]);
}

export function runOffTable({ runOff, riskMargin }: Provision): ResultTable {
  const table = tabulate(runOff, [
    column("Year", "text", ({ year }) => year),
    column("Deviation", "amount", ({ deviation }) => deviation),
    column("Capital", "amount", ({ capital }) => capital),
    column("Taper", "number", ({ taper }) => taper),
    column("Discount factor", "number", ({ discountFactor }) => discountFactor),
    column("Cost", "amount", ({ cost }) => cost),
  ]);
  return { ...table, rows: [...table.rows, [TOTAL, "", "", "", "", riskMargin]], shape: "with total" };
}

/** By their headers, from the prior ultimate to today's. */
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
  return originTable(movements, amounts(MOVEMENTS));
}
