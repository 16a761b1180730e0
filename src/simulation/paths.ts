import { intensity, partOf, type Period } from "../model/estimation/continuous.js";
import { sum } from "../model/lists.js";
import { poisson } from "../random/poisson.js";
import type { RandomStream } from "../random/stream.js";
import { drawClaims, drawKept } from "./sampler/exact.js";

export interface Jump {
  time: number;
  before: number;
  claim: number;
}

/** One simulated path of an origin's incurred amount, with the new claims on it. */
export interface Path {
  /** C at the start, and then at even steps. */
  amounts: number[];
  jumps: Jump[];
}

/** Where a path sets out from. */
export interface Start {
  age: number;
  latest: number;
  exposure: number;
}

export function expectedJumps(periods: Period[], { age, exposure }: Start): number {
  return sum(periods.slice(age), (period) => intensity(period) * exposure);
}

/** The paper's Method 1: claims arrive one by one, and between them the whole of C takes exact diffusion steps. */
export function drawPath(random: RandomStream, periods: Period[], start: Start, pointsPerPeriod: number): Path {
  const path: Path = { amounts: [start.latest], jumps: [] };
  let amount = start.latest;
  for (let j = start.age; j < periods.length; j++) {
    const period = periods[j];
    const count = poisson(random, intensity(period) * start.exposure);
    const arrivals = Float64Array.from({ length: count }, () => random.uniform()).sort();
    let now = 0;
    const diffuseUntil = (time: number): void => {
      amount = drawKept(random, partOf(period, time - now), amount);
      now = time;
    };
    for (let point = 1, next = 0; point <= pointsPerPeriod; point++) {
      for (; next < count && arrivals[next] < point / pointsPerPeriod; next++) {
        diffuseUntil(arrivals[next]);
        const claim = drawClaims(random, period, 1);
        path.jumps.push({ time: j + now, before: amount, claim });
        amount += claim;
      }
      diffuseUntil(point / pointsPerPeriod);
      path.amounts.push(amount);
    }
  }
  return path;
}
