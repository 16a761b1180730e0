import { SPLIT_KINDS } from "../../input/slots.js";
import type { Options } from "../../options/options.js";
import type { Purpose } from "../../report/jobs.js";
import type { Recipe } from "./recipe.js";
import { YEAR_END_RECIPES } from "./year-end-recipes.js";

/** Its job is the reserve, unless it names another. */
type Draft = Omit<Recipe, "kinds" | "job"> & { job?: Purpose };

function forKinds<Name extends string>(kinds: Recipe["kinds"], drafts: Record<Name, Draft>): Record<Name, Recipe> {
  const recipes = Object.entries<Draft>(drafts).map(([name, draft]) => [name, { job: "reserve", ...draft, kinds }]);
  return Object.fromEntries(recipes);
}

const RULE = "Closed form; last variance: mack, unless set above.";

const OF_BOOKS = forKinds(SPLIT_KINDS, {
  reserve: { title: "Reserve", name: "SCHNIEPER.RESERVE" },
  summary: {
    title: "Reserve by origin",
    name: "SCHNIEPER.SUMMARY",
    modelError: "as set",
    remark: `The reserve is ultimate less incurred; the prediction error is the root of the MSEP. ${RULE}`,
  },
  errorSources: {
    title: "Sources of error",
    name: "SCHNIEPER.SUMMARY",
    modelError: "always",
    remark: `The squares of the process, estimation and model errors add up to the prediction error's. ${RULE}`,
  },
  quantiles: {
    title: "Quantiles of the total",
    name: "CT.BOOTSTRAP",
    modelError: "as set",
    follows: "run",
    remark: "The standard error is that of the simulation alone.",
  },
  studentised: {
    title: "Studentised quantiles",
    name: "CT.BOOTSTRAP",
    modelError: "never",
    options: { interval: "studentised" },
    remark: "Continuous time, at ultimate, corrected for how little a small triangle says about variances.",
  },
  keyQuantile: {
    title: "The 99.5% quantile",
    name: "CT.BOOTSTRAP",
    modelError: "as set",
    follows: "run",
    keyLevel: true,
  },
  plainKeyQuantile: {
    title: "The paper's 99.5% quantile",
    name: "CT.BOOTSTRAP",
    follows: "horizon",
    // Said outright, so that nothing typed among a live sheet's options can add it unseen.
    options: { modelError: "no" },
    keyLevel: true,
  },
  modelKeyQuantile: {
    title: "The 99.5% quantile with model error",
    name: "CT.BOOTSTRAP",
    follows: "horizon",
    modelError: "always",
    keyLevel: true,
  },
  simulated: {
    title: "Distribution by origin",
    name: "CT.SUMMARY",
    modelError: "as set",
    follows: "run",
    remark:
      "Origins do not add up to the total. Last variance: zero, unless set above, so the deviation is not the closed form's error.",
  },
  facts: {
    title: "The run's facts",
    name: "CT.INFO",
    modelError: "as set",
    follows: "run",
    remark: "The same input, settings and engine number give the same figures.",
  },
  compare: {
    title: "The methods compared",
    name: "CT.COMPARE",
    modelError: "as set",
    keyLevel: true,
    remark: "At ultimate. Deviation % and the excess, a quantile less the reserve, are in per cent of the reserve.",
  },
  density: { title: "The methods' densities", name: "CT.DENSITY", modelError: "as set", options: { method: "all" } },
  oneYear: {
    title: "One-year view",
    name: "CT.SUMMARY",
    modelError: "as set",
    follows: "method",
    options: { horizon: 1 },
    keyLevel: true,
    remark: "The change in the estimated ultimate once the next diagonal is known. A loss is positive.",
  },
  chainLadder: {
    title: "Chain ladder",
    name: "SCHNIEPER.CHAINLADDER",
    modelError: "as set",
    remark: "On the incurred triangle, without exposure or judgement.",
  },
  backtest: {
    title: "Back-test",
    job: "diagnostics",
    name: "SCHNIEPER.BACKTEST",
    modelError: "as set",
    remark: "Fitted again without the latest data. This formula takes E[Z], M and the seed from the task pane.",
  },
  coverage: {
    title: "Coverage of plain quantiles",
    job: "diagnostics",
    name: "CT.COVERAGE",
    modelError: "never",
    follows: "method",
    without: "M",
    remark: "How often true outcomes pass the quantile, on books drawn from the fitted model.",
  },
  studentisedCoverage: {
    title: "Coverage of studentised quantiles",
    job: "diagnostics",
    name: "CT.COVERAGE",
    modelError: "never",
    options: { interval: "studentised" },
    without: "M",
  },
  checks: { title: "Data and assumptions", job: "diagnostics", name: "SCHNIEPER.CHECK" },
  parameters: { title: "Parameters", job: "diagnostics", name: "SCHNIEPER.PARAMETERS" },
  claimSize: { title: "Claim size", job: "diagnostics", name: "CT.CLAIMSIZE" },
  sensitivity: {
    title: "Sensitivity to E[Z]",
    job: "diagnostics",
    name: "CT.SENSITIVITY",
    modelError: "as set",
    without: "EZ",
    keyLevel: true,
  },
  residuals: { title: "Residuals", job: "diagnostics", name: "SCHNIEPER.RESIDUALS" },
  projection: { title: "Completed triangle", name: "SCHNIEPER.PROJECT" },
  incurred: { title: "Incurred triangle", name: "SCHNIEPER.PROJECT", options: { show: "observed" } },
});

const OF_LISTINGS = forKinds(["listing"], {
  listedNew: { title: "New claims from the listing", job: "diagnostics", name: "SCHNIEPER.FROMCLAIMS" },
  listedDecrease: {
    title: "Decreases from the listing",
    job: "diagnostics",
    name: "SCHNIEPER.FROMCLAIMS",
    options: { show: "decrease" },
  },
  claims: {
    title: "Quantiles from individual claims",
    name: "CT.CLAIMS",
    modelError: "as set",
    remark: "With claim counts and sizes taken from the listing.",
  },
  claimsCompared: {
    title: "Claims beside triangles",
    name: "CT.CLAIMS",
    modelError: "as set",
    options: { show: "compare" },
  },
});

const OF_NEW_ORIGIN = { job: "price", modelError: "as set", follows: "pricing", needs: "nextExposure" } as const;

const OF_NEW_ORIGINS = forKinds(["split"], {
  rate: {
    title: "Burning-cost rate",
    job: "price",
    name: "SCHNIEPER.RATE",
    follows: "rate",
    remark:
      "A new origin's ultimate per unit of exposure, before aggregate terms. Claims are in the triangles' own money.",
  },
  nextOrigin: {
    ...OF_NEW_ORIGIN,
    title: "Loss of a new origin",
    name: "CT.BOOTSTRAP",
    remark: "After aggregate terms.",
  },
  nextOriginMean: { ...OF_NEW_ORIGIN, title: "Expected loss of a new origin", name: "CT.SUMMARY", keyLevel: true },
  nextOriginFacts: { ...OF_NEW_ORIGIN, title: "The price's facts", name: "CT.INFO" },
});

const OF_TOWER = { job: "price", name: "CT.PRICE", follows: "tower" } as const;

const OF_TOWERS = forKinds(["listing"], {
  tower: {
    ...OF_TOWER,
    title: "The tower",
    modelError: "as set",
    remark:
      "The burning cost is before aggregate terms, and the expected loss after them. The pure premium has no loading.",
  },
  towerTrend: { ...OF_TOWER, title: "Sensitivity to the trend", modelError: "as set", options: { show: "trend" } },
  towerOrigins: {
    ...OF_TOWER,
    title: "Past loss rates",
    options: { show: "origins" },
    remark: "Each origin's ultimate in the layer, per unit of its exposure.",
  },
});

/** The same table of a single triangle. */
function ofTriangle(recipe: Recipe, options?: Options): Draft {
  return { ...recipe, name: "CT.CHAINLADDER", options: { ...recipe.options, ...options } };
}

const OF_TRIANGLES = forKinds(["single"], {
  singleSummary: {
    title: "Reserve by origin",
    name: "SCHNIEPER.CHAINLADDER",
    modelError: "as set",
    remark: `Mack's error is at ultimate, and Merz and Wüthrich's over one year. ${RULE}`,
  },
  singleErrorSources: {
    ...OF_BOOKS.errorSources,
    name: "SCHNIEPER.CHAINLADDER",
    remark: `Mack's error is process and estimation error together; model error adds to it in squares. ${RULE}`,
  },
  singleQuantiles: ofTriangle(OF_BOOKS.quantiles),
  singleStudentised: ofTriangle(OF_BOOKS.studentised),
  singleKeyQuantile: ofTriangle(OF_BOOKS.keyQuantile),
  singlePlainKeyQuantile: ofTriangle(OF_BOOKS.plainKeyQuantile),
  singleModelKeyQuantile: ofTriangle(OF_BOOKS.modelKeyQuantile),
  singleSimulated: ofTriangle(OF_BOOKS.simulated, { show: "summary" }),
  singleFacts: ofTriangle(OF_BOOKS.facts, { show: "info" }),
  singleResidual: {
    title: "Quantiles by the residual bootstrap",
    name: "CT.CHAINLADDER",
    modelError: "as set",
    options: { method: "residual" },
  },
  singleTimeSeries: {
    title: "Quantiles by the time-series bootstrap",
    name: "CT.CHAINLADDER",
    modelError: "as set",
    options: { method: "timeseries" },
  },
  singleOneYear: ofTriangle(OF_BOOKS.oneYear, { show: "summary" }),
  singleBacktest: {
    ...ofTriangle(OF_BOOKS.backtest, { show: "backtest" }),
    remark: "Fitted again without the latest data.",
  },
  factors: {
    title: "Development factors",
    job: "diagnostics",
    name: "SCHNIEPER.CHAINLADDER",
    options: { show: "factors" },
  },
  singleResiduals: {
    title: "Residuals",
    job: "diagnostics",
    name: "SCHNIEPER.CHAINLADDER",
    options: { show: "residuals" },
  },
  singleChecks: {
    title: "Data and assumptions",
    job: "diagnostics",
    name: "SCHNIEPER.CHAINLADDER",
    options: { show: "checks" },
  },
});

export const RECIPES = {
  ...OF_BOOKS,
  ...OF_LISTINGS,
  ...OF_TRIANGLES,
  ...OF_NEW_ORIGINS,
  ...OF_TOWERS,
  ...(YEAR_END_RECIPES as Record<keyof typeof YEAR_END_RECIPES, Recipe>),
};

export type RecipeName = keyof typeof RECIPES;
