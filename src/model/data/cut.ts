// Cuts claim histories to a layer, and sums them into triangles.
import { refusal } from "../findings/findings.js";
import { msg, theOption } from "../findings/phrase.js";
import type { ClaimHistories, ClaimTriangles, Layer } from "./claims.js";

export function checkLayer({ priority, limit }: Layer): void {
  if (!(priority >= 0 && priority < Infinity))
    throw refusal("bad-argument", `priority: ${priority} is not an amount of 0 or more. Correct it.`);
  if (!(limit > 0)) throw refusal("bad-argument", `limit: ${limit} is not above 0. Leave it out for no limit.`);
}

const inLayer = (amount: number, { priority, limit }: Layer): number => Math.min(Math.max(amount - priority, 0), limit);

/**
 * Sums each claim's movements in the layer into N and D. A movement is new if the claim stood at 0 in the layer at the
 * end of the period before. An opening amount stands in N, but is no new claim.
 *
 * @param factors for each origin, what its claims are multiplied by before they are cut
 */
export function cutToLayer(histories: ClaimHistories, layer: Layer, factors?: readonly number[]): ClaimTriangles {
  checkLayer(layer);
  const { origin, start, period, incurred, ages, origins, periods, step, unrecorded, findings } = histories;
  const triangle = <Cell>(cell: () => Cell): Cell[][] => ages.map((age) => Array.from({ length: age }, cell));
  const [newClaims, decrease] = [triangle(() => 0), triangle(() => 0)];
  const amounts = triangle((): number[] => []);
  const reached = ages.map(() => 0);
  origin.forEach((i, claim) => {
    let [opening, hasReached] = [0, false];
    for (let entry = start[claim]; entry < start[claim + 1]; entry++) {
      const j = period[entry];
      const closing = inLayer(incurred[entry] * (factors?.[i] ?? 1), layer);
      if (opening > 0) decrease[i][j] += opening - closing;
      else if (closing > 0) {
        newClaims[i][j] += closing;
        if (j >= (unrecorded?.[i] ?? 0)) amounts[i][j].push(closing);
      }
      opening = closing;
      hasReached ||= closing > 0;
    }
    if (hasReached) reached[i]++;
  });
  const counts = amounts.map((row) => row.map(({ length }) => length));
  const triangles = { newClaims, decrease, reached, counts, amounts, origins, periods, step, findings };
  return { layer: { priority: layer.priority, limit: layer.limit }, ...triangles, ...(unrecorded && { unrecorded }) };
}

/** The layer's cumulative paid triangle. Cells before an origin's first recorded valuation are 0. */
export function paidInLayer(histories: ClaimHistories, layer: Layer, factors?: readonly number[]): number[][] {
  checkLayer(layer);
  const { origin, start, period, paid, paidFault, ages } = histories;
  const fix = msg`Add it, or name it with ${theOption("columns", "paid:NAME")}.`;
  if (!paid) throw paidFault ?? refusal("missing-column", msg`listing: there is no column "paid". ${fix}`);
  const triangle = ages.map((age) => new Array<number>(age).fill(0));
  origin.forEach((i, claim) => {
    for (let entry = start[claim]; entry < start[claim + 1]; entry++) {
      const amount = inLayer(paid[entry] * (factors?.[i] ?? 1), layer);
      const until = entry + 1 < start[claim + 1] ? period[entry + 1] : ages[i];
      for (let j = period[entry]; j < until; j++) triangle[i][j] += amount;
    }
  });
  return triangle;
}
