import type { Book } from "../model/book.js";
import { estimateClaimRatio, termA, termB } from "../model/claim-ratio.js";
import { arrivalsPerKept, type ClaimSize, drift, intensity, outlook, periodsOf } from "../model/continuous.js";
import type { Fit } from "../model/fit.js";
import { regress } from "../model/regression.js";
import { NEW_ORIGIN } from "./reserve.js";
import { type Cell, itemsTable, type Table } from "./table.js";

/** Where every claim falls to nothing, δ and λ are infinite. */
const INFINITE = "infinite (Δ = 1)";

export function continuousParametersTable(book: Book, fit: Fit, size: ClaimSize): Table {
  const claimRatio = size.claimRatio ?? estimateClaimRatio(fit, fit.spec.judgement);
  const rows = periodsOf(fit, size).map((period, j): Cell[] => {
    const [a, b] = [termA(fit, j), termB(fit, j)];
    const isSelected = fit.spec.judgement.selected.rate.variance[j] !== null;
    const fitted = a + b * (isSelected ? period.meanClaim + period.spread : claimRatio);
    if (period.decay === 1) {
      const arrivals = period.rate === 0 ? 0 : INFINITE;
      return [book.periods[j], arrivals, arrivals, INFINITE, 0, a, b, fitted];
    }
    const arrivals = intensity(period);
    const volatility = 2 * period.scale * arrivalsPerKept(period.decay);
    return [book.periods[j], arrivals, arrivals * size.meanClaim, drift(period.decay), volatility, a, b, fitted];
  });
  return [["Period", "λ", "λE[Z]", "δ", "τ²", "A", "B", "Fitted Σ²"], ...rows];
}

export function claimSizeTable(book: Book, fit: Fit, size: ClaimSize): Table {
  const { claimRatio, pValue, rSquared } = regress(fit);
  const spread = (size.claimRatio ?? claimRatio) - size.meanClaim;
  const exposures = book.exposure.filter((exposure) => exposure > 0);
  const rates = periodsOf(fit, size)
    .filter(({ decay }) => decay < 1)
    .map(intensity);
  return itemsTable([
    ["X̂", claimRatio],
    ["p-value", pValue],
    ["R²", rSquared],
    ["E[Z]", size.meanClaim],
    ["Var Z", size.meanClaim * spread],
    ["Gamma shape", size.meanClaim / spread],
    ["Gamma rate", 1 / spread],
    ["Least expected count", Math.min(...rates) * Math.min(...exposures)],
    ["Greatest expected count", Math.max(...rates) * Math.max(...exposures)],
  ]);
}

/** A block of rows for each time. An undefined time is the default of the figures shown. */
export function outlookTable(
  book: Book,
  fit: Fit,
  size: ClaimSize,
  times: (number | undefined)[],
  show: "moments" | "zero",
): Table {
  const periods = periodsOf(fit, size);
  const { nextExposure } = fit.spec;
  const origins =
    nextExposure === undefined
      ? book.origins.map((label, i) => ({ label, past: book.incurred[i], exposure: book.exposure[i] }))
      : [{ label: NEW_ORIGIN, past: [], exposure: nextExposure }];
  const rows = times.flatMap((given) =>
    origins.map(({ label, past, exposure }): Cell[] => {
      const time = given ?? (show === "moments" ? periods.length : Math.min(past.length + 1, periods.length));
      if (time < past.length && !Number.isInteger(time)) return [label, time, "", ""];
      const age = Math.min(past.length, time);
      const { mean, variance, leastZeroChance, mostZeroChance } = outlook(
        periods,
        age,
        past[age - 1] ?? 0,
        exposure,
        time,
      );
      return [label, time, ...(show === "moments" ? [mean, variance] : [leastZeroChance, mostZeroChance])];
    }),
  );
  return [["Origin", "Time", ...(show === "moments" ? ["Mean", "Variance"] : ["Lower bound", "Upper bound"])], ...rows];
}
