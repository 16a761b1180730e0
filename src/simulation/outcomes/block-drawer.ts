import type { Judgement } from "../../model/estimation/judgement.js";
import { gammas } from "../../random/gamma.js";
import type { RandomStream } from "../../random/stream.js";
import type { Row } from "../rows.js";

/** Draws a run's outcome for one block of replicates. */
export interface BlockDrawer {
  readonly columns: number;
  readonly width: number;
  /** Writes a row for each column, and adds the bits of the first step to `events`. */
  draw(random: RandomStream, into: Row[], events: Uint8Array): void;
}

/** One factor for all origins; gamma, so that it is never negative. */
export function drawTails(random: RandomStream, { tail, tailError }: Judgement, into: Row): void {
  if (tailError <= 1e-16 * tail) return void into.fill(tail);
  const shape = (tail / tailError) ** 2;
  const values = gammas(random, into.fill(shape), into.length);
  for (let r = 0; r < into.length; r++) into[r] = (tail * values[r]) / shape;
}
