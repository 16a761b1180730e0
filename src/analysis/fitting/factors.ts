// The chain ladder's development factors of a single triangle.
import type { Book, Label } from "../../model/data/book.js";
import { factorsToUltimate } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { fitMeans } from "./fitting.js";
import { parameters } from "./parameters.js";

export interface DevelopmentFactor {
  from: Label;
  to: Label;
  factor: number;
  /** From the earlier period, with any tail. */
  toUltimate: number;
  /** Mack's σ², which is T². Undefined where the triangle is too small to estimate any. */
  variance: number | undefined;
}

export function developmentFactors(book: Book, options: Options): DevelopmentFactor[] {
  const toUltimate = factorsToUltimate(fitMeans(book, options));
  const [, ...later] = parameters(book, options);
  return later.map(({ period, delta, t2 }, j) => ({
    from: book.periods[j],
    to: period,
    factor: 1 - delta,
    toUltimate: toUltimate[j + 1],
    variance: t2,
  }));
}
