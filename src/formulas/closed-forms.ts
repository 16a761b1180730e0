import { readTimes } from "../input/run-arguments.js";
import type { ClaimSize } from "../model/continuous.js";
import type { Fit } from "../model/fit.js";
import { burningCost } from "../model/prediction.js";
import { claimSizeOf, hasVariances, requireClaimRatio, requireSimulable } from "../model/requirements.js";
import { claimSizeTable, continuousParametersTable, outlookTable } from "../tables/continuous.js";
import { quantileTable } from "../tables/distribution.js";
import { parametersTable, projectionTable, residualCells, residualsTable, summaryTable } from "../tables/reserve.js";
import { type Table, triangleTable } from "../tables/table.js";
import type { Call } from "./call.js";
import { fitMeans, fitVariances, totalMsep, totalReserve } from "./fitting.js";
import { fittedTotal } from "./study.js";

export function reserve({ book, options }: Call): number {
  return totalReserve(fitMeans(book, options));
}

export function msep({ book, options }: Call): number {
  return totalMsep(book, fitVariances(book, options, "mack"), options);
}

export function rate({ book, options }: Call): number {
  return burningCost(fitMeans(book, options));
}

export function summary({ book, options }: Pick<Call, "book" | "options">): Table {
  return summaryTable(book, fitVariances(book, options, "mack"), options.order ?? "full");
}

export function parameters({ book, options }: Call): Table {
  const fit = fitMeans(book, options);
  return parametersTable(book, fit, hasVariances(fit) || options.lastVariance === "zero");
}

export function project({ book, options }: Call): Table {
  const { show } = options;
  if (show === "observed") return triangleTable(book, book.incurred);
  if (show === "variance") return projectionTable(book, fitVariances(book, options, "mack"), show);
  return projectionTable(book, fitMeans(book, options), show === "new" || show === "decrease" ? show : "incurred");
}

export function residuals({ book, options }: Call): Table {
  const fit = fitMeans(book, options);
  if (!options.show) return residualsTable(book, fit);
  return triangleTable(book, residualCells(book, fit, options.show === "new" ? "rate" : "decay"));
}

export function quantiles({ book, options, levels }: Call): Table {
  const law = (options.law ?? options.method) === "gamma" ? "gamma" : "lognormal";
  return quantileTable(fittedTotal(book, options, law).total, levels);
}

/** These describe the model that CT.BOOTSTRAP and CT.PATHS draw from, so they share its last-variance rule. */
export function continuousModel(call: Call): [Fit, ClaimSize] {
  const { book, options } = call;
  const fit = fitVariances(book, options, "zero");
  requireSimulable(book, fit, "continuous");
  return [fit, claimSizeOf(fit, call.meanClaim, options.claimRatio)];
}

export function continuousParameters(call: Call): Table {
  const [fit, size] = continuousModel(call);
  requireClaimRatio(fit, size.claimRatio);
  return continuousParametersTable(call.book, fit, size);
}

export function claimSize(call: Call): Table {
  const [fit, size] = continuousModel(call);
  requireClaimRatio(fit, size.claimRatio, size.meanClaim);
  return claimSizeTable(call.book, fit, size);
}

export function outlook(call: Call, show: "moments" | "zero"): Table {
  const { book } = call;
  return outlookTable(
    book,
    ...continuousModel(call),
    readTimes(call.ranges.time, book.periods.length) ?? [undefined],
    show,
  );
}
