// The continuous-time model, without the bootstrap.
import { DEFAULT_FAN_REPLICATES, DEFAULT_PATHS, fan, pathDrawer } from "../../analysis/distribution/paths.js";
import { claimSize, continuousParameters, outlooks } from "../../analysis/fitting/continuous.js";
import { BOOTSTRAP_NAMES } from "../../simulation/methods.js";
import { type Call, type Formula, OF_MODEL_ERROR, ON_LOSSES } from "../formula.js";
import { BOOK, EZ, M, OPTIONS_ARGUMENT, optionsThat, SEED, time } from "../parameters.js";
import { requireRoom, type ResultTable } from "../table.js";
import * as tables from "../tables/continuous.js";

const JUMP_COLUMNS = 5;

async function paths(call: Call): Promise<ResultTable> {
  const { book, options, simulator } = call;
  if (options.show === "fan") {
    return tables.fanTable(await fan(book, options, simulator, call.ownReplicates() ?? DEFAULT_FAN_REPLICATES));
  }
  const { times, expectedClaims, draw } = pathDrawer(book, options, simulator);
  const count = call.ownReplicates(1) ?? DEFAULT_PATHS;
  if (options.show === "jumps") requireRoom(count, JUMP_COLUMNS * Math.max(expectedClaims, 1), "raise E[Z]");
  else requireRoom(count, times.length, "lower points");
  return options.show === "jumps" ? tables.jumpsTable(draw(count)) : tables.pathsTable(times, draw(count));
}

const OF_OUTLOOKS = { honours: { lastVariance: true, nextExposure: true }, ignores: ["interval"] } as const;

export const CONTINUOUS_FORMULAS = {
  "CT.PARAMETERS": {
    help:
      "Parameters of the continuous-time model by development period: the claim frequency (λ), the decay (δ) and " +
      "volatility (τ²) of known claims, and the fitted Σ².",
    parameters: [...BOOK, EZ, OPTIONS_ARGUMENT],
    honours: { lastVariance: true },
    ignores: ON_LOSSES,
    evaluate: ({ book, options, simulator }) =>
      tables.continuousParametersTable(continuousParameters(book, options, simulator)),
  },
  "CT.CLAIMSIZE": {
    help:
      "The size Z of a new claim: the estimate of X = E[Z²]/E[Z] with its p-value and R², the gamma law that follows, and " +
      "the expected claim counts.",
    parameters: [...BOOK, EZ, OPTIONS_ARGUMENT],
    honours: { law: ["gamma"], lastVariance: true },
    ignores: ON_LOSSES.filter((option) => option !== "law"),
    evaluate: ({ book, options, simulator }) => tables.claimSizeTable(claimSize(book, options, simulator)),
  },
  "CT.MOMENTS": {
    help:
      "Mean and variance of each origin's incurred amount at any development time, given what is observed and with the " +
      "parameters taken as known.",
    parameters: [...BOOK, EZ, time("the last period"), OPTIONS_ARGUMENT],
    ...OF_OUTLOOKS,
    evaluate: ({ book, options, simulator, times }) =>
      tables.momentsTable(outlooks(book, options, simulator, times ?? ["last"])),
  },
  "CT.ZEROPROB": {
    help: "Lower and upper bounds on the probability that an origin's incurred amount is zero at a development time.",
    parameters: [...BOOK, EZ, time("one period after each origin's latest"), OPTIONS_ARGUMENT],
    ...OF_OUTLOOKS,
    evaluate: ({ book, options, simulator, times }) =>
      tables.zeroChanceTable(outlooks(book, options, simulator, times ?? ["next"])),
  },
  "CT.PATHS": {
    help: "Simulated paths of one origin's incurred amount, claim by claim, within and across periods, ready for a chart.",
    parameters: [
      ...[...BOOK, EZ, { ...M, help: "Number of paths. Default: 10, or 2,000 for a fan." }, SEED],
      optionsThat(
        '"origin=2019" picks the origin (default: the newest); "show=jumps" lists the claims; "show=fan" gives quantiles by period.',
      ),
    ],
    honours: {
      show: ["paths", "jumps", "fan"],
      origin: true,
      points: true,
      method: BOOTSTRAP_NAMES,
      ...OF_MODEL_ERROR,
      lastVariance: true,
      nextExposure: true,
    },
    evaluate: paths,
  },
} satisfies Record<string, Formula>;
