// A large-loss listing that no cedant wrote: it is drawn from the model below, which docs/pricing.md states too.
import type { InputCell, InputRange } from "../../input/range.js";
import type { SavedLayer } from "../../input/saved-layers.js";
import type { BySlot } from "../../input/slots.js";
import { indices } from "../../model/lists.js";
import { normal } from "../../random/normal.js";
import { poisson } from "../../random/poisson.js";
import { RandomStream } from "../../random/stream.js";

/** Premium and sizes are those of the priced year, in its money. */
export const LISTING_MODEL = {
  seed: 1,
  firstOrigin: 2016,
  pricedOrigin: 2026,
  premium: 50_000_000,
  premiumInflation: 0.03,
  /** Of the number of risks, and so of claims. */
  growth: 0.02,
  claims: 25,
  /** The final sizes are Pareto. */
  smallest: 200_000,
  shape: 1.8,
  inflation: 0.05,
  /** The share of claims reported by the end of the first year, the second… */
  reported: [0.45, 0.75, 0.9, 1],
  /** A claim's estimate in its first years, as a share of its final size, and the deviation of its logarithm. */
  estimates: [
    { share: 0.7, error: 0.25 },
    { share: 0.85, error: 0.15 },
    { share: 0.95, error: 0.05 },
  ],
  /** In each year's own money. A claim is listed from the year in which its estimate passes it. */
  threshold: 200_000,
};

export const EXAMPLE_LAYERS: readonly SavedLayer[] = [
  { priority: 500_000, limit: 500_000, aggregateDeductible: 500_000 },
  { priority: 1_000_000, limit: 1_000_000, reinstatements: 2, reinstatementRate: 1 },
  { priority: 2_000_000, limit: 3_000_000, reinstatements: 1, reinstatementRate: 1 },
];

export const EXAMPLE_PRICING = "nextExposure=50000000; trend=5%; exposureTrend=3%; threshold=200000";

const inThousands = (amount: number): number => 1000 * Math.round(amount / 1000);

/** One claim's estimate at the end of each of its origin's years so far; null before it is listed. */
function drawClaim(random: RandomStream, age: number): (number | null)[] {
  const { smallest, shape, inflation, reported, estimates, threshold } = LISTING_MODEL;
  const size = (smallest * random.uniform() ** (-1 / shape)) / (1 + inflation) ** age;
  const draw = random.uniform();
  const delay = reported.findIndex((share) => draw <= share);
  let isListed = false;
  return indices(0, age).map((year) => {
    if (year < delay) return null;
    const { share, error } = estimates[year - delay] ?? { share: 1, error: 0 };
    const estimate = inThousands(size * share * Math.exp(error * normal(random) - error ** 2 / 2));
    isListed ||= estimate > threshold;
    return isListed ? estimate : null;
  });
}

/** A row for each claim, with its incurred amount at each year end, and each origin's premium. */
export function exampleListing(): BySlot<InputRange> {
  const { seed, firstOrigin, pricedOrigin, premium, premiumInflation, growth, claims } = LISTING_MODEL;
  const random = new RandomStream(seed);
  const years = indices(0, pricedOrigin - firstOrigin).map((k) => firstOrigin + k);
  const listing: InputCell[][] = [["Claim", "Origin", ...years]];
  const exposure: InputCell[][] = [["Origin", "Premium"]];
  for (const origin of years) {
    const age = pricedOrigin - origin;
    const volume = (1 + growth) ** -age;
    exposure.push([origin, inThousands((premium * volume) / (1 + premiumInflation) ** age)]);
    for (let count = poisson(random, claims * volume); count > 0; count--) {
      const amounts = drawClaim(random, age);
      const before = years.slice(age).map(() => null);
      if (amounts.some(Boolean)) listing.push([`C${listing.length}`, origin, ...before, ...amounts]);
    }
  }
  return { listing: { cells: listing }, exposure: { cells: exposure } };
}
