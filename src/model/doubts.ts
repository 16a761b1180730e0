// Notes on a fit: nothing here stops a calculation.
import type { Book } from "./book.js";
import { brief, type Finding, finding, findingAt } from "./findings.js";
import { type Fit, firstFuturePeriod, fitModel, forUsableCells } from "./fit.js";
import type { Ratio } from "./judgement.js";
import { factorsToUltimate } from "./prediction.js";

/** A weight this small beside the book's typical one looks like a stand-in for zero. */
const TINY_SHARE = 1e-4;
const MOST_NOTES = 20;

export function doubtsAbout(book: Book, fit: Fit): Finding[] {
  const tiny = [...tinyCells(book, fit, "rate"), ...tinyCells(book, fit, "decay")];
  return [
    ...tiny.slice(0, MOST_NOTES),
    ...missingVariances(book, fit),
    ...unseenDevelopment(book, fit),
    ...wipeOuts(book, fit),
  ];
}

/** Cells of tiny weight that make up most of a period's variance, or alone set its Δ. */
function tinyCells(book: Book, fit: Fit, ratio: Ratio): Finding[] {
  const sample = fit.samples[ratio];
  const { weight, amount, origin } = sample;
  const { mean, variance, count } = fit[ratio];
  const typical = weight.reduce((sum, value) => sum + value * value, 0) / weight.reduce((sum, value) => sum + value, 0);
  const found: Finding[] = [];
  forUsableCells(sample, (cell, j) => {
    if (weight[cell] > TINY_SHARE * typical) return;
    const part = (amount[cell] - mean[j] * weight[cell]) ** 2 / weight[cell];
    const dominates = count[j] === 1 ? amount[cell] !== 0 : variance[j] > 0 && 2 * part > variance[j] * (count[j] - 1);
    if (!dominates) return;
    const i = origin[cell];
    const [symbols, cure] = ratio === "rate" ? ["Λ and Σ²", "excludeNew"] : ["Δ and T²", "excludeDecrease"];
    const problem =
      `${ratio === "rate" ? "an exposure" : "an incurred amount"} of only ${brief(weight[cell])} dominates ` +
      `${count[j] === 1 ? symbols : `the variance ${symbols.slice(-2)}`} of period ${book.periods[j]}. If it stands for ` +
      `zero, enter 0${ratio === "rate" ? "" : " and put later claims in new"}; ` +
      `or set ${cure}=${book.origins[i]}@${book.periods[j]}.`;
    found.push(
      ratio === "rate"
        ? findingAt("tiny-exposure", book.locate("exposure", i, 0), problem)
        : findingAt("tiny-opening", lastMove(book, i, j), problem),
    );
  });
  return found;
}

/** The cell that left an origin with its opening amount. */
function lastMove(book: Book, origin: number, period: number): ReturnType<Book["locate"]> {
  let j = period - 1;
  while (j > 0 && book.newClaims[origin][j] === 0 && book.decrease[origin][j] === 0) j--;
  return book.locate(book.newClaims[origin][j] === 0 ? "decrease" : "new", origin, j);
}

/** Periods to come that move, but to which even Mack's rule gives no variance. */
function missingVariances(book: Book, fit: Fit): Finding[] {
  const mack = fit.spec.lastVariance === "mack" ? fit : fitModel({ ...fit.spec, lastVariance: "mack" });
  return (["rate", "decay"] as const).flatMap((ratio) => {
    const { mean, variance, count } = mack[ratio];
    const selected = fit.spec.judgement.selected[ratio].variance;
    const moves = (j: number): boolean => mean[j] !== 0 && (ratio === "rate" || mean[j] !== 1);
    const lacks = (j: number): boolean => count[j] < 2 && variance[j] === 0 && selected[j] === null && moves(j);
    const periods = book.periods.filter((_, j) => j >= firstFuturePeriod(fit) && lacks(j));
    if (periods.length === 0) return [];
    const [subject, symbol, option] =
      ratio === "rate" ? (["new", "Σ²", "selectSigma2"] as const) : (["decrease", "T²", "selectT2"] as const);
    const message =
      `${subject}, period ${list(periods)}: too few cells to estimate ${symbol}, and no two periods before to ` +
      `extrapolate it from. It counts as 0, which understates the error; ${option} gives it a value.`;
    return [finding(`no-${subject}-variance`, subject, message)];
  });
}

/** Periods that claims will pass through, though none has yet. */
function unseenDevelopment(book: Book, fit: Fit): Finding[] {
  const { rate, decay, targets, spec } = fit;
  const factor = factorsToUltimate(fit);
  let [isOpen, isExposed] = [false, false];
  const [noClaims, noExposure]: Book["periods"][number][][] = [[], []];
  for (let j = 0; j < fit.periodCount; j++) {
    isOpen ||= targets.age.some((age, i) => age === j && targets.latest[i] > 0);
    isExposed ||= targets.age.some((age, i) => age === j && targets.exposure[i] > 0);
    const { selected } = spec.judgement;
    if (isOpen && decay.count[j] === 0 && selected.decay.mean[j] === null && factor[j] !== 0)
      noClaims.push(book.periods[j]);
    if (isExposed && rate.count[j] === 0 && selected.rate.mean[j] === null) noExposure.push(book.periods[j]);
    isOpen ||= isExposed && rate.mean[j] > 0;
  }
  const claims = `decrease, period ${list(noClaims)}: no known claim has passed through it, so Δ and T² count as 0.`;
  const exposure = `new, period ${list(noExposure)}: no origin with exposure has reached it, so Λ and Σ² count as 0.`;
  return [
    ...(noClaims.length > 0 ? [finding("unseen-decrease", "decrease", claims)] : []),
    ...(noExposure.length > 0 ? [finding("unseen-new", "new", exposure)] : []),
  ];
}

/** Periods to come with Δ = 1: they end every claim before them, with no variance. */
function wipeOuts(book: Book, fit: Fit): Finding[] {
  const { decay, spec } = fit;
  return book.periods.flatMap((period, j) => {
    if (j < firstFuturePeriod(fit) || decay.mean[j] !== 1 || spec.judgement.selected.decay.mean[j] !== null) return [];
    const origin = book.ages.findIndex((age, i) => age > j && book.incurred[i][j - 1] > 0);
    const problem =
      `known claims fell to nothing in this period (${decay.count[j]} usable cell${decay.count[j] > 1 ? "s" : ""}), so Δ = 1 ` +
      `and every later origin loses all its earlier claims there. If that is chance, set selectDelta=0@${period}, say.`;
    return [findingAt("claims-wiped-out", book.locate("decrease", origin, j), problem)];
  });
}

function list(labels: Book["periods"]): string {
  return labels.length > 8 ? `${labels.slice(0, 8).join(", ")} and ${labels.length - 8} more` : labels.join(", ");
}
