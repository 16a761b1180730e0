import type { Book, Label } from "../../model/data/book.js";
import { risesFromZero } from "../../model/data/single.js";
import { cellWeight } from "../../model/estimation/fit.js";
import { cellFilter, diagonals, type Judgement, noJudgement, type Ratio } from "../../model/estimation/judgement.js";
import { optionsFault, partsOf, refusal } from "../../model/findings/findings.js";
import { mention, msg, offer, type Phrase } from "../../model/findings/phrase.js";
import type { Options } from "../../options/options.js";
import { EXCLUSIONS, plainLabel, SELECTIONS } from "./judgement-list.js";

export { describeJudgement } from "./judgement-list.js";

function refuse(option: string, problem: string): never {
  throw optionsFault("bad-judgement", problem, mention(option));
}

/** Refuses an option or analysis that counts origin periods or diagonals, if the reader had to assume the step. */
export function requireStep(book: Book, subject: Phrase): void {
  const doubt = book.findings.find(({ code }) => code === "step-assumed");
  if (doubt) throw optionsFault("ambiguous-step", msg`${subject} depends on the step, and ${partsOf(doubt).problem}`);
}

/** The position of the origin or period that an option names by its label. */
export function positionOf(labels: readonly Label[], text: string, what: "origin" | "period", option: string): number {
  const matches = [...labels.keys()].filter((k) => plainLabel(labels[k]) === plainLabel(text));
  if (matches.length > 1) refuse(option, `two ${what}s are labelled ${text}. Give each its own label.`);
  if (matches.length === 1) return matches[0];
  return refuse(option, `there is no ${what} ${text}. Name one by its label, from ${labels[0]} to ${labels.at(-1)}.`);
}

/** Turns the options' labels into positions in the book, and refuses a label that names nothing. */
export function judgementOf(book: Book, options: Options): Judgement {
  const judgement = noJudgement(book.periods.length, book.unrecorded);
  if (options.excludeRises && book.kind === "single") judgement.excludedCells.rate.push(...risesFromZero(book));
  for (const [option, ratios] of EXCLUSIONS) {
    for (const { value, period } of options[option] ?? []) {
      const i = positionOf(book.origins, value, "origin", option);
      const j = positionOf(book.periods, period, "period", option);
      if (j >= book.ages[i]) refuse(option, `${value}@${period} names no observed cell: it lies beyond the diagonal.`);
      if (j === 0 && option === "excludeDecrease")
        refuse(option, `${value}@${period} names no cell: the first period has no D.`);
      for (const ratio of ratios) judgement.excludedCells[ratio].push([i, j]);
    }
  }
  for (const text of options.excludeOrigins ?? []) {
    judgement.excludedOrigins.push(positionOf(book.origins, text, "origin", "excludeOrigins"));
  }
  for (const option of ["excludeDiagonals", "latestDiagonals", "firstValuation"] as const)
    if (options[option]) requireStep(book, mention(option));
  const oldest = diagonals(book.ages, book.step)(0, 0);
  for (const diagonal of options.excludeDiagonals ?? []) {
    if (diagonal > oldest)
      refuse("excludeDiagonals", `${diagonal} names no cell. Count back from 1, the latest, to ${oldest}.`);
    judgement.excludedDiagonals.push(diagonal);
  }
  if ((options.latestDiagonals ?? oldest) < oldest) judgement.latestDiagonals = options.latestDiagonals;

  for (const [option, ratio, moment, symbol] of SELECTIONS) {
    const values = judgement.selected[ratio][moment];
    for (const { value, period } of options[option] ?? []) {
      const j = positionOf(book.periods, period, "period", option);
      if (j === 0 && ratio === "decay")
        refuse(option, `the first period has no ${symbol}. Name the period that it leads into.`);
      if ((values[j] ?? value) !== value) refuse(option, `period ${period} has two values. Keep one.`);
      if (option === "selectDelta" && value > 1) refuse(option, `${value} would take claims below 0. Give at most 1.`);
      values[j] = value;
    }
  }
  // A fitted tail follows from the fit.
  judgement.tail = options.tail === "fit" ? 1 : (options.tail ?? 1);
  judgement.tailError = options.tailError ?? 0;
  return judgement;
}

/**
 * A period that had usable cells must keep one, unless its mean is selected. Choosing a value does not make it certain,
 * so such a period keeps its largest cell as an anchor: that sets neither mean nor variance, but has a weight.
 */
export function withAnchors(book: Book, judgement: Judgement): Judgement {
  const anchors = { rate: anchorsOf(book, judgement, "rate"), decay: anchorsOf(book, judgement, "decay") };
  return { ...judgement, anchors };
}

function anchorsOf(book: Book, judgement: Judgement, ratio: Ratio): [origin: number, period: number][] {
  const uses = cellFilter(judgement, ratio, diagonals(book.ages, book.step));
  const [triangle, select] = ratio === "rate" ? ["new", "selectLambda"] : ["decrease", "selectDelta"];
  const anchors: [number, number][] = [];
  for (let j = ratio === "rate" ? 0 : 1; j < book.periods.length; j++) {
    const weightOf = (i: number): number => cellWeight(book, ratio, i, j);
    const observed = [...book.ages.keys()].filter((i) => j < book.ages[i]);
    const recorded = observed.filter((i) => j >= book.unrecorded[i]);
    const usable = recorded.filter((i) => weightOf(i) > 0);
    if (recorded.length > 0 && (usable.length === 0 || usable.some((i) => uses(i, j)))) continue;
    if (judgement.selected[ratio].mean[j] !== null) {
      if (usable.length > 0) anchors.push([usable.reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a)), j]);
      continue;
    }
    // Λ is 0 with or without such cells, and a chain ladder has no others.
    const isNil = recorded.length > 0 && usable.every((i) => book.newClaims[i][j] === 0);
    if (ratio === "rate" && (isNil || (book.kind === "single" && j > 0))) continue;
    const period = book.periods[j];
    const ofTriangle = book.kind === "single" ? "" : ` of ${triangle}`;
    const selection = msg`select a value ${offer(select, `0@${period}`, "say")}.`;
    const excluded = msg`the exclusions leave period ${period}${ofTriangle} without data. Keep one of its cells`;
    if (recorded.length > 0) throw optionsFault("bad-judgement", msg`${excluded}, or ${selection}`);
    const unrecorded = `${triangle}, period ${period}: no movement into it is recorded. Add an earlier valuation`;
    throw refusal("too-few-cells", msg`${unrecorded}, or ${selection}`);
  }
  return anchors;
}
