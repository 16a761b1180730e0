import { messageOf } from "../../model/findings/findings.js";
import { CancelledError } from "../../runner/runner.js";
import { inWorkbook } from "../workbook/batch.js";
import { FORMULA_ITEMS } from "./formula-items.js";
import { PANE_ITEMS } from "./pane-items.js";
import { type Surroundings, Trial } from "./trial.js";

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

  await attempt("Adding a sheet", () => trial.addSheet());
  for (const [title, item] of Object.entries({ ...FORMULA_ITEMS, ...PANE_ITEMS })) {
    if (!pane.context.signal?.aborted) await attempt(title, () => item(trial));
  }
  let isTidy = true;
  const leftBehind = (error: unknown): never => {
    isTidy = false;
    throw new Error(`${messageOf(error)} If the sheet “${trial.scratch}” is still there, delete it.`);
  };
  if (trial.scratch) await attempt("Removing the sheet", () => trial.removeSheet().catch(leftBehind));
  if (pane.context.signal?.aborted && isTidy) throw new CancelledError();

  const verdict = failures > 0 ? `${failures} of ${lines.length} failed` : `all ${lines.length} passed`;
  const facts = [...(await describeExcel()), `Browser: ${navigator.userAgent}`];
  return [`Schnieper self-check: ${verdict}`, "", ...lines, "", ...facts].join("\n");
}

/** Excel's build and locale. An older Excel may not tell them all. */
async function describeExcel(): Promise<string[]> {
  const { diagnostics, displayLanguage, contentLanguage } = Office.context;
  const habits = await inWorkbook(async (context) => {
    const application = context.workbook.application.load(["decimalSeparator", "calculationMode"]);
    await context.sync();
    return `Decimal mark: "${application.decimalSeparator}"; calculation: ${application.calculationMode}`;
  }).catch(() => "Decimal mark: unknown");
  return [
    `Excel: ${diagnostics?.version ?? "unknown build"} on ${diagnostics?.platform ?? "an unknown platform"}`,
    `Language: ${displayLanguage}; editing: ${contentLanguage}`,
    habits,
  ];
}
