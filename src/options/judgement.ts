import {
  anyNumber,
  anyText,
  atPeriods,
  fromZero,
  listOf,
  numberWhere,
  type OptionKind,
  positive,
  wholeNumber,
  yesOrNo,
} from "./kinds.js";
import type { Option } from "./option.js";
import { reasons } from "./reasons.js";

const cells = atPeriods(anyText, "origin@period, such as 2019@3");
const means = atPeriods(anyNumber, "value@period, such as 0.03@7");
const variances = atPeriods(fromZero, "value@period with a value from 0, such as 0.5@7");
const factor = numberWhere("a factor above 0, such as 1.05", (value) => value >= 1e-6 && value <= 1e6);
const tail: OptionKind<number | "fit"> = {
  expects: `${factor.expects}, or fit`,
  parse: (text) => (text.toLowerCase() === "fit" ? "fit" : factor.parse(text)),
};

/** The actuary's departures from the plain estimates. They reach the reserve, its error and every bootstrap. */
export const JUDGEMENT_OPTIONS = {
  exclude: {
    kind: cells,
    help: "Leaves cells, named by their labels, out of estimation.",
    field: { label: "Exclude cells", hint: "Origin@period by label, such as 2019@3, 2020@2" },
  },
  excludeNew: { kind: cells, help: "Leaves cells of N alone out of estimation." },
  excludeDecrease: { kind: cells, help: "Leaves cells of D alone out of estimation." },
  excludeOrigins: {
    kind: listOf(anyText),
    help: "Leaves origins out of estimation; they are still projected.",
    field: { label: "Exclude origins", hint: "They are still projected." },
  },
  excludeDiagonals: {
    kind: listOf(wholeNumber(1, 1_000_000)),
    help: "Leaves diagonals out of estimation; 1 is the latest.",
    field: { label: "Exclude diagonals", hint: "1 is the latest." },
  },
  excludeRises: {
    kind: yesOrNo,
    help: "Lets a chain ladder leave out every amount that rises from 0. It then reserves nothing for such late claims.",
    default: false,
    field: { label: "Rises from 0, in a chain ladder", choices: { "": "Refuse them", yes: "Leave them out" } },
  },
  latestDiagonals: {
    kind: wholeNumber(1, 1_000_000),
    help: "Estimates from this many of the latest diagonals alone.",
    field: { label: "Use only the latest diagonals", placeholder: "All" },
  },
  selectLambda: { kind: means, help: "Replaces a period's Λ." },
  selectSigma2: { kind: variances, help: "Replaces a period's Σ²." },
  selectDelta: { kind: means, help: "Replaces a period's Δ." },
  selectT2: { kind: variances, help: "Replaces a period's T²." },
  claimRatio: { kind: positive, help: "X, in place of the regression's X̂. Replicates do not estimate it again." },
  tail: {
    kind: tail,
    help: "A factor on every ultimate, or fit for the one that a curve through the development factors gives.",
    default: 1,
    field: { label: "Tail factor", placeholder: "1", hint: 'A factor, or "fit".' },
  },
  tailError: {
    kind: numberWhere("a number from 0", (value) => value >= 0 && value <= 1e6),
    help: "The standard error of the tail factor.",
    default: 0,
    field: { label: "Its standard error", placeholder: "0" },
  },
  reason: {
    kind: reasons,
    help: "Says why a judgement was made, and is printed with it. It changes no figure.",
    field: { label: "Reasons", hint: 'Such as exclude 2019@3: "One large claim", tail: "Market"' },
  },
} satisfies Record<string, Option>;
