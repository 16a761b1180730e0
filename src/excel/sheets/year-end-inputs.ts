// The arguments of a year end and of the benchmarks, as input cells or spelt out.
import type { InputCell } from "../../input/range.js";
import { DEFAULT_CORRELATION } from "../../model/prediction/correlation.js";
import { writeOptions } from "../../options/options.js";
import { hasExposure } from "../../report/sections/other-methods.js";
import { closingOptions } from "../../report/year-end.js";
import { jobOf } from "../../report/sections.js";
import type { Inputs } from "../inputs.js";
import type { Spelling } from "./recipe.js";
import { quoted } from "./formula-text.js";

/** Writes a labelled cell, and gives its address. */
type Input = (label: string, cells: readonly InputCell[], remark?: string, format?: string) => string;

export function speltYearEnd({
  settings: { discountRate, priorRate, priorOptions, correlation },
}: Inputs): Spelling["args"] {
  return {
    discount: discountRate?.toString(),
    priorRate: priorRate?.toString(),
    priorOptions: priorOptions === undefined ? undefined : quoted(priorOptions),
    correlation: correlation?.toString(),
  };
}

/** `closing` is the cell that holds the options of a year end. */
export function layYearEnd(
  input: Input,
  { report, links, settings }: Inputs,
): { args: Spelling["args"]; closing?: string } {
  const { discountRate = 0, correlation = DEFAULT_CORRELATION, priorRate, priorOptions } = settings;
  if (report.portfolio) return { args: { correlation: input("Correlation", [correlation]) } };
  const args: Spelling["args"] = {};
  if (jobOf(settings) === "reserve" && priorRate !== undefined && hasExposure(report))
    args.priorRate = input("Prior rate", [priorRate], "for Bornhuetter–Ferguson");
  if (!report.yearEnd) return { args };
  // Without the cell, the formula follows today's judgement.
  if (priorOptions !== undefined)
    args.priorOptions = `${input("Last year's judgement", [priorOptions], priorOptions ? "" : "if empty, none")}&""`;
  if (!report.yearEnd.closing) return { args };
  if (!links.discount) args.discount = input("Discount rate", [discountRate], "", "0.0#%");
  const text = writeOptions(closingOptions(report.options));
  return { args, closing: input("Year-end options", [text], text ? "" : "such as costOfCapital=4.75%; booked=500") };
}
