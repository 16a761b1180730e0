// The pane's fields for a year end and for the benchmarks.
import type { Settings } from "../../excel/settings.js";
import { parseOptions } from "../../input/options.js";
import { type InputRange, rangeOf } from "../../input/range.js";
import type { BySlot } from "../../input/slots.js";
import { DEFAULT_CORRELATION } from "../../model/prediction/correlation.js";
import { type Finding, finding, InputError, levelText, refusal } from "../../model/findings/findings.js";
import { counted, listed } from "../../model/lists.js";
import { parsePlainNumber } from "../../options/kinds.js";
import type { Field } from "../../options/option.js";
import type { ReportRanges } from "../../report/source.js";
import { jobOf } from "../../report/sections.js";
import type { ReportPortfolio } from "../../report/year-end.js";

export const YEAR_END_FIELDS = {
  discountRate: { label: "Discount rate", placeholder: "0%" },
  priorOptions: { label: "Last year's judgement", placeholder: "As today", hint: "Such as tail=1.05, or none" },
  correlation: { label: "Correlation", placeholder: String(DEFAULT_CORRELATION), hint: "Between any two segments." },
  priorRate: { label: "Prior rate", hint: "For Bornhuetter–Ferguson: the expected ultimate per unit of exposure." },
} satisfies Record<string, Field>;

type Name = keyof typeof YEAR_END_FIELDS;

function numberWhere(accepts: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = parsePlainNumber(text);
    if (value === undefined || !accepts(value)) throw new InputError(`Type ${wanted}.`);
    return value;
  };
}

function judgement(text: string): string {
  if (/^none$/i.test(text)) return "";
  parseOptions(text);
  return text;
}

export function readYearEndFields(
  read: <Value>(name: Name, parse: (text: string) => Value) => Value | undefined,
): Pick<Settings, Name> {
  return {
    discountRate: read(
      "discountRate",
      numberWhere((rate) => Math.abs(rate) < 0.5, "a yearly rate: for three per cent, 3% or 0.03"),
    ),
    priorOptions: read("priorOptions", judgement),
    correlation: read(
      "correlation",
      numberWhere((value) => Math.abs(value) <= 1, "a figure from −1 to 1, such as 0.25"),
    ),
    priorRate: read(
      "priorRate",
      numberWhere((rate) => rate > 0, "a rate above 0, such as 80% or 0.004"),
    ),
  };
}

export function draftOfYearEnd({ discountRate, priorOptions }: Pick<Settings, Name>): Partial<Record<Name, string>> {
  return {
    ...(discountRate !== undefined && { discountRate: `${Number((100 * discountRate).toPrecision(14))}%` }),
    ...(priorOptions === "" && { priorOptions: "none" }),
  };
}

/** The chosen job's fields, as the ranges that its formulas take. */
export function yearEndRanges(settings: Settings, { discount }: BySlot<InputRange>): ReportRanges {
  const { discountRate, priorOptions, correlation, priorRate } = settings;
  if (jobOf(settings) !== "close") return jobOf(settings) === "reserve" ? { priorRate: rangeOf(priorRate) } : {};
  if (discount && discountRate !== undefined)
    throw refusal(
      "bad-argument",
      `Discount rate: ${levelText(discountRate)} is given beside a curve. Clear one of them.`,
    );
  return {
    discount: discount ?? rangeOf(discountRate),
    priorOptions: priorOptions === undefined ? undefined : { cells: [[priorOptions]] },
    correlation: rangeOf(correlation),
  };
}

export function portfolioFinding({ segments }: ReportPortfolio): Finding {
  const holds = `The table holds ${counted(segments.length, "segment")}: ${listed(segments.map(({ name }) => name))}.`;
  const next = "Run gives their portfolio. To close one, choose it under Reading options.";
  return finding("segments-together", "segments", `${holds} ${next}`);
}
