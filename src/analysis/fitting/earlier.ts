// The book and its judgement as they stood some valuations ago.
import { type Book, bookOf } from "../../model/data/book.js";
import { diagonals, type Judgement, type Selection } from "../../model/estimation/judgement.js";
import { faultAt } from "../../model/findings/findings.js";
import { msg, type Phrase } from "../../model/findings/phrase.js";
import { leading } from "../../model/lists.js";

/** If the book is too small, the error names `argument`, the `subject` that needs the earlier book, and the `fix`. */
export function earlierBook(book: Book, drop: number, argument: string, subject: Phrase, fix: string): Book {
  const diagonalOf = diagonals(book.ages, book.step);
  const ages = book.ages.map((age, i) => Math.min(age, diagonalOf(i, 0) - drop));
  const count = leading(ages, (age) => age > 0);
  if (count < 2) throw faultAt("bad-option", { argument }, msg`${subject} leaves too little to fit. ${fix}.`);
  const unrecorded = book.unrecorded.slice(0, count);
  if (unrecorded.some((unknown, i) => unknown > ages[i]))
    throw faultAt("bad-option", { argument }, msg`${subject} goes back before the first recorded valuation. ${fix}.`);
  const cut = (rows: Book["newClaims"]): number[][] => rows.slice(0, count).map((row, i) => row.slice(0, ages[i]));
  const newClaims = cut(book.newClaims);
  const periods = book.periods.slice(0, Math.max(...newClaims.map((row) => row.length)));
  const [origins, exposure] = [book.origins.slice(0, count), book.exposure.slice(0, count)];
  const earlier = { newClaims, decrease: cut(book.decrease), exposure, origins, periods, unrecorded };
  return bookOf(book.kind, { ...book, ...earlier, findings: [] });
}

/** Exclusions name the same cells as today; a window of latest diagonals keeps its length. */
export function earlierJudgement(judgement: Judgement, drop: number, periods: number): Judgement {
  const cut = ({ mean, variance }: Selection): Selection => ({
    mean: mean.slice(0, periods),
    variance: variance.slice(0, periods),
  });
  return {
    ...judgement,
    excludedDiagonals: judgement.excludedDiagonals
      .map((diagonal) => diagonal - drop)
      .filter((diagonal) => diagonal > 0),
    selected: { rate: cut(judgement.selected.rate), decay: cut(judgement.selected.decay) },
  };
}
