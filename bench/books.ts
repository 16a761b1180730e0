import type { BookData } from "../src/model/data/book.js";
import { feller } from "../src/random/feller.js";
import { gamma } from "../src/random/gamma.js";
import { poisson } from "../src/random/poisson.js";
import { RandomStream } from "../src/random/stream.js";

/** A square book whose cells are much like the paper's: some fifteen new claims each, and mild development. */
export function syntheticBook(size: number): BookData {
  const random = new RandomStream(size);
  const [newClaims, decrease]: number[][][] = [[], []];
  for (let i = 0; i < size; i++) {
    [newClaims[i], decrease[i]] = [[], []];
    for (let j = 0, incurred = 0; j < size - i; j++) {
      const kept = feller(random, incurred * 0.95, 0.8);
      newClaims[i][j] = 4 * gamma(random, poisson(random, 20 - (10 * j) / size) / 4);
      decrease[i][j] = incurred - kept;
      incurred = kept + newClaims[i][j];
    }
  }
  return { newClaims, decrease, exposure: Array(size).fill(1) };
}

/** A book as the three ranges of a formula. */
export function rangesOf({ newClaims, decrease, exposure }: BookData) {
  const square = (rows: BookData["decrease"]) => rows.map((row) => rows[0].map((_, j) => row[j] ?? null));
  return [square(newClaims), square(decrease), exposure.map((value) => [value])];
}
