// The formulas' arguments, with the help that Excel shows for each.

export type ParameterName =
  | ("new" | "decrease" | "exposure" | "incurred" | "listing" | "priority" | "limit")
  | ("correlation" | "segments")
  | ("EZ" | "M" | "seed" | "levels" | "time" | "options")
  | ("paid" | "discount" | "priorRate" | "priorOptions")
  | ("layers" | "nextExposure" | "index");

export interface Parameter {
  name: ParameterName;
  help: string;
  isRequired?: boolean;
  /** It takes a row or column of values. */
  isList?: boolean;
  /** It is the last, and takes all the remaining arguments. */
  repeats?: boolean;
}

const required = (name: ParameterName, help: string): Parameter => ({ name, help, isRequired: true });

export const NEW = required(
  "new",
  "Triangle of new claims (N): the incurred amount of claims first reported in each period, not cumulative. A row per origin; labels may be included.",
);
export const DECREASE = required(
  "decrease",
  "Triangle of decreases (D) in the incurred amount of claims already known, in each period, not cumulative. An increase is negative.",
);
export const EXPOSURE = required("exposure", "Exposure of each origin, such as premium, as a column or a row.");
export const BOOK = [NEW, DECREASE, EXPOSURE];
/** Without D, the first is one cumulative triangle. Excel lets no required argument follow an optional one. */
export const ANY_BOOK: Parameter[] = [
  required(
    "new",
    "Triangle of new claims (N), not cumulative; or, with the next two left out, one cumulative triangle of incurred amounts.",
  ),
  { ...DECREASE, isRequired: false },
  { ...EXPOSURE, isRequired: false },
];
export const INCURRED = required(
  "incurred",
  "Cumulative triangle of claim amounts, a row per origin; labels may be included.",
);
export const LISTING = required(
  "listing",
  "Claim listing with a header row and the columns claim, origin, development period or valuation date, and incurred, in any order.",
);
export const LAYER: Parameter[] = [
  { name: "priority", help: "The layer's priority (retention), taken off each claim. Default: 0." },
  { name: "limit", help: "The most that the layer pays on one claim. Blank or 0: no limit." },
];
export const LAYERS = required(
  "layers",
  "A header row, then a row per layer. The columns are priority, limit and, if wanted, aggregate deductible, aggregate limit, reinstatements and reinstatement rate.",
);
export const NEXT_EXPOSURE = required("nextExposure", "Exposure of the origin that is priced, in that origin's money.");
export const INDEX: Parameter = {
  name: "index",
  help: "Claims inflation index: a value for each origin and for the one that is priced, with or without their labels. Default: option trend, else none.",
  isList: true,
};
export const PAID: Parameter = {
  name: "paid",
  help: "Required. Cumulative paid triangle, with the book's origins and periods; or, with option pattern, each origin's paid to date.",
};
export const DISCOUNT: Parameter = {
  name: "discount",
  help: "A yearly rate such as 3%, or a row or column with the spot rate of each year from the first. Default: 0.",
  isList: true,
};
export const PRIOR_RATE: Parameter = {
  name: "priorRate",
  help: "Expected ultimate per unit of exposure, such as a loss ratio: one, or one for each origin. Without it, the last column is empty.",
  isList: true,
};
export const PRIOR_OPTIONS: Parameter = {
  name: "priorOptions",
  help: "The options of the prior valuation; empty text for none. Default: the same as today's.",
};
export const EZ: Parameter = {
  name: "EZ",
  help: "Mean size of a claim when reported, in the triangles' currency; below the X of CT.CLAIMSIZE. \"auto\" is a fifth of that X. Default: the task pane's setting, else auto.",
};
export const M: Parameter = {
  name: "M",
  help: "Number of replicates to simulate. Default: the task pane's setting, else 100,000.",
};
export const SEED: Parameter = {
  name: "seed",
  help: "Whole number from 1 that fixes the random draws: the same seed gives the same figures. Default: the task pane's setting, else 1.",
};
export const LEVELS: Parameter = {
  name: "levels",
  help: "A probability such as 0.995, or a row or column of them. Default: 50, 75, 90, 95, 99 and 99.5%.",
  isList: true,
};

export function time(fallback: string): Parameter {
  const help = `Periods since the origin's start, such as 6.5, or a row or column of them. Default: ${fallback}.`;
  return { name: "time", help, isList: true };
}

/** @param example Text such as the formula takes. */
export function optionsLike(example: string): Parameter {
  return { name: "options", help: `Text such as ${example}, or a range of names and values.` };
}

/** @param remark What the formula's own options do. */
export function optionsThat(remark: string): Parameter {
  return { name: "options", help: `${remark} Text, or a range of names and values.` };
}

export const OPTIONS_ARGUMENT = optionsLike('"lastVariance=mack; headers=no"');
