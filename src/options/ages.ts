import { MOST_ORIGINS, MOST_PERIODS } from "../model/data/book.js";
import { gaps, indices, leading } from "../model/lists.js";
import { type OptionKind, wholeNumber } from "./kinds.js";

const AGE = wholeNumber(0, MOST_PERIODS);
const LONGEST_WHOLE_RUN = 12;

/** A list in which an ellipsis carries on the step before it, as in 40,36,…,4. */
export const AGES: OptionKind<number[]> = {
  expects: `a list with commas, each ${AGE.expects}; 40,36,…,4 stands for even steps`,
  parse(text): number[] | undefined {
    const parts = text.split(",").map((part) => part.trim());
    const ages: number[] = [];
    for (const [k, part] of parts.entries()) {
      const age = AGE.parse(part);
      if (age !== undefined) {
        ages.push(age);
        continue;
      }
      if (!/^(…|\.\.\.)$/.test(part) || ages.length < 2 || ages.length > MOST_ORIGINS) return undefined;
      const [before, last] = ages.slice(-2);
      const steps = ((AGE.parse(parts[k + 1] ?? "") ?? NaN) - last) / (last - before);
      if (!Number.isInteger(steps) || steps < 1) return undefined;
      ages.push(...indices(1, steps).map((step) => last + step * (last - before)));
    }
    return ages;
  },
  write: writeAges,
};

/** Ages as the option takes them, with long runs shortened. */
export function writeAges(ages: readonly number[]): string {
  const between = gaps(ages);
  const parts: (number | string)[] = [];
  for (let k = 0; k < ages.length; k++) {
    const steps = leading(between.slice(k), (gap) => gap !== 0 && gap === between[k]);
    parts.push(ages[k]);
    if (steps < LONGEST_WHOLE_RUN) continue;
    parts.push(ages[k + 1], "…", ages[k + steps]);
    k += steps;
  }
  return parts.join(",");
}
