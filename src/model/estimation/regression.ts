import betainc from "@stdlib/math-base-special-betainc";
import { estimateClaimRatio, regressionResponse, regressionWeight, termB } from "./claim-ratio.js";
import type { Fit } from "./fit.js";

export interface Regression {
  claimRatio: number;
  /** Two-sided, of X = 0, by Student's t. Undefined with fewer than two periods. */
  pValue?: number;
  /** Uncentred, as the line has no intercept. */
  rSquared?: number;
}

/** The regression for X with its diagnostics. A period with no new claims lies at the origin and is no evidence. */
export function regress(fit: Fit): Regression {
  const { judgement } = fit.spec;
  const claimRatio = estimateClaimRatio(fit);
  let [points, residualSquares, totalSquares] = [0, 0, 0];
  for (let j = 0; j < fit.periodCount; j++) {
    const weight = regressionWeight(fit, judgement, j);
    const response = regressionResponse(fit, judgement, j);
    if (weight === 0 || (response === 0 && termB(fit, j) === 0)) continue;
    points++;
    residualSquares += weight * (response - claimRatio * termB(fit, j)) ** 2;
    totalSquares += weight * response ** 2;
  }
  if (points < 2 || totalSquares === 0) return { claimRatio };
  const unexplained = Math.min(residualSquares / totalSquares, 1);
  return { claimRatio, pValue: betainc(unexplained, (points - 1) / 2, 0.5), rSquared: 1 - unexplained };
}
