import type { Label } from "../data/book.js";
import type { Series } from "../data/series.js";
import { brief, faultAt } from "../findings/findings.js";
import { readAxis } from "../labels/axis.js";

/** The value today of 1 that is due in so many years. */
export type Discount = (years: number) => number;

/** A rate of 0.5 or more was most likely typed in per cent. */
const MOST_RATE = 0.5;
/** A curve passes through 0 only between rates this near to it. Any other 0 is a blank, as Excel may pass one. */
const NEAR_ZERO = 0.01;

/** The year that a label such as 5, "5Y", "60 months" or 2030 names. Undefined for a date, or for words alone. */
function yearOf(label: Label | undefined): number | undefined {
  if (typeof label !== "string") return label;
  const { order, unit = 12, calendar, length } = readAxis([label]);
  if (!order || (calendar && length !== 12)) return undefined;
  return (order[0] * unit) / 12;
}

function ratesOf(curve: Series): number[] {
  const years = curve.map(({ label }) => yearOf(label));
  const first = years[0] ?? 1;
  return curve.map(({ value = 0, label, at }, k) => {
    const refuse = (problem: string): never => {
      throw faultAt("bad-rate", at, problem);
    };
    const isInTurn = (first === 1 || first > 1900) && years[k] === first + k;
    if (curve.length > 1 && years[k] !== undefined && !isInTurn)
      refuse(`this is labelled ${label}, in the place of year ${k + 1}. Give a rate for each year, from the first.`);
    if (!value && [curve[k - 1], curve[k + 1]].some((near) => Math.abs(near?.value ?? 0) > NEAR_ZERO))
      refuse(`year ${k + 1} has no rate. Give one for each year.`);
    if (Math.abs(value) < MOST_RATE) return value;
    return refuse(
      `${brief(value)} would be ${brief(100 * value)}% a year. For ${brief(value)}%, give ${brief(value / 100)}.`,
    );
  });
}

/** One rate serves all years. On a curve, a payment takes the spot rate of the year in which it falls. */
export function discountBy(curve: Series | undefined): Discount {
  if (!curve) return () => 1;
  const rates = ratesOf(curve);
  return (years) => {
    const year = Math.ceil(years - 1e-9);
    if (rates.length === 1 || year <= rates.length) return (1 + rates[Math.min(year, rates.length) - 1]) ** -years;
    const problem = `the curve ends here, at year ${rates.length}, but year ${year} is needed. Extend it, if need be with its last rate.`;
    throw faultAt("short-curve", curve[curve.length - 1].at, problem);
  };
}
