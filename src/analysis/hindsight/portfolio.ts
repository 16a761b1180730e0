// Compares the quantiles of each insurer's total with its actual outcome.
import { sum } from "../../model/lists.js";
import { DEFAULT_CORRELATION } from "../../model/prediction/correlation.js";
import type { Options } from "../../options/options.js";
import { portfolio } from "../distribution/portfolio.js";
import type { Simulator } from "../distribution/simulator.js";
import { type Shares, sharesOf } from "./score.js";
import { cropped, type Forecast, type Square, upperTriangle } from "./square.js";

const CORRELATIONS = [0, DEFAULT_CORRELATION, 1];

/** Over the insurers that have several books. */
export interface PortfoliosTally {
  correlation: number;
  insurers: number;
  books: number;
  plain: Shares;
  withModelError: Shares;
}

/** A tally for each correlation, or none if no insurer has several of these books. */
export async function portfoliosInHindsight(
  books: readonly { name: string; square: Square; forecast: Forecast }[],
  runs: Record<"plain" | "withModelError", Options>,
  newest: number | undefined,
  simulator: Simulator,
): Promise<PortfoliosTally[]> {
  const insurers = [...new Set(books.map(({ square }) => square.insurer))]
    .map((insurer) => books.filter(({ square }) => square.insurer === insurer))
    .filter(({ length }) => length > 1);
  if (insurers.length === 0) return [];
  const percentiles = CORRELATIONS.map(() => ({ plain: [] as number[], withModelError: [] as number[] }));
  for (const own of insurers) {
    const outcome = sum(own, (book) => book.forecast.outcome);
    for (const run of ["plain", "withModelError"] as const) {
      const segments = own.map(({ name, square }, k) => {
        return { name: `${k + 1}. ${name}`, book: upperTriangle(cropped(square.amounts, newest)), options: runs[run] };
      });
      for (const [k, correlation] of CORRELATIONS.entries())
        percentiles[k][run].push((await portfolio(segments, correlation, simulator)).total.probabilityUpTo(outcome));
    }
  }
  return percentiles.map(({ plain, withModelError }, k) => ({
    correlation: CORRELATIONS[k],
    insurers: insurers.length,
    books: insurers.flat().length,
    plain: sharesOf(plain),
    withModelError: sharesOf(withModelError),
  }));
}
