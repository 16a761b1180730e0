// The reserve and its error in closed form.
import { check } from "../../analysis/checks/check.js";
import { fittedLaw } from "../../analysis/distribution/distribution.js";
import { DEFAULT_LEVELS } from "../../analysis/distribution/simulator.js";
import { developmentFactors } from "../../analysis/fitting/factors.js";
import { tailCurve } from "../../analysis/fitting/fitting.js";
import { parameters, project, residuals } from "../../analysis/fitting/parameters.js";
import { chainLadder } from "../../analysis/reserve/chain-ladder.js";
import { burningCostRate, msep, reserve, summarise } from "../../analysis/reserve/reserve.js";
import { type Formula, OF_MODEL_ERROR, ON_DISTRIBUTIONS, ON_LOSSES, ON_MODEL_ERROR } from "../formula.js";
import { BOOK, LEVELS, OPTIONS_ARGUMENT, optionsLike, optionsThat, required } from "../parameters.js";
import { figureTable } from "../table.js";
import { quantileTable } from "../tables/distribution.js";
import * as tables from "../tables/reserve.js";
import { recordedTable } from "../tables/triangles.js";
import { tailTable } from "../tables/year-end.js";
import { ANY_METHOD, bookView } from "./bootstrap.js";

export const RESERVE_FORMULAS = {
  "SCHNIEPER.RESERVE": {
    help: "Total reserve by Schnieper's method: ultimate less incurred, so true IBNR plus IBNER, without case reserves.",
    parameters: [...BOOK, OPTIONS_ARGUMENT],
    isScalar: true,
    honours: { nextExposure: true },
    ignores: [...ON_DISTRIBUTIONS, ...ON_MODEL_ERROR, "horizon"],
    evaluate: ({ book, options }) => figureTable(reserve(book, options), "amount"),
  },
  "SCHNIEPER.MSEP": {
    help: "Mean squared error of prediction of the total reserve. Its square root is the prediction error.",
    parameters: [...BOOK, optionsLike('"lastVariance=zero; order=first"')],
    isScalar: true,
    honours: { lastVariance: true, order: true, ...OF_MODEL_ERROR, horizon: true, nextExposure: true },
    ignores: ON_DISTRIBUTIONS,
    evaluate: ({ book, options }) => figureTable(msep(book, options), "amount"),
  },
  "SCHNIEPER.SUMMARY": {
    help:
      "By origin and in total: latest, ultimate, the reserve and its split into true IBNR and IBNER, and the process, " +
      "estimation and prediction errors.",
    parameters: [...BOOK, OPTIONS_ARGUMENT],
    honours: { lastVariance: true, order: true, ...OF_MODEL_ERROR, nextExposure: true },
    ignores: ON_DISTRIBUTIONS,
    evaluate: ({ book, options }) => tables.summaryTable(summarise(book, options)),
  },
  "SCHNIEPER.PARAMETERS": {
    help:
      "Schnieper's parameters by development period: new claims per unit of exposure (Λ), the rate of decrease on known " +
      "claims (Δ), and their variances (Σ², T²).",
    parameters: [...BOOK, optionsThat('"show=tail" gives the curve behind tail=fit instead.')],
    honours: { show: ["tail"], lastVariance: true },
    ignores: ON_LOSSES,
    evaluate: ({ book, options }) =>
      options.show ? tailTable(tailCurve(book, options)) : tables.parametersTable(parameters(book, options)),
  },
  "SCHNIEPER.PROJECT": {
    help: "The cumulative incurred triangle, completed to ultimate with expected amounts.",
    parameters: [
      ...BOOK,
      optionsThat('"show=new", "show=decrease" or "show=variance" completes that triangle instead.'),
    ],
    honours: { show: ["incurred", "new", "decrease", "variance", "observed"], lastVariance: true, nextExposure: true },
    ignores: [...ON_DISTRIBUTIONS, ...ON_MODEL_ERROR, "horizon"],
    evaluate({ book, options }) {
      const projection = project(book, options);
      return recordedTable({ ...projection, asIf: book.asIf }, projection.rows);
    },
  },
  "SCHNIEPER.QUANTILES": {
    help: "Quantiles of the total reserve from a log-normal law with the reserve's mean and MSEP, without simulation.",
    parameters: [...BOOK, LEVELS, optionsThat('"law=gamma" fits a gamma law instead.')],
    honours: {
      law: ["lognormal", "gamma"],
      method: ["lognormal", "gamma"],
      lastVariance: true,
      order: true,
      ...OF_MODEL_ERROR,
      nextExposure: true,
    },
    evaluate: ({ book, options, levels = DEFAULT_LEVELS }) => quantileTable(fittedLaw(book, options), levels),
  },
  "SCHNIEPER.RATE": {
    help: "Burning-cost rate: a new origin's expected ultimate loss per unit of exposure.",
    parameters: [
      ...BOOK,
      optionsThat('"nextExposure=20000" gives quantiles of the ultimate loss of a new origin with that exposure.'),
    ],
    honours: ANY_METHOD,
    evaluate: (call) =>
      call.options.nextExposure === undefined
        ? figureTable(burningCostRate(call.book, call.options), "number")
        : bookView(call, "quantiles"),
  },
  "SCHNIEPER.CHAINLADDER": {
    help: "Chain-ladder reserve by origin and in total, with Mack's standard error and the Merz–Wüthrich one-year error.",
    parameters: [
      required("incurred"),
      optionsThat('"show=factors", "show=residuals", "show=tail" or "show=checks" gives that table instead.'),
    ],
    honours: {
      show: ["factors", "residuals", "checks", "tail"],
      lastVariance: true,
      order: true,
      ...OF_MODEL_ERROR,
      horizon: true,
    },
    ignores: ON_DISTRIBUTIONS,
    evaluate({ book, options }) {
      if (options.show === "factors") return tables.factorsTable(developmentFactors(book, options));
      if (options.show === "residuals") return tables.factorResidualsTable(residuals(book, options));
      if (options.show === "tail") return tailTable(tailCurve(book, options));
      if (options.show === "checks") return tables.findingsTable(check(book, options));
      return tables.chainLadderTable(chainLadder(book, options));
    },
  },
} satisfies Record<string, Formula>;
