import { itemOf } from "../../charts/columns.js";
import type { VariancePoint } from "../../charts/regression.js";
import { regressionWeight } from "../../model/claim-ratio.js";
import type { Block } from "../blocks.js";
import type { Part, Section } from "../section.js";
import { tableBlock } from "../tabulate.js";
import { charts, methodName, methodOption } from "./distribution.js";
import { tablePart } from "./reserve.js";

export const parameters: Section = {
  id: "parameters",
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
  title: "Claim size",
  explanation:
    "In continuous time Σ² = A + B·X, where X = E[Z²]/E[Z] and Z is a claim's size when reported. " +
    "One X serves all periods, so look for periods that it fits badly.",
  parts: [
    async (source): Promise<Block[]> => {
      const { lastVariance = "zero", claimRatio } = source.options;
      const rule = `lastVariance=${lastVariance}`;
      const size = await source.table("CT.CLAIMSIZE");
      const continuous = await source.table("CT.PARAMETERS");
      const { regressionChart, sigmaChart, variancePoints } = await charts();
      const { fit } = source;
      const weighted = source.book.periods.map((_, j) => regressionWeight(fit, fit.spec.judgement, j) > 0);
      const points = async (options: string): Promise<VariancePoint[]> =>
        variancePoints(
          await source.table("SCHNIEPER.PARAMETERS", options),
          await source.table("CT.PARAMETERS", options),
          weighted,
        );
      const decimals = await source.decimals();
      return [
        // The regression leaves extrapolated variances out, whatever the rule.
        { kind: "chart", chart: regressionChart(await points("lastVariance=zero"), claimRatio ?? +itemOf(size, "X̂")) },
        { kind: "chart", chart: sigmaChart(await points(rule)) },
        tableBlock("Regression and claim-size law", size, decimals),
        tableBlock(`Continuous-time parameters (last variance: ${lastVariance})`, continuous, decimals),
      ];
    },
  ],
};

function residualPart(triangle: "N" | "D"): Part {
  return async (source) => {
    const table = await source.table("SCHNIEPER.RESIDUALS");
    const { residualChart } = await charts();
    const directions = ["Origin", "Period", "Calendar"] as const;
    return directions.map((direction) => ({ kind: "chart", chart: residualChart(table, triangle, direction) }));
  };
}

export const residuals: Section = {
  id: "residuals",
  title: "Residuals",
  explanation:
    "Standardised residuals of new claims (N) and decreases (D). A trend in their mean speaks against the model.",
  parts: [residualPart("N"), residualPart("D")],
};

export const backtest: Section = {
  id: "backtest",
  title: "Back-test",
  explanation:
    "The model is fitted again without the latest data, and set against what then happened. " +
    "Percentiles come from the continuous-time bootstrap; one near 0% or 100% is an outcome that it did not expect.",
  parts: [tablePart("Actual against expected", "SCHNIEPER.BACKTEST")],
};

export const coverage: Section = {
  id: "coverage",
  title: "How far the quantiles hold",
  explanation:
    "Books are drawn from the fitted model, and each one's quantiles are set against its true outcome. " +
    "A 99.5% quantile that holds is passed 0.5% of the time.",
  onRequest: true,
  parts: [
    async (source): Promise<Block[]> => {
      const { interval = "plain" } = source.options;
      const table = await source.table("CT.COVERAGE", `${methodOption(source)}; interval=${interval}`, {
        M: undefined,
      });
      return [tableBlock(`Outcomes beyond the quantile (${methodName(source)}, ${interval})`, table, 0)];
    },
  ],
};
