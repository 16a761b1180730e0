import { anyText, numberWhere, positive } from "./kinds.js";
import type { Option } from "./option.js";

/** A rate of 0.5 or more was most likely typed in per cent. */
const yearlyRate = numberWhere(
  "a yearly rate above −50% and below 50%: for five per cent, 5% or 0.05",
  (value) => Math.abs(value) < 0.5,
);

const amount = numberWhere("an amount from 0", (value) => value >= 0 && value <= 1e30);

/** Options for pricing a new origin. */
export const PRICING_OPTIONS = {
  nextExposure: {
    kind: positive,
    help: "Describes the ultimate loss of a new origin with this exposure, in place of the reserve.",
    changesMeaning: true,
    field: { label: "Next exposure", hint: "Of the origin that is priced, in its money." },
  },
  trend: {
    kind: yearlyRate,
    help: "Revalues each of a listing's claims at this yearly rate, before the layer is cut.",
    default: 0,
    changesMeaning: true,
    field: { label: "Claims trend", placeholder: "None", hint: "A year, such as 5%.", isRate: true },
  },
  exposureTrend: {
    kind: yearlyRate,
    help: "Revalues the exposures at this yearly rate. That of a new origin is taken as revalued already.",
    default: 0,
    field: { label: "Exposure trend", placeholder: "None", hint: "A year, such as 3%.", isRate: true },
  },
  trendTo: {
    kind: anyText,
    help: "The origin in whose money revalued amounts are. By default, the one after the latest.",
    field: { label: "In the money of", placeholder: "The next origin" },
  },
  threshold: {
    kind: positive,
    help: "The amount above which the cedant lists a claim. A priority that the revalued listing cannot support is refused.",
    changesMeaning: true,
    field: { label: "Listing's threshold", placeholder: "None", hint: "The cedant lists only claims above it." },
  },
  aggregateDeductible: {
    kind: amount,
    help: "Comes off a new origin's loss for the year.",
    default: 0,
    changesMeaning: true,
    field: { label: "Aggregate deductible", placeholder: "None" },
  },
  aggregateLimit: {
    kind: positive,
    help: "The most that is paid of a new origin's loss for the year, after the aggregate deductible.",
    changesMeaning: true,
    field: { label: "Aggregate limit", placeholder: "None" },
  },
} satisfies Record<string, Option>;
