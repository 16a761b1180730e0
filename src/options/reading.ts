import { AGES } from "./ages.js";
import { COLUMNS } from "./columns.js";
import { anyText, oneOf, type OptionKind, wholeNumber, yesOrNo } from "./kinds.js";
import type { Option, OptionValues } from "./option.js";

const YES_NO_OR_PAID: OptionKind<boolean | "paid"> = {
  expects: "yes, no or paid",
  parse: (text) => yesOrNo.parse(text) ?? oneOf("paid").parse(text),
  write: (value) => (value === "paid" ? value : yesOrNo.write!(value)),
};

/** Options that say how ranges, files and listings are laid out. Every formula accepts them. */
export const READING_OPTIONS = {
  second: {
    kind: oneOf("decrease", "increase", "incurred"),
    help: "What the second range holds; incurred is the cumulative C.",
    default: "decrease",
    for: "triangles",
    field: {
      label: "The second range holds",
      choices: { "": "Decreases, D", increase: "Increases, −D", incurred: "Incurred amounts, C" },
    },
  },
  cumulative: {
    kind: yesOrNo,
    help: "Whether the amounts are running totals. By default N and D are not, and a triangle on its own is.",
    for: "triangles",
    field: { label: "Amounts are", choices: { "": "Detect", no: "Incremental", yes: "Cumulative" } },
  },
  trueZeros: {
    kind: yesOrNo,
    help: "Confirms that blanks and zeros among running totals, or in the upper-left corner, are amounts of 0.",
    for: "triangles",
  },
  layout: {
    kind: oneOf("development", "transposed", "calendar"),
    help: "Whether the columns are periods or origins; calendar is for valuations, across or down.",
    for: "triangles",
    field: {
      label: "Layout",
      choices: {
        "": "Origins down, periods across",
        transposed: "Origins across",
        calendar: "Calendar periods across or down",
      },
    },
  },
  labels: {
    kind: oneOf("auto", "none", "origins", "periods", "both"),
    help: "Which labels the triangles have.",
    default: "auto",
    for: "triangles",
    field: {
      label: "Labels",
      choices: {
        "": "Detect",
        both: "Origins and periods",
        origins: "Origins only",
        periods: "Periods only",
        none: "None",
      },
    },
  },
  ages: {
    kind: AGES,
    help:
      "Each origin's observed periods; 0 leaves an empty origin out. " +
      "A list that never rises runs from the oldest origin, and any other follows the rows.",
    for: "triangles",
    field: { label: "Observed periods", placeholder: "Detect", hint: "For each origin, such as 7, 6, 5, 4." },
  },
  step: {
    kind: wholeNumber(1, 366),
    help: "Development periods per origin period.",
    field: { label: "Periods per origin", placeholder: "Detect", hint: "4 for years that develop by quarter." },
  },
  originLength: {
    kind: oneOf("year", "half", "quarter", "month"),
    help: "The origin periods into which a table's dates are grouped.",
    field: {
      label: "Origins that are dates stand for",
      choices: { "": "Detect", year: "Years", half: "Half-years", quarter: "Quarters", month: "Months" },
    },
  },
  firstOrigin: {
    kind: anyText,
    help: "Extends a listing back to an origin that has no claims.",
    for: "listing",
    field: { label: "First origin", placeholder: "The earliest with a claim" },
  },
  lastOrigin: {
    kind: anyText,
    help: "Extends a listing on to an origin that has no claims.",
    for: "listing",
    field: { label: "Last origin", placeholder: "The latest with a claim" },
  },
  firstValuation: {
    kind: anyText,
    help:
      "The first valuation that the data record: a year, quarter or date, " +
      "or its number, where 1 is the first origin's first period. Earlier cells are unknown, not 0.",
    field: { label: "First valuation", placeholder: "Detect", hint: "If earlier ones are not recorded, such as 2015." },
  },
  columns: {
    kind: COLUMNS,
    help: "Names a table's columns outright, as in columns=origin:UWY, incurred:Net amount.",
    field: { label: "Column names", placeholder: "Detect", hint: "Such as origin:UWY, incurred:Net amount." },
  },
  segment: {
    kind: anyText,
    help: "The segment to read from a table that holds several, such as Motor, or Region:North to name its column too.",
    field: { label: "Segment", placeholder: "The whole table", hint: "Such as Motor." },
  },
  movements: {
    kind: YES_NO_OR_PAID,
    help: "Whether a listing's amounts are changes, and not totals to date. With paid, only its paid amounts are.",
    for: "listing",
    field: {
      label: "The listing's amounts are",
      choices: { "": "Detect", no: "Totals to date", yes: "Movements", paid: "Payments, beside totals to date" },
    },
  },
  ledgerSigns: {
    kind: yesOrNo,
    help: "Whether a listing gives a claim's cost as a negative amount.",
    for: "listing",
    field: { label: "A claim's cost is", choices: { "": "Detect", no: "Positive", yes: "Negative, as in a ledger" } },
  },
  blanks: {
    kind: oneOf("carry", "zero"),
    help: "Whether a blank after a claim's amount keeps that amount, or is 0.",
    for: "listing",
    field: { label: "A blank amount", choices: { "": "Ask", carry: "Keeps the amount before", zero: "Is 0" } },
  },
  firstPeriod: {
    kind: wholeNumber(0, 1),
    help: "The number of a table's first period. By default 0 if half of its origins have a period 0, else 1.",
    field: { label: "Periods count from", placeholder: "Detect", hint: "0 or 1." },
  },
  yearStart: {
    kind: wholeNumber(1, 12),
    help: "The first month of an origin year, which is named after the year in which it starts.",
    default: 1,
    field: { label: "First month of the year", placeholder: "1" },
  },
  decimal: {
    kind: oneOf("point", "comma"),
    help: "The decimal mark of numbers in text.",
    field: {
      label: "Decimal mark in text",
      choices: { "": "Detect", point: "Point: 1,234.5", comma: "Comma: 1.234,5" },
    },
  },
  dates: {
    kind: oneOf("dmy", "mdy"),
    help: "Whether the day or the month comes first in a date that is text.",
    field: { label: "Dates in text", choices: { "": "Detect", dmy: "Day first", mdy: "Month first" } },
  },
} satisfies Record<string, Option>;

export type ReadingOptions = OptionValues<typeof READING_OPTIONS>;
