// Checks of the input, of the model's assumptions and of its quantiles.
import { backtest } from "../../analysis/checks/backtest.js";
import { check } from "../../analysis/checks/check.js";
import { coverage, DEFAULT_COVERAGE_REPLICATES } from "../../analysis/checks/coverage.js";
import { bookWarnings } from "../../analysis/checks/warnings.js";
import { calibrate, sensitivity } from "../../analysis/distribution/sensitivity.js";
import { DEFAULT_LEVELS, KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { residuals } from "../../analysis/fitting/parameters.js";
import { OPTION_NAMES } from "../../options/options.js";
import { BOOTSTRAP_NAMES } from "../../simulation/methods.js";
import { type Formula, OF_BOOTSTRAPS, OF_MODEL_ERROR, ON_LOSSES } from "../formula.js";
import { BOOK, EZ, LEVELS, M, OPTIONS_ARGUMENT, optionsThat, SEED } from "../parameters.js";
import { triangleTable } from "../table.js";
import { calibrationTable, coverageTable, sensitivityTable } from "../tables/distribution.js";
import { backtestTable, findingsTable, residualsTable, warningsTable } from "../tables/reserve.js";
import { ANY_METHOD } from "./bootstrap.js";

export const VALIDATION_FORMULAS = {
  "SCHNIEPER.CHECK": {
    help:
      "How the ranges were read, every error and note, and tests of the model's assumptions. Start here when another " +
      "formula gives #VALUE!.",
    parameters: [...BOOK, optionsThat('"show=warnings" gives the warnings alone, worst first.')],
    // It gives no figure, and must take whatever options the formula that failed has.
    ignores: OPTION_NAMES,
    evaluate: ({ options, book }) =>
      options.show === "warnings"
        ? bookWarnings(book, options).then(warningsTable)
        : findingsTable(check(book, options)),
    onError: ({ findings }) => findingsTable(findings),
  },
  "SCHNIEPER.RESIDUALS": {
    help: "Standardised residuals of new claims and of decreases, a row per observed cell, with its origin, period and diagonal.",
    parameters: [...BOOK, optionsThat('"show=new" or "show=decrease" lays them out as a triangle.')],
    honours: { show: ["new", "decrease"] },
    ignores: ON_LOSSES,
    evaluate({ book, options }) {
      const rows = residuals(book, options);
      if (!options.show) return residualsTable(rows);
      const part = options.show === "new" ? "newClaims" : "decrease";
      const figures = rows.map((row) => row.map((cell) => cell[part]));
      return triangleTable(book, figures, "number");
    },
  },
  "SCHNIEPER.BACKTEST": {
    help:
      "Actual against expected: refits without the latest diagonal, and gives the percentile of what then happened. Uses " +
      "the task pane's E[Z], M and seed.",
    parameters: [...BOOK, optionsThat('"drop=2" holds back two diagonals.')],
    honours: { drop: true, ...OF_MODEL_ERROR, method: BOOTSTRAP_NAMES, lastVariance: true, sampler: true },
    evaluate: async ({ book, options, simulator }) => backtestTable(await backtest(book, options, simulator)),
  },
  "CT.SENSITIVITY": {
    help: "How the reserve's standard deviation and quantiles depend on the mean claim size E[Z], with Monte Carlo errors.",
    parameters: [
      ...BOOK,
      {
        ...EZ,
        help: "A row or column of mean claim sizes to try, each below the X of CT.CLAIMSIZE. Default: eight such values.",
        isList: true,
      },
      ...[M, SEED],
      { ...LEVELS, help: "A probability such as 0.995, or a row or column of them. Default: 99.5%." },
      OPTIONS_ARGUMENT,
    ],
    honours: { ...OF_BOOTSTRAPS, sampler: true },
    evaluate: async ({ book, options, simulator, meanClaims, levels = [KEY_LEVEL] }) =>
      sensitivityTable(await sensitivity(book, options, simulator, meanClaims), levels),
  },
  "CT.CALIBRATE": {
    help:
      "The mean claim size E[Z] at which the bootstrap comes closest to the analytic prediction error, with a verdict on " +
      "whether the data can tell.",
    parameters: [...BOOK, M, SEED, OPTIONS_ARGUMENT],
    honours: { lastVariance: true, order: true, horizon: true, nextExposure: true, sampler: true },
    evaluate: async ({ book, options, simulator }) => calibrationTable(await calibrate(book, options, simulator)),
  },
  "CT.COVERAGE": {
    help:
      "How often the true outcome exceeds the method's quantiles, on triangles drawn from the model fitted to yours. A " +
      "99.5% quantile should be exceeded 0.5% of the time.",
    parameters: [
      ...[...BOOK, EZ, { ...M, help: "Number of replicates for each drawn triangle. Default: 2,000." }, SEED, LEVELS],
      optionsThat(
        '"squares=5000" sets how many triangles are drawn (default 1,000); "interval=studentised" tests the corrected quantiles.',
      ),
    ],
    // Its books are drawn from the model, so they have no model error.
    honours: {
      squares: true,
      ...ANY_METHOD,
      modelError: ["no"],
      modelErrorConstants: [],
      aggregateDeductible: [0],
      aggregateLimit: [],
    },
    async evaluate(call) {
      const { book, options, simulator, levels = DEFAULT_LEVELS } = call;
      const replicates = call.ownReplicates() ?? DEFAULT_COVERAGE_REPLICATES;
      return coverageTable(await coverage(book, options, simulator, levels, replicates));
    },
  },
} satisfies Record<string, Formula>;
