// Lists the judgements in the options, in words and with their reasons.
import type { DataKind, Label } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { brief, levelText } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import type { Reason, Subject } from "../../options/reasons.js";

export const EXCLUSIONS = [
  ["exclude", ["rate", "decay"], "N and D"],
  ["excludeNew", ["rate"], "N"],
  ["excludeDecrease", ["decay"], "D"],
] as const;

export const SELECTIONS = [
  ["selectLambda", "rate", "mean", "Λ"],
  ["selectSigma2", "rate", "variance", "Σ²"],
  ["selectDelta", "decay", "mean", "Δ"],
  ["selectT2", "decay", "variance", "T²"],
] as const;

export interface ListedJudgement extends Subject {
  words: string;
  reason?: string;
}

/** Labels that are the same in this form name the same origin or period. */
export const plainLabel = (label: Label): string =>
  String(label)
    .replace(/[\s,;]/g, "")
    .toLowerCase();

/** A reason is written without its label's colons. */
const placeOf = ({ at = "" }: Subject): string => plainLabel(at).replaceAll(":", "");

export const isSameSubject = (a: Subject, b: Subject): boolean => a.option === b.option && placeOf(a) === placeOf(b);

/** A factor from its Δ, or a Δ from its factor, without the binary rounding of 1 − 1.05. */
export const complement = (value: number): number => Number((1 - value).toFixed(14));

const WORDS_FOR_LIST = {
  excludeOrigins: (at: string): string => `Excluded from estimation: origin ${at}`,
  excludeDiagonals: (at: string): string => `Excluded from estimation: diagonal ${at} (1 is the latest)`,
};

/** With the fit, a fitted tail has its value. For a single triangle, the words are those of the chain ladder. */
export function listJudgements(options: Options, fit?: Fit, kind?: DataKind): ListedJudgement[] {
  const list: ListedJudgement[] = [];
  const add = (option: Subject["option"], words: string, at?: string): void => {
    const given = options.reason?.filter((reason) => isSameSubject(reason, { option, at })) ?? [];
    list.push({ option, at, words, reason: given.map(({ text }) => text).join("; ") || undefined });
  };
  for (const [option, , triangles] of EXCLUSIONS) {
    const what = kind === "single" && option !== "excludeNew" ? "link ratio" : triangles;
    for (const { value, period } of options[option] ?? [])
      add(option, `Excluded from estimation: ${what} of origin ${value}, period ${period}`, `${value}@${period}`);
  }
  for (const option of ["excludeOrigins", "excludeDiagonals"] as const) {
    for (const at of options[option] ?? []) add(option, WORDS_FOR_LIST[option](String(at)), String(at));
  }
  const { latestDiagonals, tail = 1, tailError = 0, exposureTrend, claimRatio } = options;
  if (latestDiagonals) add("latestDiagonals", `Estimated from the latest ${latestDiagonals} diagonals`);
  for (const [option, , , symbol] of SELECTIONS) {
    for (const { value, period } of options[option] ?? []) {
      const isFactor = kind === "single" && option === "selectDelta";
      const what = isFactor ? `factor ${complement(value)} into` : `${symbol} = ${value} in`;
      add(option, `Selected: ${what} period ${period}`, period);
    }
  }
  const factor = tail !== "fit" ? tail : fit ? `fitted as ${brief(fit.spec.judgement.tail)}` : "fitted";
  if (tail !== 1 || tailError > 0) add("tail", `Tail factor ${factor}, with standard error ${tailError}`);
  if (options.excludeRises) add("excludeRises", "Left out of the chain ladder: every rise from 0");
  if (exposureTrend) add("exposureTrend", `Exposures revalued at ${levelText(exposureTrend)} a year`);
  if (claimRatio) add("claimRatio", `Selected: X = ${claimRatio}`);
  return list;
}

/** The judgement in words, a line for each part with its reason. Origins or diagonals with one reason share a line. */
export function describeJudgement(options: Options, fit?: Fit, kind?: DataKind): string[] {
  const list = listJudgements(options, fit, kind);
  return list.flatMap((each) => {
    const { option, reason, words } = each;
    const why = reason ? `. Reason: ${reason}` : "";
    if (option !== "excludeOrigins" && option !== "excludeDiagonals") return words + why;
    const alike = list.filter((other) => other.option === option && other.reason === reason);
    return alike[0] === each ? WORDS_FOR_LIST[option](alike.map(({ at }) => at).join(", ")) + why : [];
  });
}

/** Reasons for judgements that are not made. They are not refused, since a reason must never stop a figure. */
export function strayReasons(options: Options): Reason[] {
  const list = options.reason ? listJudgements(options) : [];
  return options.reason?.filter((reason) => !list.some((each) => isSameSubject(each, reason))) ?? [];
}

export function describeStray({ option, at, text }: Reason): string {
  return `No judgement ${option}${at ? ` ${at}` : ""} is made, so its reason is not printed: ${text}`;
}
