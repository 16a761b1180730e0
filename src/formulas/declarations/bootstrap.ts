// The reserve's distribution by simulation.
import { backtest } from "../../analysis/checks/backtest.js";
import { bookWarnings } from "../../analysis/checks/warnings.js";
import type { Need } from "../../analysis/distribution/bootstrap.js";
import { compare, density } from "../../analysis/distribution/compare.js";
import type { LossDistribution } from "../../analysis/distribution/distribution.js";
import { distributionsByOrigin, lossDistribution } from "../../analysis/distribution/distribution.js";
import { factsOf, type RunFacts } from "../../analysis/distribution/facts.js";
import { replicates } from "../../analysis/distribution/replicates.js";
import { DEFAULT_LEVELS } from "../../analysis/distribution/simulator.js";
import { optionsFault } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { requireHonoured } from "../../options/scope.js";
import { BOOTSTRAP_NAMES, type BootstrapName, METHOD_NAMES } from "../../simulation/methods.js";
import { type Call, type Formula, OF_BOOTSTRAPS, OF_MODEL_ERROR } from "../formula.js";
import { BOOK, EZ, M, OPTIONS_ARGUMENT, optionsLike, optionsThat, required, RUN, SEED } from "../parameters.js";
import { itemsTable, originTable, requireRoom, type ResultTable } from "../table.js";
import * as tables from "../tables/distribution.js";
import { CHANGE_COLUMNS, warningsTable } from "../tables/reserve.js";

export const ANY_METHOD = { method: METHOD_NAMES, ...OF_BOOTSTRAPS, order: true, sampler: true } as const;

/** Every method has these three views. */
export const VIEWS = ["quantiles", "summary", "info"] as const;
export type View = (typeof VIEWS)[number];

export async function distributionView(
  call: Call,
  view: View,
  run: (need: Need) => Promise<LossDistribution>,
): Promise<ResultTable> {
  const { options, levels = DEFAULT_LEVELS } = call;
  const loss = await run(view === "summary" ? "origins" : "total");
  if (view === "info") return itemsTable(tables.factsWithNotes(factsOf(loss, options)));
  return view === "summary"
    ? tables.distributionsTable(distributionsByOrigin(loss), levels)
    : tables.quantileTable(loss.total, levels);
}

export function bookView(
  call: Call,
  view: View,
  method: Call["options"]["method"] = call.options.method,
): Promise<ResultTable> {
  const { book, options, simulator } = call;
  return distributionView(call, view, (need) => lossDistribution(book, { ...options, method }, simulator, need));
}

async function runWarnings({ book, options, simulator }: Call): Promise<ResultTable> {
  const run = async (): Promise<RunFacts> =>
    factsOf(await lossDistribution(book, options, simulator, "total"), options);
  return warningsTable(await bookWarnings(book, options, [run]));
}

function oneMethod(method: BootstrapName, name: string): Formula {
  return {
    help: `Quantiles of the total reserve by ${name}, each with its Monte Carlo standard error.`,
    parameters: [...BOOK, ...RUN, OPTIONS_ARGUMENT],
    honours: { method: [method], ...OF_BOOTSTRAPS },
    evaluate: (call) => bookView(call, "quantiles", method),
  };
}

async function chainLadderView(call: Call): Promise<ResultTable> {
  const { book, options, simulator } = call;
  if (options.show === "warnings") return runWarnings(call);
  if (options.show !== "backtest") return bookView(call, (options.show ?? "quantiles") as View);
  requireHonoured("a back-test", { honours: { show: true, method: BOOTSTRAP_NAMES, ...OF_MODEL_ERROR } }, options);
  return originTable(await backtest(book, options, simulator), CHANGE_COLUMNS);
}

const DEFAULT_SAMPLE = 100;

async function sample(call: Call): Promise<ResultTable> {
  const { book, options, simulator } = call;
  const count = call.ownReplicates(1) ?? DEFAULT_SAMPLE;
  const showsOrigins = options.show === "origins";
  requireRoom(count, 2 + (!showsOrigins ? 0 : options.nextExposure === undefined ? book.origins.length : 1));
  const { origins, total } = await replicates(book, options, simulator, count);
  if (showsOrigins && origins.length === 0) {
    const problem = msg`${mention("method", options.method)} has a total only. Drop ${mention("show", "origins")}.`;
    throw optionsFault("option-not-honoured", problem);
  }
  return tables.sampleTable({ origins: showsOrigins ? origins : [], total });
}

const RUN_OPTIONS = optionsLike('"method=residual" or "horizon=1"');

export const BOOTSTRAP_FORMULAS = {
  "CT.BOOTSTRAP": {
    help:
      "Quantiles of the total reserve by the continuous-time bootstrap, each with its Monte Carlo standard error. Covers " +
      "process and estimation error.",
    parameters: [...BOOK, EZ, ...RUN, optionsLike('"horizon=1" (the one-year view) or "interval=studentised"')],
    honours: ANY_METHOD,
    evaluate: (call) => bookView(call, "quantiles"),
  },
  "SCHNIEPER.BOOTSTRAP": oneMethod("residual", "Liu and Verrall's residual bootstrap"),
  "SCHNIEPER.TIMESERIES": oneMethod("timeseries", "the time-series bootstrap"),
  "CT.CHAINLADDER": {
    help: "Quantiles of the chain-ladder reserve by the continuous-time bootstrap, for when there is only a cumulative triangle.",
    parameters: [
      ...[required("incurred"), ...RUN],
      optionsThat(
        '"show=summary" gives figures by origin, "show=info" the facts of the run, "show=backtest" a back-test, "horizon=1" the one-year view.',
      ),
    ],
    honours: { show: [...VIEWS, "backtest", "warnings"], drop: true, ...ANY_METHOD, nextExposure: [] },
    onlyUnder: { drop: "backtest" },
    evaluate: chainLadderView,
  },
  "CT.SUMMARY": {
    help: "The simulated reserve by origin and in total: mean, standard deviation, quantiles and TVaR.",
    parameters: [...BOOK, EZ, ...RUN, RUN_OPTIONS],
    honours: ANY_METHOD,
    evaluate: (call) => bookView(call, "summary"),
  },
  "CT.INFO": {
    help: "The facts of a simulation, for the audit trail: method, E[Z], M, seed, engine number, any judgement applied, and notes.",
    parameters: [...BOOK, EZ, M, SEED, RUN_OPTIONS],
    honours: { ...ANY_METHOD, show: ["warnings"] },
    evaluate: (call) => (call.options.show ? runWarnings(call) : bookView(call, "info")),
  },
  "CT.COMPARE": {
    help:
      "Mean, standard deviation and quantiles of the total reserve by five methods: log-normal, gamma, and the residual, " +
      "time-series and continuous-time bootstraps.",
    parameters: [...BOOK, EZ, ...RUN, OPTIONS_ARGUMENT],
    honours: { ...OF_BOOTSTRAPS, sampler: true },
    ignores: ["method", "law"],
    evaluate: async ({ book, options, simulator, levels = DEFAULT_LEVELS }) =>
      tables.comparisonTable(await compare(book, options, simulator), levels),
  },
  "CT.DENSITY": {
    help: "Probability density of the total reserve, ready for a chart.",
    parameters: [
      ...[...BOOK, EZ, M, SEED],
      optionsThat('"method=all" gives a column per method; "points=50" sets the number of bins.'),
    ],
    honours: { ...ANY_METHOD, method: true, points: true },
    evaluate: async ({ book, options, simulator }) => tables.densityTable(await density(book, options, simulator)),
  },
  "CT.SAMPLE": {
    help: "Simulated total reserves, a row per replicate, for use in your own model.",
    parameters: [
      ...[...BOOK, EZ, { ...M, help: `Number of replicates to show. Default: ${DEFAULT_SAMPLE}.` }, SEED],
      optionsThat('"show=origins" adds a column per origin.'),
    ],
    honours: { show: ["total", "origins"], ...ANY_METHOD },
    evaluate: sample,
  },
} satisfies Record<string, Formula>;
