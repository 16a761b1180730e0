import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../input/run-arguments.js";
import { levelHeader } from "../../tables/table.js";

export interface Field {
  label: string;
  hint?: string;
  placeholder?: string;
  /** Values with their labels. The first, "", is the default. */
  choices?: Record<string, string>;
}

/** These have a place of their own in the saved settings. */
const SETTING_FIELDS = {
  meanClaim: { label: "Mean claim size, E[Z]" },
  replicates: {
    label: "Replicates, M",
    placeholder: DEFAULT_REPLICATES.toLocaleString("en"),
    hint: "About a million settle a 99.5% quantile.",
  },
  seed: { label: "Seed", placeholder: String(DEFAULT_SEED), hint: "The same seed gives the same figures." },
  method: {
    label: "Method",
    choices: {
      "": "Continuous-time bootstrap",
      residual: "Residual bootstrap",
      timeseries: "Time-series bootstrap",
      lognormal: "Log-normal law",
      gamma: "Gamma law",
    },
  },
  levels: { label: "Quantile levels", placeholder: DEFAULT_LEVELS.map(levelHeader).join(", ") },
  lastVariance: {
    label: "Last-variance rule",
    hint: "For a period with one cell. By default, closed forms take Mack's rule and simulations take zero.",
    choices: { "": "Default", mack: "Mack's extrapolation", zero: "Zero" },
  },
  listing: { label: "Kind of data", choices: { "": "Triangles", yes: "Claim listing" } },
  priority: { label: "Priority", placeholder: "0" },
  limit: { label: "Limit", placeholder: "None" },
  other: { label: "Other options", hint: "As a formula takes them, such as sampler=exact; selectLambda=0@7" },
} satisfies Record<string, Field>;

/** Each of these is the formulas' option of the same name. */
export const OPTION_FIELDS = {
  second: {
    label: "The second range holds",
    choices: { "": "Decreases, D", increase: "Increases, −D", incurred: "Incurred amounts, C" },
  },
  cumulative: { label: "N and D are", choices: { "": "Incremental", yes: "Cumulative" } },
  layout: {
    label: "Layout",
    choices: { "": "Origins down, periods across", transposed: "Origins across", calendar: "Calendar periods across" },
  },
  labels: {
    label: "Labels",
    choices: {
      "": "Detect",
      both: "Origins and periods",
      origins: "Origins only",
      periods: "Periods only",
      none: "None",
    },
  },
  step: { label: "Periods per origin", placeholder: "Detect", hint: "4 for years that develop by quarter." },
  ages: { label: "Observed periods", placeholder: "Detect", hint: "For each origin, such as 7, 6, 5, 4." },
  originLength: {
    label: "Origins that are dates stand for",
    choices: { "": "Detect", year: "Years", half: "Half-years", quarter: "Quarters", month: "Months" },
  },
  firstOrigin: { label: "First origin", placeholder: "The earliest with a claim" },
  lastOrigin: { label: "Last origin", placeholder: "The latest with a claim" },
  firstPeriod: { label: "Periods count from", placeholder: "Detect", hint: "0 or 1." },
  yearStart: { label: "First month of the year", placeholder: "1" },
  decimal: {
    label: "Decimal mark in text",
    choices: { "": "Detect", point: "Point: 1,234.5", comma: "Comma: 1.234,5" },
  },
  dates: { label: "Dates in text", choices: { "": "Detect", dmy: "Day first", mdy: "Month first" } },
  law: { label: "Law of claim sizes", choices: { "": "Empirical", gamma: "Gamma", lognormal: "Log-normal" } },
  exclude: { label: "Exclude cells", hint: "Origin@period by label, such as 2019@3, 2020@2" },
  excludeOrigins: { label: "Exclude origins", hint: "They are still projected." },
  excludeDiagonals: { label: "Exclude diagonals", hint: "1 is the latest." },
  latestDiagonals: { label: "Use only the latest diagonals", placeholder: "All" },
  tail: { label: "Tail factor", placeholder: "1" },
  tailError: { label: "Its standard error", placeholder: "0" },
  nextExposure: { label: "Exposure of a new origin", hint: "Adds the distribution of its loss to Pricing." },
} satisfies Record<string, Field>;

export type OptionFieldName = keyof typeof OPTION_FIELDS;
export type FieldName = keyof typeof SETTING_FIELDS | OptionFieldName;

export const FIELDS: Record<FieldName, Field> = { ...SETTING_FIELDS, ...OPTION_FIELDS };

/** Options that describe triangles as the user keeps them, and so not those made from a listing. */
export const TRIANGLE_FIELDS = ["second", "cumulative", "layout", "labels", "ages"] as const;
export const JUDGEMENT_FIELDS = [
  "exclude",
  "excludeOrigins",
  "excludeDiagonals",
  "latestDiagonals",
  "tail",
  "tailError",
] as const;
const TEXT_FIELDS = ["decimal", "dates"] as const;
export const READING_FIELDS = {
  triangles: [...TRIANGLE_FIELDS, "step", "originLength", "firstPeriod", "yearStart", ...TEXT_FIELDS],
  listing: ["step", "originLength", "firstOrigin", "lastOrigin", "firstPeriod", "yearStart", ...TEXT_FIELDS, "law"],
} as const;
/** The fields of the Data tab. */
export const DATA_FIELDS: readonly FieldName[] = [
  ...Object.values(READING_FIELDS).flat(),
  "listing",
  "priority",
  "limit",
];
