import type { Finding } from "../../model/findings.js";
import { type Position, quote } from "../cells/grid.js";
import type { Frame } from "./frame.js";

const IBNER = /\bibner\b|incurred but not enough/i;
const INCURRED = /incurred(?! but not)/i;
/** Takes a negation with the word, since older Macs cannot read a lookbehind. */
const CUMULATIVE_WORDS = /(non[- ]?|not |de-?)?cumulat(?:ive|e(?=d))/gi;
const CUMULATIVE = { test: (text: string) => [...text.matchAll(CUMULATIVE_WORDS)].some(([, negation]) => !negation) };

type Words = Pick<RegExp, "test">;

function saying({ grid, titles = [] }: Frame, words: Words): Position | undefined {
  return titles.find((at) => words.test(grid.text(...at) ?? ""));
}

/** Refuses triangles whose titles say that they hold something else, until an option settles it. */
export function checkTitles(first: Frame, second: Frame): Finding[] {
  const { options } = first.grid;
  const refuse = (frame: Frame, words: Words, cure: string): void => {
    const at = saying(frame, words);
    if (at) throw frame.grid.faultAt("title-disagrees", at, `the title says ${quote(frame.grid.cell(...at))}. ${cure}`);
  };
  const isOpen = options.second === undefined && !saying(second, /decrease/i);
  if (isOpen) {
    const otherwise = "or second=decrease if a fall is positive.";
    refuse(second, /increase/i, `Add option second=increase if a rise is positive, ${otherwise}`);
    const cure = "Add option second=incurred for amounts to date, second=increase if a rise is positive,";
    refuse(second, INCURRED, `${cure} ${otherwise}`);
  }
  if (options.cumulative === undefined) {
    for (const frame of options.second === "incurred" ? [first] : [first, second])
      refuse(frame, CUMULATIVE, "Add option cumulative=yes for running totals, or cumulative=no for increments.");
  }
  const at = (isOpen && saying(second, IBNER)) || (!options.second && saying(second, /increase.*decrease/i));
  const problem =
    "the amounts are read as decreases: a positive one lowers incurred. If it raises it, add option second=increase.";
  return at ? [second.grid.finding("sign-assumed", at, problem)] : [];
}
