// The checks of the model, which follow any job on one book.
import { check } from "../../analysis/checks/check.js";
import { sensitivity } from "../../analysis/distribution/sensitivity.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { claimSize, continuousParameters } from "../../analysis/fitting/continuous.js";
import { parameters, residuals } from "../../analysis/fitting/parameters.js";
import type { VariancePoint } from "../../charts/regression.js";
import type { ResidualsOf } from "../../charts/residuals.js";
import { findingsTable } from "../../formulas/tables/reserve.js";
import type { LastVariance } from "../../model/estimation/fit.js";
import { type Options, valueOf } from "../../options/options.js";
import type { View } from "../../report/context.js";
import { type Exhibit, IN_EXCEL, type Section, ticked, unticked } from "../../report/exhibit.js";
import type { OneBook } from "./book.js";
import { byKind, CLOSED_FORM, DEFAULT_RUN, methodName, NO_MODEL_ERROR, orChainLadder } from "./runs.js";

/** A caption that names the last-variance rule. */
export function withRule(title: string, defaultRule: LastVariance = "mack"): (view: View) => string {
  return (view) => view.titled(`${title} (last variance: ${view.options.lastVariance ?? defaultRule})`);
}

const CHECKS: Exhibit<OneBook> = {
  title: "Data and assumptions",
  formula: byKind("SCHNIEPER.CHECK", ["SCHNIEPER.CHAINLADDER", "checks"]),
  fixed: { ...DEFAULT_RUN, modelError: "no" },
  async blocks(view) {
    // The record lists the judgements.
    const findings = (await view.analyse((book, options) => check(book, options))).filter(
      ({ subject }) => subject !== "Judgement",
    );
    return [{ ...view.block("Checks", findingsTable(findings)), findings }];
  },
  sheet: { extra: ticked("Data and assumptions"), hasNotes: true },
};

const PARAMETERS: Exhibit<OneBook> = {
  title: "Parameters",
  formula: byKind("SCHNIEPER.PARAMETERS"),
  caption: withRule("Estimates"),
  sheet: { extra: unticked("Parameters") },
};

export const FACTORS: Section<OneBook> = {
  id: "parameters",
  title: "Factors",
  explanation: "Development factors weighted by volume, their products to ultimate, and Mack's σ².",
  exhibits: [
    {
      title: "Development factors",
      formula: { single: ["SCHNIEPER.CHAINLADDER", "factors"] },
      fixed: CLOSED_FORM,
      caption: withRule("Development factors"),
      sheet: { extra: ticked("Factors") },
    },
  ],
};

const CLAIM_SIZE: Exhibit<OneBook> = {
  title: "Claim size",
  formula: byKind("CT.CLAIMSIZE"),
  fixed: { law: undefined },
  async charts(view, { regressionChart, sigmaChart, variancePoints }) {
    const { lastVariance = "zero", claimRatio } = view.options;
    const size = await view.analyse(claimSize);
    const points = async (rule: LastVariance): Promise<VariancePoint[]> =>
      variancePoints(
        await view.analyse(parameters, { lastVariance: rule }),
        await view.analyse(continuousParameters, { lastVariance: rule }),
      );
    // The regression leaves extrapolated variances out, whatever the rule.
    return [
      regressionChart(await points("zero"), claimRatio ?? size.claimRatio),
      sigmaChart(await points(lastVariance)),
    ];
  },
  caption: "Regression and claim-size law",
  sheet: { extra: unticked("Parameters") },
};

const CONTINUOUS_PARAMETERS: Exhibit<OneBook> = {
  title: "Continuous-time parameters",
  formula: byKind("CT.PARAMETERS"),
  only: ["page", "insert"],
  caption: withRule("Continuous-time parameters", "zero"),
};

function residualCharts(triangle: ResidualsOf): Exhibit<OneBook>["charts"] {
  return async (view, { residualChart }) => {
    const cells = (await view.analyse(residuals)).flat();
    const of = view.kind === "single" ? "the factors" : triangle;
    return (["origin", "period", "calendar"] as const).map((direction) => residualChart(cells, of, direction));
  };
}

const RESIDUALS: Exhibit<OneBook> = {
  title: "Residuals",
  formula: byKind("SCHNIEPER.RESIDUALS", ["SCHNIEPER.CHAINLADDER", "residuals"]),
  fixed: CLOSED_FORM,
  charts: residualCharts("N"),
  sheet: { extra: unticked("Residuals") },
};

const SENSITIVITY: Exhibit<OneBook> = {
  title: "Sensitivity to E[Z]",
  formula: byKind("CT.SENSITIVITY"),
  fixed: DEFAULT_RUN,
  levels: [KEY_LEVEL],
  async charts(view, { sensitivityChart }) {
    const points = await view.analyse(sensitivity);
    const charts = [sensitivityChart(points, "deviation"), sensitivityChart(points, KEY_LEVEL)];
    return charts.map((chart) => ({ ...chart, title: view.titled(chart.title) }));
  },
  caption: (view) => view.titled("Total reserve by E[Z]"),
  sheet: {
    extra: unticked("Sensitivity to E[Z]"),
    omits: "EZ",
    chart: {
      title: "Sensitivity to E[Z]",
      xTitle: "E[Z]",
      yTitle: "Total reserve",
      columns: () => ["Deviation", "99.5%"],
    },
  },
};

const BACKTEST: Exhibit<OneBook> = {
  title: "Back-test",
  formula: orChainLadder("SCHNIEPER.BACKTEST", "backtest"),
  fixed: DEFAULT_RUN,
  caption: (view) => view.titled("Actual against expected"),
  sheet: {
    extra: unticked("Back-test"),
    remark: "Fitted again without the latest data. SCHNIEPER.BACKTEST takes E[Z], M and the seed from the task pane.",
  },
};

const COVERAGE: Exhibit<OneBook> = {
  title: "Coverage of the quantiles",
  formula: "CT.COVERAGE",
  fixed: { ...NO_MODEL_ERROR, horizon: undefined },
  caption: (view) =>
    view.titled(`Outcomes beyond the quantile (${methodName(view)}, ${valueOf(view.options, "interval")})`),
  only: ["page", "terminal"],
  json: "coverage",
};

const coverageOf = (interval: "plain" | "studentised", fixed: Options): Exhibit<OneBook> => ({
  title: `Coverage of ${interval} quantiles`,
  formula: "CT.COVERAGE",
  fixed: { ...NO_MODEL_ERROR, horizon: undefined, ...fixed },
  only: IN_EXCEL,
  sheet: {
    extra: unticked("Coverage (slow)"),
    omits: "M",
    remark: "How often true outcomes pass the quantile, on books drawn from the fitted model.",
  },
});

const SECTIONS: Section<OneBook>[] = [
  {
    id: "checks",
    title: "Data and assumptions",
    explanation: "How the input was read, what is doubtful in it, and tests of the model's assumptions.",
    exhibits: [CHECKS],
  },
  {
    id: "parameters",
    title: "Parameters",
    explanation:
      "Λ and Σ² are the mean and variance of new claims per unit of exposure; " +
      "Δ and T² those of the decrease per unit of opening incurred.",
    exhibits: [PARAMETERS],
  },
  FACTORS,
  {
    id: "claimSize",
    title: "Claim size",
    explanation:
      "In continuous time Σ² = A + B·X, where X = E[Z²]/E[Z] and Z is a claim's size when reported. " +
      "One X serves all periods, so look for periods that it fits badly.",
    exhibits: [CLAIM_SIZE, CONTINUOUS_PARAMETERS],
  },
  {
    id: "residuals",
    title: "Residuals",
    explanation:
      "Standardised residuals of new claims (N) and decreases (D). A trend in their mean speaks against the model.",
    ofChainLadder:
      "Standardised residuals, positive where an amount rose by more than its factor says. " +
      "A trend in their mean speaks against the chain ladder.",
    exhibits: [
      RESIDUALS,
      { title: "Residuals of D", formula: byKind("SCHNIEPER.RESIDUALS"), only: ["page"], charts: residualCharts("D") },
    ],
  },
  {
    id: "sensitivity",
    title: "Sensitivity to E[Z]",
    explanation:
      "The triangles fix X = E[Z²]/E[Z] but not the mean claim E[Z]. " +
      "Where a level line fits inside the band, the choice of E[Z] makes no difference that this run can see.",
    exhibits: [SENSITIVITY],
  },
  {
    id: "backtest",
    title: "Back-test",
    explanation:
      "The model is fitted again without the latest data, and set against what then happened. " +
      "Percentiles come from the continuous-time bootstrap; one near 0% or 100% is an outcome that it did not expect.",
    exhibits: [BACKTEST],
  },
  {
    id: "coverage",
    title: "How far the quantiles hold",
    explanation:
      "Books are drawn from the fitted model, and each one's quantiles are set against its true outcome. " +
      "A 99.5% quantile that holds is passed 0.5% of the time.",
    exhibits: [
      COVERAGE,
      coverageOf("plain", { interval: undefined }),
      coverageOf("studentised", { ...DEFAULT_RUN, interval: "studentised" }),
    ],
    onRequest: true,
  },
];

export const DIAGNOSTICS = SECTIONS.map((section): Section<OneBook> => ({ ...section, isDiagnostic: true }));
