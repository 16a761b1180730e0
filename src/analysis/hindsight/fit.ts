// Fits model error's constants to actual outcomes.
import type { Label } from "../../model/data/book.js";
import { ascending, sum } from "../../model/lists.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import type { Forecast } from "./square.js";

/** In hundredths: the start, which does not depend on the data, the first step, and the most that the option takes. */
const [START, FIRST_STEP, MOST] = [24, 16, 200];
/** The two shares can stand in for each other, so the valley runs along the last two directions. */
// prettier-ignore
const DIRECTIONS = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, -1], [-1, 1]];

/**
 * The two shares with the lowest score, to two decimals, by a pattern search.
 *
 * @param pause Called between trials, so that the search can be cancelled.
 */
export async function fitShares(
  forecasts: readonly Forecast[],
  skew: number,
  pause: () => Promise<void>,
): Promise<ModelErrorConstants> {
  const constantsAt = ([movement, error]: number[]): ModelErrorConstants => ({
    movement: movement / 100,
    error: error / 100,
    skew,
  });
  const tried = new Set<string>();
  let best = { point: [START, START], score: Infinity };
  const improves = async (point: number[]): Promise<boolean> => {
    if (tried.has(String(point))) return false;
    tried.add(String(point));
    await pause();
    const score = sum(forecasts, (each) => each.shocked(constantsAt(point)).score);
    if (score >= best.score) return false;
    best = { point, score };
    return true;
  };
  await improves(best.point);
  for (let step = FIRST_STEP; step >= 1;) {
    let hasMoved = false;
    for (const direction of DIRECTIONS) {
      const point = best.point.map((value, k) => Math.min(Math.max(value + step * direction[k], 0), MOST));
      if (await improves(point)) hasMoved = true;
    }
    if (!hasMoved) step /= 2;
  }
  return constantsAt(best.point);
}

/** Each once: numbers by size, and then text by its characters, which is the same in every locale. */
export function sortedLabels(labels: readonly (Label | undefined)[]): Label[] {
  const distinct = [...new Set(labels)];
  const numbers = ascending(distinct.filter((label) => typeof label === "number"));
  return [...numbers, ...distinct.filter((label) => typeof label === "string").sort()];
}

/** Insurers go to the two halves by turns. There is one rule and no seed, so that no one can pick a split. */
export function halvesOf(insurers: readonly (Label | undefined)[]): number[] {
  const places = new Map<Label | undefined, number>(sortedLabels(insurers).map((insurer, k) => [insurer, k]));
  return insurers.map((insurer) => places.get(insurer)! % 2);
}
