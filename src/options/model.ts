import { METHOD_NAMES, METHODS } from "../simulation/methods.js";
import { anyText, listOf, numberWhere, oneOf, type OptionKind, positive, wholeNumber, yesOrNo } from "./kinds.js";
import type { Option } from "./option.js";

const horizon: OptionKind<number | "ultimate"> = {
  expects: "ultimate, or a whole number of origin periods such as 1",
  parse: (text) => oneOf("ultimate").parse(text) ?? wholeNumber(1, 1000).parse(text),
};

/** American spelling is as welcome. */
const interval: OptionKind<"plain" | "studentised"> = {
  expects: "plain or studentised",
  parse: (text) => oneOf("plain", "studentised").parse(text.replace(/ized$/i, "ised")),
};

/** A cell may hold TRUE or FALSE. */
const modelError: OptionKind<"no" | "yes" | "paid"> = {
  expects: "no, yes or paid",
  parse: (text) => oneOf("no", "yes", "paid").parse(text.replace(/^true$/i, "yes").replace(/^false$/i, "no")),
};

const constants: OptionKind<number[]> = {
  expects: "two shares from 0 to 2 and, if wanted, a skew from 0.05 to 1, such as 37%, 13%, 0.4",
  parse(text) {
    const values = listOf(numberWhere("", (value) => value >= 0 && value <= 2)).parse(text) ?? [];
    const [, , skew = 1] = values;
    return [2, 3].includes(values.length) && skew >= 0.05 && skew <= 1 ? values : undefined;
  },
  write: (values) => values.join(", "),
};

const meanClaim: OptionKind<number | "auto"> = {
  expects: "an amount above 0, or auto",
  parse: (text) => oneOf("auto").parse(text) ?? positive.parse(text),
};

/** Options on the model and on what is shown. */
export const MODEL_OPTIONS = {
  headers: { kind: yesOrNo, help: "Whether a table has its header row.", default: true, for: "table" },
  lastVariance: {
    kind: oneOf("mack", "zero"),
    help:
      "The variance of a period with one usable cell. By default mack for SCHNIEPER's closed forms and the fitted " +
      "laws, and zero for simulations and the CT formulas that describe their model.",
    field: {
      label: "Last-variance rule",
      hint: "For a period with one cell. By default, closed forms take Mack's rule and simulations take zero.",
      choices: { "": "Default", mack: "Mack's extrapolation", zero: "Zero" },
    },
  },
  order: {
    kind: oneOf("full", "first"),
    help: "The MSEP in full or to first order, which is Mack's. By default first for the chain ladder, and else full.",
  },
  method: {
    kind: oneOf(...METHOD_NAMES, "all"),
    help: "The method that a simulation takes. The two fitted laws have a total only; all is for CT.DENSITY.",
    default: "continuous",
    changesMeaning: true,
    field: {
      label: "Method",
      choices: Object.fromEntries(METHOD_NAMES.map((name) => [name === "continuous" ? "" : name, METHODS[name].label])),
    },
  },
  law: {
    kind: oneOf("lognormal", "gamma", "empirical"),
    help: "The law of the reserve in SCHNIEPER.QUANTILES (by default lognormal), or of claim sizes in CT.CLAIMS (empirical).",
    changesMeaning: true,
    for: "listing",
    field: { label: "Law of claim sizes", choices: { "": "Empirical", gamma: "Gamma", lognormal: "Log-normal" } },
  },
  EZ: {
    kind: meanClaim,
    help: "E[Z] for a segment of CT.PORTFOLIO. The other formulas take it as an argument.",
    changesMeaning: true,
  },
  sampler: {
    kind: oneOf("auto", "exact"),
    help: "The exact sampler draws every claim, at a cost in proportion to their number.",
    default: "auto",
  },
  interval: {
    kind: interval,
    help: "Studentising corrects the continuous-time quantiles for the uncertainty of the variances.",
    default: "plain",
    changesMeaning: true,
  },
  modelError: {
    kind: modelError,
    help: "Adds the error of the model itself, with constants measured on real outcomes: yes for incurred data, paid for paid.",
    default: "no",
    changesMeaning: true,
    field: {
      label: "Model error",
      hint: "The headline gives the quantile both without and with it. This sets the tables.",
      choices: { "": "Left out", yes: "Added, for incurred data", paid: "Added, for paid data" },
    },
  },
  modelErrorConstants: {
    kind: constants,
    help: "Your own constants for model error: its share of the expected movement, its share of the prediction error, and its skew.",
    changesMeaning: true,
  },
  horizon: {
    kind: horizon,
    help: "With 1, the change in the estimated ultimate over the next origin period; a loss is positive.",
    default: "ultimate",
    changesMeaning: true,
  },
  show: {
    kind: oneOf(
      ...([
        "incurred",
        "observed",
        "new",
        "decrease",
        "variance",
        "counts",
        "paid",
        "quantiles",
        "summary",
        "info",
      ] as const),
      ...(["compare", "total", "origins", "paths", "jumps", "fan", "trend"] as const),
      ...(["factors", "residuals", "checks", "backtest", "tail", "pattern", "runoff", "warnings"] as const),
    ),
    help: "Which of a formula's tables to give.",
    changesMeaning: true,
    for: "table",
  },
  origin: { kind: anyText, help: "The origin whose paths or fan to draw.", for: "table" },
  points: {
    kind: wholeNumber(1, 1000),
    help: "The bins of a density (by default 100), or the times in each period of a path (12).",
  },
  squares: { kind: wholeNumber(10, 1_000_000), help: "How many books to draw for coverage.", default: 1000 },
  drop: { kind: wholeNumber(1, 1000), help: "How many of the latest diagonals a back-test holds back.", default: 1 },
} satisfies Record<string, Option>;
