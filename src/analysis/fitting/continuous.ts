// The fitted continuous-time model, without the bootstrap.
import type { Book, Label } from "../../model/data/book.js";
import { estimateClaimRatio, termA, termB } from "../../model/estimation/claim-ratio.js";
import type { ClaimSize, Outlook, Period } from "../../model/estimation/continuous.js";
import { arrivalsPerKept, drift, intensity, outlook, periodsOf } from "../../model/estimation/continuous.js";
import type { Fit } from "../../model/estimation/fit.js";
import { regress, type Regression } from "../../model/estimation/regression.js";
import { requireClaimRatio } from "../../model/estimation/requirements.js";
import type { Options } from "../../options/options.js";
import { continuous } from "../../simulation/methods/continuous.js";
import { NEW_ORIGIN } from "../by-origin.js";
import { choicesOf } from "../distribution/bootstrap.js";
import type { RunSettings } from "../distribution/simulator.js";
import { fitVariances } from "./fitting.js";

/**
 * One period's continuous-time parameters. Where Δ = 1 the drift is Infinity, and so are the intensities unless Λ = 0.
 */
export interface ContinuousParameters {
  period: Label;
  /** λ, and λE[Z]. */
  intensity: number;
  amountIntensity: number;
  /** δ and τ². */
  drift: number;
  volatility: number;
  /** Σ² as the model has it, which is a + b X. */
  a: number;
  b: number;
  fittedSigma2: number;
}

/** The regression for X, and the gamma law of claim sizes that follows. */
export interface ClaimSizeLaw extends Regression {
  meanClaim: number;
  variance: number;
  gammaShape: number;
  gammaRate: number;
  /** The expected number of claims in a cell. */
  leastCount: number;
  greatestCount: number;
}

/** C at a real development time. The figures are absent for a time between two past valuations, or before the first. */
export interface OriginOutlook extends Partial<Outlook> {
  origin: Label;
  time: number;
}

type ContinuousModel = { fit: Fit; size: ClaimSize; periods: Period[] };

/** The model that the bootstrap and the paths draw from. It uses their last-variance rule. */
export function continuousModel(book: Book, options: Options, settings: RunSettings): ContinuousModel {
  const fit = fitVariances(book, options, "zero");
  const size = continuous.prepare(book, fit, choicesOf(options, settings));
  return { fit, size, periods: periodsOf(fit, size) };
}

export function continuousParameters(book: Book, options: Options, settings: RunSettings): ContinuousParameters[] {
  const { fit, size, periods } = continuousModel(book, options, settings);
  requireClaimRatio(fit, size.claimRatio);
  const claimRatio = size.claimRatio ?? estimateClaimRatio(fit);
  return periods.map((period, j): ContinuousParameters => {
    const [a, b] = [termA(fit, j), termB(fit, j)];
    const isSelected = fit.spec.judgement.selected.rate.variance[j] !== null;
    const endsAll = period.decay === 1;
    const arrivals = endsAll && period.rate !== 0 ? Infinity : intensity(period);
    return {
      period: book.periods[j],
      intensity: arrivals,
      amountIntensity: arrivals * size.meanClaim,
      drift: endsAll ? Infinity : drift(period.decay),
      volatility: 2 * period.scale * arrivalsPerKept(period.decay),
      a,
      b,
      fittedSigma2: a + b * (isSelected ? period.meanClaim + period.spread : claimRatio),
    };
  });
}

export function claimSize(book: Book, options: Options, settings: RunSettings): ClaimSizeLaw {
  const { fit, size, periods } = continuousModel(book, options, settings);
  const { meanClaim } = size;
  const spread = requireClaimRatio(fit, size.claimRatio, meanClaim) - meanClaim;
  const exposures = fit.spec.exposure.filter((exposure) => exposure > 0);
  const rates = periods.filter(({ decay }) => decay < 1).map(intensity);
  return {
    ...regress(fit),
    meanClaim,
    variance: meanClaim * spread,
    gammaShape: meanClaim / spread,
    gammaRate: 1 / spread,
    leastCount: Math.min(...rates) * Math.min(...exposures),
    greatestCount: Math.max(...rates) * Math.max(...exposures),
  };
}

/** Each origin at each time. "next" is one period after the origin's latest, and "last" the last period. */
export function outlooks(
  book: Book,
  options: Options,
  settings: RunSettings,
  times: readonly (number | "next" | "last")[],
): OriginOutlook[] {
  const { fit, periods } = continuousModel(book, options, settings);
  const origins =
    options.nextExposure === undefined
      ? book.origins.map((origin, i) => ({
          origin,
          past: book.incurred[i],
          from: book.unrecorded[i],
          exposure: fit.spec.exposure[i],
        }))
      : [{ origin: NEW_ORIGIN, past: [], from: 0, exposure: options.nextExposure }];
  return times.flatMap((given) =>
    origins.map(({ origin, past, from, exposure }): OriginOutlook => {
      const named = { next: Math.min(past.length + 1, periods.length), last: periods.length };
      const time = typeof given === "number" ? given : named[given];
      if (time < from || (time < past.length && !Number.isInteger(time))) return { origin, time };
      const age = Math.min(past.length, time);
      return { origin, time, ...outlook(periods, age, past[age - 1] ?? 0, exposure, time) };
    }),
  );
}
