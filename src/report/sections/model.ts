import { claimSize as claimSizeOf, continuousParameters } from "../../analysis/fitting/continuous.js";
import { parameters as parametersOf, residuals as residualsOf } from "../../analysis/fitting/parameters.js";
import type { VariancePoint } from "../../charts/regression.js";
import type { ResidualsOf } from "../../charts/residuals.js";
import { claimSizeTable, continuousParametersTable } from "../../formulas/tables/continuous.js";
import { DATA_KINDS, SPLIT_KINDS } from "../../input/slots.js";
import type { LastVariance } from "../../model/estimation/fit.js";
import { valueOf } from "../../options/options.js";
import type { Block } from "../blocks.js";
import type { Part, Section } from "../section.js";
import { tableBlock } from "../tabulate.js";
import { charts, methodName } from "./distribution.js";
import { riskTablePart, tablePart } from "./reserve.js";

export const parameters: Section = {
  id: "parameters",
  kinds: SPLIT_KINDS,
  job: "diagnostics",
  title: "Parameters",
  explanation:
    "Λ and Σ² are the mean and variance of new claims per unit of exposure; " +
    "Δ and T² those of the decrease per unit of opening incurred.",
  parts: [
    (source): Promise<Block[]> =>
      tablePart(`Estimates (last variance: ${source.options.lastVariance ?? "mack"})`, "SCHNIEPER.PARAMETERS")(source),
  ],
};

export const claimSize: Section = {
  id: "claimSize",
  kinds: SPLIT_KINDS,
  job: "diagnostics",
  title: "Claim size",
  explanation:
    "In continuous time Σ² = A + B·X, where X = E[Z²]/E[Z] and Z is a claim's size when reported. " +
    "One X serves all periods, so look for periods that it fits badly.",
  parts: [
    async (source): Promise<Block[]> => {
      const { lastVariance = "zero", claimRatio } = source.options;
      const size = await source.analyse(claimSizeOf);
      const continuous = await source.analyse(continuousParameters);
      const { regressionChart, sigmaChart, variancePoints } = await charts();
      const points = async (rule: LastVariance): Promise<VariancePoint[]> =>
        variancePoints(
          await source.analyse(parametersOf, { lastVariance: rule }),
          await source.analyse(continuousParameters, { lastVariance: rule }),
        );
      const title = `Continuous-time parameters (last variance: ${lastVariance})`;
      return [
        // The regression leaves extrapolated variances out, whatever the rule.
        { kind: "chart", chart: regressionChart(await points("zero"), claimRatio ?? size.claimRatio) },
        { kind: "chart", chart: sigmaChart(await points(lastVariance)) },
        tableBlock("Regression and claim-size law", claimSizeTable(size), source.decimals),
        tableBlock(title, continuousParametersTable(continuous), source.decimals),
      ];
    },
  ],
};

export function residualPart(triangle: ResidualsOf): Part {
  return async (source) => {
    const cells = (await source.analyse(residualsOf)).flat();
    const { residualChart } = await charts();
    const directions = ["origin", "period", "calendar"] as const;
    return directions.map((direction) => ({ kind: "chart", chart: residualChart(cells, triangle, direction) }));
  };
}

export const residuals: Section = {
  id: "residuals",
  kinds: SPLIT_KINDS,
  job: "diagnostics",
  title: "Residuals",
  explanation:
    "Standardised residuals of new claims (N) and decreases (D). A trend in their mean speaks against the model.",
  parts: [residualPart("N"), residualPart("D")],
};

export const backtest: Section = {
  id: "backtest",
  kinds: SPLIT_KINDS,
  job: "diagnostics",
  title: "Back-test",
  explanation:
    "The model is fitted again without the latest data, and set against what then happened. " +
    "Percentiles come from the continuous-time bootstrap; one near 0% or 100% is an outcome that it did not expect.",
  parts: [riskTablePart("Actual against expected", "SCHNIEPER.BACKTEST")],
};

export const coverage: Section = {
  id: "coverage",
  kinds: DATA_KINDS,
  job: "diagnostics",
  title: "How far the quantiles hold",
  explanation:
    "Books are drawn from the fitted model, and each one's quantiles are set against its true outcome. " +
    "A 99.5% quantile that holds is passed 0.5% of the time.",
  onRequest: true,
  parts: [
    async (source): Promise<Block[]> => {
      const interval = valueOf(source.options, "interval");
      const table = await source.table("CT.COVERAGE", { method: source.options.method, interval });
      const title = `Outcomes beyond the quantile (${methodName(source)}, ${interval})`;
      return [tableBlock(source.titled(title, "without"), table, 0)];
    },
  ],
};
