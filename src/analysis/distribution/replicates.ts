// Returns a run's replicates in the order in which they were drawn.
import type { Book } from "../../model/data/book.js";
import type { Options } from "../../options/options.js";
import { RandomStream } from "../../random/stream.js";
import { isLaw } from "../../simulation/methods.js";
import { type ByOrigin, byOrigin } from "../by-origin.js";
import { methodNamed, prepare, runBootstrap } from "./bootstrap.js";
import { fittedTotal } from "./distribution.js";
import type { Simulator } from "./simulator.js";

/** Simulated values, in the order in which they were drawn. */
export interface Drawn {
  /** In the order of drawing, so that entry k of every origin belongs to one replicate. */
  values: Float64Array;
}

/** A run's first replicates. A fitted law has a total only. */
export async function replicates(
  book: Book,
  options: Options,
  simulator: Simulator,
  count: number,
): Promise<ByOrigin<Drawn>> {
  const name = methodNamed(options);
  if (isLaw(name)) {
    const { total } = fittedTotal(book, options, name);
    const random = new RandomStream(simulator.seed);
    return { origins: [], total: { values: new Float64Array(count).map(() => total.quantile(random.uniform())) } };
  }
  const prepared = prepare(book, options, name, simulator);
  const { drawn } = await runBootstrap(prepared, simulator, { replicates: count, keep: "drawn" });
  // Copies, since the cache keeps the originals.
  return byOrigin(book, prepared.fit, ({ target }) => ({
    values: target === undefined ? new Float64Array(count) : drawn[target].slice(),
  }));
}
