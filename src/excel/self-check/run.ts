import { CancelledError } from "../../runner/runner.js";
import { messageOf } from "../../model/findings/findings.js";
import { describeExcel, Scratch } from "../workbook/scratch.js";
import { FORMULA_ITEMS } from "./formula-items.js";
import { PANE_ITEMS } from "./pane-items.js";
import { type Surroundings, Trial } from "./trial.js";

/** The apostrophe and the space make every address a hard one. */
const SHEET_NAME = "Schnieper's check";

/** Tries the add-in in this Excel, and gives a line for each item. @throws CancelledError, after tidying up */
export async function selfCheck(pane: Surroundings): Promise<string> {
  const trial = new Trial(pane);
  const lines: string[] = [];
  let failures = 0;
  const attempt = async (title: string, step: () => Promise<unknown>): Promise<void> => {
    try {
      await step();
      lines.push(`pass  ${title}`);
    } catch (error) {
      failures++;
      lines.push(`FAIL  ${title}: ${messageOf(error)}`);
    }
  };

  await attempt("Adding a sheet", async () => (trial.scratch = await Scratch.add(SHEET_NAME)));
  for (const [title, item] of Object.entries({ ...FORMULA_ITEMS, ...PANE_ITEMS })) {
    if (!pane.context.signal?.aborted) await attempt(title, () => item(trial));
  }
  const { scratch } = trial;
  let isTidy = true;
  const leftBehind = (error: unknown): never => {
    isTidy = false;
    throw new Error(`${messageOf(error)} If the sheet “${scratch?.name}” is still there, delete it.`);
  };
  if (scratch) await attempt("Removing the sheet", () => scratch.remove().catch(leftBehind));
  if (pane.context.signal?.aborted && isTidy) throw new CancelledError();

  const verdict = failures > 0 ? `${failures} of ${lines.length} failed` : `all ${lines.length} passed`;
  const facts = [...(await describeExcel()), `Browser: ${navigator.userAgent}`];
  return [`Schnieper self-check: ${verdict}`, "", ...lines, "", ...facts].join("\n");
}
