import { BOOTSTRAP_FORMULAS } from "./declarations/bootstrap.js";
import { CLAIMS_FORMULAS } from "./declarations/claims.js";
import { CONTINUOUS_FORMULAS } from "./declarations/continuous.js";
import { PORTFOLIO_FORMULAS } from "./declarations/portfolio.js";
import { RESERVE_FORMULAS } from "./declarations/reserve.js";
import { VALIDATION_FORMULAS } from "./declarations/validation.js";
import { YEAR_END_FORMULAS } from "./declarations/year-end.js";
import type { Formula } from "./formula.js";

const DECLARED = {
  ...RESERVE_FORMULAS,
  ...BOOTSTRAP_FORMULAS,
  ...CONTINUOUS_FORMULAS,
  ...CLAIMS_FORMULAS,
  ...PORTFOLIO_FORMULAS,
  ...VALIDATION_FORMULAS,
  ...YEAR_END_FORMULAS,
};

/** The name of a formula, such as "SCHNIEPER.RESERVE". */
export type FormulaName = keyof typeof DECLARED;

export const FORMULAS: Record<FormulaName, Formula> = DECLARED;
export const FORMULA_NAMES = ["SCHNIEPER.", "CT."].flatMap((prefix) =>
  Object.keys(FORMULAS).filter((name) => name.startsWith(prefix)),
) as FormulaName[];

/** The formula of a name in any letter case. */
export function formulaNamed(name: string): FormulaName | undefined {
  return FORMULA_NAMES.find((each) => each === name.toUpperCase());
}
