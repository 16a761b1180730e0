// Cells of little weight that make up much of an estimate or of the error.
import type { Book } from "../data/book.js";
import { type Fit, fitModel, forUsableCells } from "../estimation/fit.js";
import type { Ratio } from "../estimation/judgement.js";
import { sum } from "../lists.js";
import { msepOf, predict } from "../prediction/prediction.js";
import { brief, type Finding, findingAt, type Location } from "./findings.js";
import { msg, setOption } from "./phrase.js";

/** A weight this small beside the book's typical one looks like a stand-in for zero. */
const TINY_SHARE = 1e-4;
/** An opening amount this small beside its period's mean gives a wild factor easily. */
const SMALL_SHARE = 0.1;
/** It is named if the total's error falls by this share without it. */
const NOTABLE_FALL = 0.25;
/** Each trial is a fit of its own. */
const MOST_TRIALS = 3;
const MOST_NOTES = 20;

interface Outlier {
  origin: number;
  period: number;
  weight: number;
  /** Its term in the period's sum of squares. */
  squares: number;
  isTiny: boolean;
}

export function outlierDoubts(book: Book, fit: Fit): Finding[] {
  const [exposures, openings] = [outliers(fit, "rate"), outliers(fit, "decay")];
  const tiny = [
    ...exposures.filter(({ isTiny }) => isTiny).map((cell) => tinyCell(book, fit, "rate", cell)),
    ...openings.filter(({ isTiny }) => isTiny).map((cell) => tinyCell(book, fit, "decay", cell)),
  ];
  const small = openings.filter(({ isTiny, period }) => !isTiny && fit.decay.count[period] > 2);
  const tried = small.sort((a, b) => b.squares - a.squares).slice(0, MOST_TRIALS);
  return [...tiny.slice(0, MOST_NOTES), ...tried.flatMap((cell) => smallOpening(book, fit, cell))];
}

/** Cells of small weight that make up most of a period's variance, or alone set its mean. */
function outliers(fit: Fit, ratio: Ratio): Outlier[] {
  const sample = fit.samples[ratio];
  const { mean, variance, count, weight: periodWeight } = fit[ratio];
  const typical = sum(sample.weight, (value) => value * value) / sum(sample.weight);
  const found: Outlier[] = [];
  forUsableCells(sample, (cell, j) => {
    const [weight, amount] = [sample.weight[cell], sample.amount[cell]];
    const isTiny = weight <= TINY_SHARE * typical;
    if (!isTiny && weight * count[j] > SMALL_SHARE * periodWeight[j]) return;
    const squares = (amount - mean[j] * weight) ** 2 / weight;
    const dominates = count[j] === 1 ? amount !== 0 : variance[j] > 0 && 2 * squares > variance[j] * (count[j] - 1);
    if (dominates) found.push({ origin: sample.origin[cell], period: j, weight, squares, isTiny });
  });
  return found;
}

function tinyCell(book: Book, fit: Fit, ratio: Ratio, { origin: i, period: j, weight }: Outlier): Finding {
  const [symbols, option] = ratio === "rate" ? ["Λ and Σ²", "excludeNew"] : ["Δ and T²", "excludeDecrease"];
  const problem = [
    `${ratio === "rate" ? "an exposure" : "an incurred amount"} of only ${brief(weight)} dominates `,
    `${fit[ratio].count[j] === 1 ? symbols : `the variance ${symbols.slice(-2)}`} of period ${book.periods[j]}. If it stands for `,
    `zero, enter 0${ratio === "rate" || book.kind === "single" ? "" : " and put later claims in new"}; `,
    msg`or ${setOption(option, `${book.origins[i]}@${book.periods[j]}`)}.`,
  ];
  return ratio === "rate"
    ? findingAt("tiny-exposure", book.locate("exposure", i, 0), problem)
    : findingAt("tiny-opening", lastMove(book, i, j), problem);
}

function smallOpening(book: Book, fit: Fit, { origin: i, period: j, weight }: Outlier): Finding[] {
  const { judgement } = fit.spec;
  const decay: [number, number][] = [...judgement.excludedCells.decay, [i, j]];
  const excludedCells = { ...judgement.excludedCells, decay };
  const errorOf = (each: Fit): number => Math.sqrt(msepOf(predict(each))[each.targets.age.length]);
  const [error, without] = [fit, fitModel({ ...fit.spec, judgement: { ...judgement, excludedCells } })].map(errorOf);
  if (!(without < (1 - NOTABLE_FALL) * error)) return [];
  const problem = [
    `an incurred amount of only ${brief(weight)} gives so wild a factor into period ${book.periods[j]} that the `,
    `reserve's error is ${Math.round(100 * (1 - without / error))}% lower without it. `,
    msg`To leave that factor out, ${setOption("excludeDecrease", `${book.origins[i]}@${book.periods[j]}`)}.`,
  ];
  return [findingAt("small-opening", lastMove(book, i, j), problem)];
}

/** The cell that left an origin with its opening amount. */
function lastMove(book: Book, origin: number, period: number): Location {
  let j = period - 1;
  while (j > 0 && book.newClaims[origin][j] === 0 && book.decrease[origin][j] === 0) j--;
  return book.locate(book.newClaims[origin][j] === 0 ? "decrease" : "new", origin, j);
}
