import type { Fit } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import type { Experiment } from "./experiment.js";

export function fanColumns({ targets, periodCount }: Fit, chosen: number[]): number {
  return chosen.reduce((sum, i) => sum + periodCount - targets.age[i], 0);
}

/** C of the chosen targets, one after the other, in each period to come. */
export function fan(fit: Fit, bootstrap: Bootstrap, chosen: number[]): Experiment {
  const { age, latest, exposure } = fit.targets;
  return {
    columns: fanColumns(fit, chosen),
    draw(random: RandomStream, into: Float64Array): number {
      const events = bootstrap.redraw(random);
      let column = 0;
      for (const i of chosen) {
        for (let j = age[i], amount = latest[i]; j < fit.periodCount; j++) {
          into[column++] = amount = bootstrap.kept(random, j, amount) + bootstrap.newClaims(random, j, exposure[i]);
        }
      }
      return events;
    },
  };
}

/** Three columns for each target and then for all together: N, D and N − D, up to the age given for the target. */
export function movements(fit: Fit, bootstrap: Bootstrap, until: number[]): Experiment {
  const { age, latest, exposure } = fit.targets;
  const total = 3 * age.length;
  return {
    columns: total + 3,
    draw(random: RandomStream, into: Float64Array): number {
      const events = bootstrap.redraw(random);
      into.fill(0);
      for (let i = 0; i < age.length; i++) {
        for (let j = age[i], amount = latest[i]; j < until[i]; j++) {
          const kept = bootstrap.kept(random, j, amount);
          const fresh = bootstrap.newClaims(random, j, exposure[i]);
          into[3 * i] += fresh;
          into[3 * i + 1] += amount - kept;
          amount = kept + fresh;
        }
        into[3 * i + 2] = into[3 * i] - into[3 * i + 1];
        for (let k = 0; k < 3; k++) into[total + k] += into[3 * i + k];
      }
      return events;
    },
  };
}
