import type { RandomStream } from "./stream.js";

/** Draws from a fixed law on 0, 1, 2… by inversion, with Chen and Asau's guide table (1974). */
export class CountTable {
  private readonly cumulative: Float64Array;
  private readonly guide: Uint16Array;

  /** @param cumulative The distribution function, which the table keeps. Its last count takes whatever is left. */
  constructor(cumulative: Float64Array) {
    this.cumulative = cumulative;
    cumulative[cumulative.length - 1] = 1;
    this.guide = new Uint16Array(Math.min(cumulative.length, 512));
    for (let slot = 0, count = 0; slot < this.guide.length; slot++) {
      while (cumulative[count] < slot / this.guide.length) count++;
      this.guide[slot] = count;
    }
  }

  draw(random: RandomStream): number {
    const u = random.uniform();
    let count = this.guide[(u * this.guide.length) | 0];
    while (this.cumulative[count] < u) count++;
    return count;
  }
}
