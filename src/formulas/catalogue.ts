import { METHODS } from "../input/model-options.js";
import type { Options } from "../input/options.js";
import type { Table } from "../tables/table.js";
import { backtest } from "./backtest.js";
import { compare, density, describe } from "./bootstraps.js";
import type { Call, Parameter } from "./call.js";
import { chainLadder, chainLadderBootstrap } from "./chain-ladder.js";
import { checkBook, findingsTable } from "./check.js";
import { claimsBootstrap, fromClaims } from "./claims.js";
import * as closed from "./closed-forms.js";
import { coverage } from "./coverage.js";
import { paths, sample } from "./samples.js";
import { calibrate, sensitivity } from "./sensitivity.js";

export type Meaning = "method" | "law" | "show" | "horizon" | "interval" | "nextExposure";

export interface Formula {
  parameters: readonly Parameter[];
  /** For the options that change what a figure means, the only values that it can honour. Others cannot matter to it. */
  only: { [Name in Meaning]?: readonly Options[Name][] };
  evaluate(call: Call): number | Table | Promise<Table>;
}

const BOOK = ["new", "decrease", "exposure"] as const;
const PLAIN = [...BOOK, "options"] as const;
const SIZED = [...BOOK, "EZ", "options"] as const;
const TIMED = [...BOOK, "EZ", "time", "options"] as const;
const RUN = [...BOOK, "EZ", "M", "seed", "options"] as const;
const LEVELS = ["M", "seed", "levels", "options"] as const;
const RUN_LEVELS = [...BOOK, "EZ", ...LEVELS] as const;

const BOOTSTRAPS = ["continuous", "residual", "timeseries"] as const;
const VIEWS = ["quantiles", "summary", "info"] as const;
const ULTIMATE = { horizon: ["ultimate"] } as const;
const UNCORRECTED = { interval: ["plain"] } as const;
const THIS_BOOK = { nextExposure: [] } as const;
const ANY_METHOD = { method: METHODS, law: [] } as const;
const CONTINUOUS = { method: ["continuous"], law: [] } as const;

/** A formula with no `show` of its own refuses every one. */
function formula(
  parameters: Formula["parameters"],
  evaluate: Formula["evaluate"],
  only: Formula["only"] = {},
): Formula {
  return { parameters, evaluate, only: { show: [], ...only } };
}

export const FORMULAS = {
  "SCHNIEPER.RESERVE": formula(PLAIN, closed.reserve),
  "SCHNIEPER.MSEP": formula(PLAIN, closed.msep),
  "SCHNIEPER.SUMMARY": formula(PLAIN, closed.summary, ULTIMATE),
  "SCHNIEPER.PARAMETERS": formula(PLAIN, closed.parameters),
  "SCHNIEPER.PROJECT": formula(PLAIN, closed.project, {
    show: ["incurred", "new", "decrease", "variance", "observed"],
  }),
  "SCHNIEPER.RESIDUALS": formula(PLAIN, closed.residuals, { show: ["new", "decrease"] }),
  "SCHNIEPER.CHECK": formula(PLAIN, ({ ranges }) =>
    findingsTable(checkBook(ranges.new, ranges.decrease, ranges.exposure, ranges.options)),
  ),
  "SCHNIEPER.QUANTILES": formula([...BOOK, "levels", "options"], closed.quantiles, {
    method: ["lognormal", "gamma"],
    law: ["lognormal", "gamma"],
  }),
  "SCHNIEPER.BOOTSTRAP": formula([...BOOK, ...LEVELS], (call) => describe(call, "quantiles", "residual"), {
    method: ["residual"],
    law: [],
  }),
  "SCHNIEPER.TIMESERIES": formula([...BOOK, ...LEVELS], (call) => describe(call, "quantiles", "timeseries"), {
    method: ["timeseries"],
    law: [],
  }),
  "SCHNIEPER.RATE": formula(
    PLAIN,
    (call) => (call.options.nextExposure === undefined ? closed.rate(call) : describe(call, "quantiles")),
    ANY_METHOD,
  ),
  "SCHNIEPER.BACKTEST": formula(PLAIN, backtest, {
    method: BOOTSTRAPS,
    law: [],
    ...ULTIMATE,
    ...UNCORRECTED,
    ...THIS_BOOK,
  }),
  "SCHNIEPER.CHAINLADDER": formula(["incurred", "options"], chainLadder, THIS_BOOK),
  "SCHNIEPER.FROMCLAIMS": formula(["listing", "priority", "limit", "options"], fromClaims, {
    show: ["new", "decrease", "incurred", "counts"],
  }),
  "CT.BOOTSTRAP": formula(RUN_LEVELS, (call) => describe(call, "quantiles"), ANY_METHOD),
  "CT.SUMMARY": formula(RUN_LEVELS, (call) => describe(call, "summary"), ANY_METHOD),
  "CT.INFO": formula(RUN, (call) => describe(call, "info"), ANY_METHOD),
  "CT.COMPARE": formula(RUN_LEVELS, compare),
  "CT.DENSITY": formula(RUN, density, { law: [] }),
  "CT.SAMPLE": formula(RUN, sample, { ...ANY_METHOD, show: ["total", "origins"] }),
  "CT.PATHS": formula(RUN, paths, { ...ANY_METHOD, show: ["paths", "jumps", "fan"], ...ULTIMATE, ...UNCORRECTED }),
  "CT.PARAMETERS": formula(SIZED, closed.continuousParameters),
  "CT.CLAIMSIZE": formula(SIZED, closed.claimSize, { law: ["gamma"] }),
  "CT.MOMENTS": formula(TIMED, (call) => closed.outlook(call, "moments"), { ...CONTINUOUS, ...ULTIMATE }),
  "CT.ZEROPROB": formula(TIMED, (call) => closed.outlook(call, "zero"), { ...CONTINUOUS, ...ULTIMATE }),
  "CT.SENSITIVITY": formula(RUN_LEVELS, sensitivity, CONTINUOUS),
  "CT.CALIBRATE": formula([...BOOK, "M", "seed", "options"], calibrate, { ...CONTINUOUS, ...UNCORRECTED }),
  "CT.COVERAGE": formula(RUN_LEVELS, coverage, ANY_METHOD),
  "CT.CLAIMS": formula(["listing", "exposure", "priority", "limit", ...LEVELS], claimsBootstrap, {
    method: ["continuous"],
    show: [...VIEWS, "compare"],
    ...ULTIMATE,
    ...UNCORRECTED,
  }),
  "CT.CHAINLADDER": formula(["incurred", ...LEVELS], chainLadderBootstrap, {
    method: BOOTSTRAPS,
    law: [],
    show: VIEWS,
    ...THIS_BOOK,
  }),
};

export type FormulaName = keyof typeof FORMULAS;
