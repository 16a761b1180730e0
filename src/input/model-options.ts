import { anyText, listOf, numberWhere, oneOf, type OptionKind, wholeNumber, yesOrNo } from "./option-kinds.js";

const positive = numberWhere("a number above 0", (value) => value >= 1e-30 && value <= 1e30);
const fromZero = numberWhere("a number from 0", (value) => value >= 0 && value <= 1e60);
const anyNumber = numberWhere("a number", (value) => Math.abs(value) <= 1e60);

/** Something at a period, written `something@period`. */
export interface AtPeriod<Value> {
  value: Value;
  period: string;
}

function atPeriods<Value>(kind: OptionKind<Value>, expects: string): OptionKind<AtPeriod<Value>[]> {
  return listOf({
    expects,
    parse(text): AtPeriod<Value> | undefined {
      const at = text.lastIndexOf("@");
      const value = at > 0 ? kind.parse(text.slice(0, at).trim()) : undefined;
      const period = text.slice(at + 1).trim();
      return value === undefined || period === "" ? undefined : { value, period };
    },
  });
}

const cells = atPeriods(anyText, "origin@period, such as 2019@3");
const means = atPeriods(anyNumber, "value@period, such as 0.03@7");
const variances = atPeriods(fromZero, "value@period with a value from 0, such as 0.5@7");

const horizon: OptionKind<number | "ultimate"> = {
  expects: "ultimate, or a whole number of origin periods such as 1",
  parse: (text) => oneOf("ultimate").parse(text) ?? wholeNumber(1, 1000).parse(text),
};

/** American spelling is as welcome. */
const interval: OptionKind<"plain" | "studentised"> = {
  expects: "plain or studentised",
  parse: (text) => oneOf("plain", "studentised").parse(text.replace(/ized$/i, "ised")),
};

export const METHODS = ["continuous", "residual", "timeseries", "lognormal", "gamma"] as const;
export type MethodName = (typeof METHODS)[number];

/** Options on the model and on what is shown. docs/formulas.md says what each means. */
export const MODEL_OPTIONS = {
  headers: yesOrNo,
  lastVariance: oneOf("mack", "zero"),
  order: oneOf("full", "first"),
  method: oneOf(...METHODS, "all"),
  law: oneOf("lognormal", "gamma", "empirical"),
  sampler: oneOf("auto", "exact"),
  claimRatio: positive,
  interval,
  horizon,
  nextExposure: positive,
  show: oneOf(
    ...(["incurred", "observed", "new", "decrease", "variance", "counts", "quantiles", "summary", "info"] as const),
    ...(["compare", "total", "origins", "paths", "jumps", "fan"] as const),
  ),
  origin: anyText,
  points: wholeNumber(1, 1000),
  squares: wholeNumber(10, 1_000_000),
  drop: wholeNumber(1, 1000),
  exclude: cells,
  excludeNew: cells,
  excludeDecrease: cells,
  excludeOrigins: listOf(anyText),
  excludeDiagonals: listOf(wholeNumber(1, 1_000_000)),
  latestDiagonals: wholeNumber(1, 1_000_000),
  selectLambda: means,
  selectSigma2: variances,
  selectDelta: means,
  selectT2: variances,
  tail: numberWhere("a factor above 0, such as 1.05", (value) => value >= 1e-6 && value <= 1e6),
  tailError: numberWhere("a number from 0", (value) => value >= 0 && value <= 1e6),
};
