import type { Judgement } from "../../model/judgement.js";
import { gamma } from "../../random/gamma.js";
import type { RandomStream } from "../../random/stream.js";

/** What a run repeats. */
export interface Experiment {
  readonly columns: number;
  /** Writes one replicate's columns, and returns the bits of its first step. */
  draw(random: RandomStream, into: Float64Array): number;
}

/** One factor for all origins; gamma, so that it is never negative. */
export function drawTail(random: RandomStream, { tail, tailError }: Judgement): number {
  if (tailError <= 1e-16 * tail) return tail;
  const shape = (tail / tailError) ** 2;
  return (tail * gamma(random, shape)) / shape;
}
