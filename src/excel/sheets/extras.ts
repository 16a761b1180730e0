import type { Recipe } from "./recipe.js";
import { RECIPES } from "./recipes.js";

/** What the user may add to the report sheet, in the order in which it stands there. */
export const EXTRAS = {
  studentised: {
    label: "Studentised quantiles",
    recipes: [RECIPES.studentised, RECIPES.singleStudentised],
    usual: true,
  },
  claims: { label: "From individual claims", recipes: [RECIPES.claims, RECIPES.claimsCompared], usual: true },
  methods: {
    label: "The methods compared",
    recipes: [RECIPES.compare, RECIPES.singleResidual, RECIPES.singleTimeSeries],
    usual: true,
  },
  oneYear: { label: "One-year view", recipes: [RECIPES.oneYear, RECIPES.singleOneYear], usual: true },
  benchmarks: { label: "Benchmarks", recipes: [RECIPES.benchmarks], usual: true },
  tail: { label: "The fitted tail", recipes: [RECIPES.tail, RECIPES.singleTail], usual: true },
  chainLadder: { label: "Chain ladder", recipes: [RECIPES.chainLadder], usual: true },
  factors: { label: "Factors", recipes: [RECIPES.factors], usual: true },
  residuals: { label: "Residuals", recipes: [RECIPES.singleResiduals], usual: false },
  parameters: { label: "Parameters", recipes: [RECIPES.parameters, RECIPES.claimSize], usual: false },
  sensitivity: { label: "Sensitivity to E[Z]", recipes: [RECIPES.sensitivity], usual: false },
  backtest: { label: "Back-test", recipes: [RECIPES.backtest, RECIPES.singleBacktest], usual: false },
  coverage: { label: "Coverage (slow)", recipes: [RECIPES.coverage, RECIPES.studentisedCoverage], usual: false },
  checks: { label: "Data and assumptions", recipes: [RECIPES.checks, RECIPES.singleChecks], usual: true },
} satisfies Record<string, { label: string; recipes: Recipe[]; usual: boolean }>;

export type ExtraName = keyof typeof EXTRAS;
