import type { RandomStream } from "../../random/stream.js";
import { LawTables } from "../../random/tabulated.js";
import { Batch } from "./batch.js";
import { canTabulate, type JumpSum, lawOf } from "./jump-sum.js";

/** 4 MB, and under a second to prepare. */
export const MOST_TABLES = 1000;

/** Sums of jumps that every replicate draws again: from tables, or else term by term, which is the same law. */
export class FixedSums {
  private readonly tables: LawTables;
  private readonly tabulatedPlaces: Int32Array;
  private readonly others: (JumpSum & { place: number })[] = [];
  private readonly batch: Batch;

  /** @param places Where `draw` puts each sum. It leaves the places of undefined sums alone. */
  constructor(sums: (JumpSum | undefined)[], places: ArrayLike<number>, mostTables: number = MOST_TABLES) {
    const tabulated: (JumpSum & { place: number })[] = [];
    sums.forEach((sum, k) => {
      if (sum)
        (tabulated.length < mostTables && canTabulate(sum) ? tabulated : this.others).push({
          ...sum,
          place: places[k],
        });
    });
    this.tables = new LawTables(tabulated.length);
    tabulated.forEach((sum, table) => this.tables.set(table, lawOf(sum)));
    this.tabulatedPlaces = Int32Array.from(tabulated, ({ place }) => place);
    this.batch = new Batch(this.others.length);
  }

  draw(random: RandomStream, into: Float64Array): void {
    const { others, batch } = this;
    this.tables.drawEach(random, this.tabulatedPlaces, into);
    if (others.length === 0) return;
    for (let k = 0; k < others.length; k++) {
      const { mean, scales } = others[k];
      batch.open(k);
      for (let node = 0; node < scales.nodes.length; node++)
        batch.addStep(mean * scales.weights[node], scales.nodes[node]);
      if (batch.isFull) batch.settle(random);
    }
    batch.settle(random);
    for (let k = 0; k < others.length; k++) into[others[k].place] = batch.sums[k];
  }
}
