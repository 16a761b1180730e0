// The reserve by the chain ladder, additive, Cape Cod and Bornhuetter–Ferguson methods.
import type { Book } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { cellFilter } from "../../model/estimation/judgement.js";
import { brief, faultAt, type Location } from "../../model/findings/findings.js";
import { sum } from "../../model/lists.js";
import { factorsToUltimate } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { type ByOrigin, withTotal } from "../by-origin.js";
import { refuseAsIfReserve, trendedExposure } from "../fitting/as-if.js";
import { fitMeans } from "../fitting/fitting.js";
import { incurredTriangle } from "./chain-ladder.js";

/** The latest incurred amount, and the reserve by each benchmark method. */
export interface Benchmarks {
  latest: number;
  chainLadder: number;
  additive: number;
  capeCod: number;
  /** Only with a prior rate. */
  bornhuetterFerguson?: number;
}

/** An origin's ultimate per unit of exposure, as expected before its claims were seen. */
export interface PriorRate {
  value: number;
  at: Location;
}

/** A prior rate this many times the data's own was typed in per cent. */
const MOST_PRIOR_MULTIPLE = 20;

/** Each period's increments per unit of exposure, over the cells that the chain ladder may use. */
function additiveRates({ incurred }: Book, fit: Fit, exposure: readonly number[]): number[] {
  const { spec, diagonalOf, periodCount } = fit;
  const uses = cellFilter(spec.judgement, "decay", diagonalOf);
  return Array.from({ length: periodCount }, (_, j) => {
    let [increments, exposures] = [0, 0];
    incurred.forEach((row, i) => {
      if (j >= row.length || !uses(i, j)) return;
      increments += row[j] - (row[j - 1] ?? 0);
      exposures += exposure[i];
    });
    return exposures > 0 ? increments / exposures : 0;
  });
}

function checkPriorRates(rates: readonly PriorRate[], exposure: readonly number[], own: number): void {
  rates.forEach(({ value, at }, i) => {
    if (value <= 0 && exposure[i] > 0)
      throw faultAt(
        "bad-rate",
        at,
        "the rate is blank, or not above 0. Give an expected ultimate per unit of exposure.",
      );
    if (own > 0 && value > MOST_PRIOR_MULTIPLE * own) {
      const problem = `${brief(value)} is over ${MOST_PRIOR_MULTIPLE} times the rate that the data show, ${brief(own)}.`;
      throw faultAt("bad-rate", at, `${problem} For ${brief(value)}%, give ${brief(value / 100)}.`);
    }
  });
}

/** @param given A book of any kind, with its exposure. */
export function benchmarks(given: Book, options: Options, priorRates?: readonly PriorRate[]): ByOrigin<Benchmarks> {
  refuseAsIfReserve(given, options);
  const book = incurredTriangle(given);
  const exposure = trendedExposure({ ...given, kind: "split" }, options);
  const fit = fitMeans(book, options);
  const { tail, excludedOrigins } = fit.spec.judgement;
  const latest = book.incurred.map((row) => row[row.length - 1]);
  const toUltimate = factorsToUltimate(fit);
  const developed = book.ages.map((age, i) => {
    if (toUltimate[age] > 0) return 1 / toUltimate[age];
    const problem =
      "the chain ladder takes this amount to 0, so it has no developed share. Exclude the cells that fall to 0.";
    throw faultAt("bad-amount", book.locate("new", i, age - 1), problem);
  });
  const used = [...latest.keys()].filter((i) => !excludedOrigins.includes(i));
  const usedUp = sum(used, (i) => exposure[i] * developed[i]);
  const capeCodRate = usedUp > 0 ? sum(used, (i) => latest[i]) / usedUp : 0;
  if (priorRates) checkPriorRates(priorRates, exposure, capeCodRate);
  const rates = additiveRates(book, fit, exposure);

  return withTotal(book, (i): Benchmarks => {
    const toCome = exposure[i] * (1 - developed[i]);
    const added = exposure[i] * sum(rates.slice(book.ages[i]));
    return {
      latest: latest[i],
      chainLadder: latest[i] * (toUltimate[book.ages[i]] - 1),
      additive: added * tail + latest[i] * (tail - 1),
      capeCod: capeCodRate * toCome,
      ...(priorRates && { bornhuetterFerguson: priorRates[i].value * toCome }),
    };
  });
}
