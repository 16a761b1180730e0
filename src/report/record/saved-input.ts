// What a report was computed from, in a form that a page can carry and that can be read again.
import type { ClaimHistories } from "../../model/data/claims.js";
import { indices } from "../../model/lists.js";
import type { ReportInput, ReportRequest } from "../input.js";
import { cachedHistories, rangeOfHistories } from "../listing-cache.js";

type Request = ReportRequest;
type Arrays = "origin" | "start" | "period" | "incurred";
/** A listing without its claims' names, dates and other columns. */
type SavedClaims = Omit<ClaimHistories, Arrays | "paid" | "paidFault"> & Record<Arrays, number[]> & { paid?: number[] };

export interface SavedInput {
  /** Without the range of a listing. */
  reading: [Request["kind"], Request["ranges"], Request["layer"], Request["options"], job: string];
  claims?: SavedClaims;
  settings: Pick<Request, "meanClaim" | "replicates" | "seed" | "levels" | "optionsText">;
}

export function saveInput({ request, data, options }: ReportInput): SavedInput {
  const { kind, ranges: all, layer, options: given, job, ...settings } = request;
  const { listing, ...ranges } = all;
  // A tower revalues its claims, and looks for a threshold among the smallest.
  const floor = data.tower ? -Infinity : layer.priority;
  const claims = listing && saveClaims(cachedHistories(listing, options), floor, data.layerPaid !== undefined);
  return { reading: [kind, ranges, layer, given, job], claims, settings };
}

export function restoreRequest({ reading, claims, settings }: SavedInput): Request {
  const [kind, ranges, layer, options, job] = reading;
  const listing = claims && { listing: rangeOfHistories(restoreClaims(claims)) };
  return { ...settings, job, kind, ranges: { ...listing, ...ranges }, layer, options };
}

/** Only the claims that ever pass `floor`: the others add nothing to a layer above it. */
function saveClaims(histories: ClaimHistories, floor: number, withPaid: boolean): SavedClaims {
  const { origin, start, period, incurred, paid: allPaid, paidFault: _, ...shape } = histories;
  const paid = withPaid ? allPaid : undefined;
  const entriesOf = (claim: number): number[] => indices(start[claim], start[claim + 1]);
  const kept = [...origin.keys()].filter((claim) =>
    entriesOf(claim).some((entry) => incurred[entry] > floor || (paid && paid[entry] > floor)),
  );
  const entries = kept.flatMap(entriesOf);
  let count = 0;
  return {
    ...shape,
    origin: kept.map((claim) => origin[claim]),
    start: [0, ...kept.map((claim) => (count += start[claim + 1] - start[claim]))],
    period: entries.map((entry) => period[entry]),
    incurred: entries.map((entry) => incurred[entry]),
    paid: paid && entries.map((entry) => paid[entry]),
  };
}

function restoreClaims({ origin, start, period, incurred, paid, ...shape }: SavedClaims): ClaimHistories {
  return {
    ...shape,
    origin: Uint16Array.from(origin),
    start: Int32Array.from(start),
    period: Uint16Array.from(period),
    incurred: Float64Array.from(incurred),
    ...(paid && { paid: Float64Array.from(paid) }),
  };
}
