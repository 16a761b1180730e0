import { InputError } from "../model/findings.js";
import { fitModel } from "../model/fit.js";
import { RandomStream } from "../random/stream.js";
import { fan, movements } from "./experiments/cell-by-cell.js";
import { coverage } from "./experiments/coverage.js";
import type { Experiment } from "./experiments/experiment.js";
import { continuousOnly, createBootstrap, createLoss } from "./experiments/loss.js";
import type { Job } from "./job.js";
import { EVENT_PATTERNS } from "./methods/bootstrap.js";

/** Some consecutive replicates of a run. */
export interface Block {
  /** One column after the other. */
  values: Float64Array<ArrayBuffer>;
  /** How many replicates had each pattern of first-step bits. */
  events: Int32Array;
}

const OVERFLOW =
  "The simulated amounts grow beyond any number. Look in SCHNIEPER.PARAMETERS for an extreme Δ or T², which a tiny " +
  "opening amount can cause, and exclude that cell.";

function createExperiment({ spec, method, outcome }: Job): Experiment {
  const fit = fitModel(spec);
  switch (outcome.name) {
    case "coverage":
      return coverage(fit, continuousOnly(method), outcome);
    case "fan":
      return fan(fit, createBootstrap(fit, method), outcome.targets);
    case "movements":
      return movements(fit, createBootstrap(fit, method), outcome.until);
    default:
      return createLoss(fit, method, outcome);
  }
}

/** Draws any stretch of a job's replicates. Each has a random stream of its own, so the cuts change nothing. */
export class Simulation {
  private readonly experiment: Experiment;
  private readonly seed: number;
  private readonly firstKept: number;

  constructor(job: Job) {
    this.experiment = createExperiment(job);
    this.seed = job.seed;
    this.firstKept = job.keep === "total" ? this.experiment.columns - 1 : 0;
  }

  draw(from: number, count: number): Block {
    const { experiment, seed, firstKept } = this;
    const random = new RandomStream(seed);
    const row = new Float64Array(experiment.columns);
    const values = new Float64Array((row.length - firstKept) * count);
    const events = new Int32Array(EVENT_PATTERNS);
    try {
      for (let k = 0; k < count; k++) {
        random.restart(seed, from + k);
        events[experiment.draw(random, row)]++;
        for (let column = firstKept, at = k; column < row.length; column++, at += count) {
          // Fourth powers must stay finite for the statistics.
          if (!(Math.abs((values[at] = row[column])) < 1e70)) throw new InputError(OVERFLOW);
        }
      }
    } catch (error) {
      throw error instanceof RangeError ? new InputError(OVERFLOW) : error;
    }
    return { values, events };
  }
}
