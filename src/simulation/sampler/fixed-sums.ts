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
  private readonly otherPlaces: Int32Array;
  /** The other sums' terms, end to end. */
  private readonly termCounts: Int32Array;
  private readonly means: Float64Array;
  private readonly scales: Float64Array;
  private readonly batch: Batch;

  /** @param places Where `draw` puts each sum. It leaves the places of undefined sums alone. */
  constructor(sums: (JumpSum | undefined)[], places: ArrayLike<number>, mostTables: number = MOST_TABLES) {
    const [tabulated, others]: { sum: JumpSum; place: number }[][] = [[], []];
    sums.forEach((sum, k) => {
      if (sum) (tabulated.length < mostTables && canTabulate(sum) ? tabulated : others).push({ sum, place: places[k] });
    });
    this.tables = new LawTables(tabulated.length);
    tabulated.forEach(({ sum }, table) => this.tables.set(table, lawOf(sum)));
    this.tabulatedPlaces = Int32Array.from(tabulated, ({ place }) => place);
    this.otherPlaces = Int32Array.from(others, ({ place }) => place);
    this.termCounts = Int32Array.from(others, ({ sum }) => sum.scales.nodes.length);
    this.means = new Float64Array(others.flatMap(({ sum }) => sum.scales.weights.map((weight) => sum.mean * weight)));
    this.scales = new Float64Array(others.flatMap(({ sum }) => sum.scales.nodes));
    this.batch = new Batch(others.length);
  }

  draw(random: RandomStream, into: Float64Array): void {
    const { otherPlaces, termCounts, means, scales, batch } = this;
    this.tables.drawEach(random, this.tabulatedPlaces, into);
    if (otherPlaces.length === 0) return;
    for (let k = 0, term = 0; k < otherPlaces.length; k++) {
      batch.open(k);
      for (const end = term + termCounts[k]; term < end; term++) batch.addStep(means[term], scales[term]);
      if (batch.isFull) batch.settle(random);
    }
    batch.settle(random);
    for (let k = 0; k < otherPlaces.length; k++) into[otherPlaces[k]] = batch.sums[k];
  }
}
