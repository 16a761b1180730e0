import type { Location } from "../findings/findings.js";
import { shortFormat } from "../short-format.js";
import type { Layer } from "./claims.js";

/** A year's loss X to a layer becomes min(max(X − deductible, 0), limit). */
export interface AggregateTerms {
  aggregateDeductible: number;
  /** Infinity for none. */
  aggregateLimit: number;
}

/** A layer of a tower, with its terms. */
export interface TreatyLayer extends Layer, Partial<AggregateTerms> {
  /** How many times the limit is restored. Default: without end. */
  reinstatements?: number;
  /** What restoring a whole limit costs, as a share of the premium. Default 0. */
  reinstatementRate?: number;
  /** The cell of its priority. */
  at?: Location;
}

/** As in "1.5m xs 500k", unrounded. */
export function layerName({ priority, limit }: Layer): string {
  const amount = (value: number): string => shortFormat(value, 12)(value);
  return `${limit === Infinity ? "Unlimited" : amount(limit)} xs ${amount(priority)}`;
}
