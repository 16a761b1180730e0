// The sections that say something else of one cumulative triangle.
import { backtest as backtestOf } from "../../analysis/checks/backtest.js";
import { chainLadder } from "../../analysis/reserve/chain-ladder.js";
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import { changeBacktestTable } from "../../formulas/tables/single.js";
import { asInputError } from "../../model/findings/findings.js";
import type { Block } from "../blocks.js";
import type { Section } from "../section.js";
import { tableBlock } from "../tabulate.js";
import { backtest, residualPart } from "./model.js";
import {
  amountFigure,
  errorSplit,
  keyQuantiles,
  riskTablePart,
  ruleGap,
  runByOrigin,
  runFigures,
  tablePart,
} from "./reserve.js";

const kinds = ["single"] as const;

export const singleHeadline: Section = {
  id: "headline",
  kinds,
  job: "reserve",
  title: "Reserve",
  explanation:
    "The chain ladder's ultimate less the latest amount: IBNR, without case reserves, if the triangle is of incurred amounts, " +
    "and all that is outstanding if it is of payments.",
  parts: [
    async (source): Promise<Block[]> => {
      const detail = describeJudgement(source.options).length > 0 ? "chain ladder, with judgement" : "chain ladder";
      const figures = [amountFigure(source, "Reserve", source.reserve, detail)];
      try {
        const { total } = await source.analyse(chainLadder);
        const without = source.hasModelError ? "no model error" : undefined;
        const rule = source.options.lastVariance ? undefined : "last variance by Mack's rule, unlike the deviation";
        figures.push(amountFigure(source, "Mack error", total.mackError, without ?? rule));
        if (!total.isStepAssumed) figures.push(amountFigure(source, "One-year error", total.oneYearError, without));
        return [{ kind: "figures", figures }];
      } catch (error) {
        // The smallest triangles have a reserve, but no variance.
        return [
          { kind: "figures", figures },
          { kind: "problem", text: asInputError(error).message },
        ];
      }
    },
    runFigures,
    keyQuantiles,
  ],
};

export const singleOrigins: Section = {
  id: "origins",
  kinds,
  job: "reserve",
  title: "By origin",
  explanation:
    "Mack's error is at ultimate, and the one-year error is Merz and Wüthrich's. " +
    "Errors and quantiles of origins do not add up to the total's.",
  parts: [
    (source): Promise<Block[]> =>
      riskTablePart(
        `Chain ladder (last variance: ${source.options.lastVariance ?? "mack"})`,
        "SCHNIEPER.CHAINLADDER",
      )(source),
    ruleGap,
    runByOrigin,
    errorSplit,
  ],
};

export const factors: Section = {
  id: "parameters",
  kinds,
  job: "diagnostics",
  title: "Factors",
  explanation: "Development factors weighted by volume, their products to ultimate, and Mack's σ².",
  parts: [
    (source): Promise<Block[]> => {
      const title = `Development factors (last variance: ${source.options.lastVariance ?? "mack"})`;
      return tablePart(title, "SCHNIEPER.CHAINLADDER", { show: "factors" })(source);
    },
  ],
};

export const singleResiduals: Section = {
  id: "residuals",
  kinds,
  job: "diagnostics",
  title: "Residuals",
  explanation:
    "Standardised residuals, positive where an amount rose by more than its factor says. " +
    "A trend in their mean speaks against the chain ladder.",
  parts: [residualPart("the factors")],
};

export const singleBacktest: Section = {
  ...backtest,
  kinds,
  parts: [
    async (source): Promise<Block[]> => {
      const table = changeBacktestTable(await source.analyse(backtestOf, source.modelError));
      return [tableBlock(source.titled("Actual against expected"), table, source.decimals)];
    },
  ],
};
