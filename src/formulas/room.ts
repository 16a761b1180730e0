import { refusal } from "../model/findings/findings.js";

/** Excel on the web has hung on twice as many. */
const MOST_CELLS = 50_000;

/** Refuses a spill that would be too large. `alternative` is a cure besides a lower M. */
export function requireRoom(replicates: number, cellsEach: number, alternative: string = ""): void {
  if (replicates * cellsEach <= MOST_CELLS) return;
  const most = Math.floor(MOST_CELLS / cellsEach);
  const cure = most > 0 ? `Lower M to ${most}${alternative && `, or ${alternative}`}` : `To fit, ${alternative}`;
  throw refusal("past-limit", `M: the result would pass the limit of ${MOST_CELLS} cells. ${cure}.`);
}
