import { drawAlias, writeAliases } from "./alias.js";
import type { RandomStream } from "./stream.js";

const SLOT_BITS = 8;
/** Slot 0 is the atom at 0. */
const BINS = 2 ** SLOT_BITS - 1;

/** A law on the numbers from 0, at one point. */
export interface LawAt {
  probabilityUpTo: number;
  density: number;
}

/**
 * A smooth law with an atom at 0, for drawing many times. The alias method picks one of 255 bins, which are even in
 * √x, with its exact probability. A quadratic then places the draw within it, sloping as the density does.
 */
export class TabulatedLaw {
  private readonly aliases: Int32Array = new Int32Array(2 << SLOT_BITS);
  private readonly tilts: Float64Array = new Float64Array(1 << SLOT_BITS);
  private readonly firstRoot: number;
  private readonly rootStep: number;

  /** Between `from` and `to` must lie all of the law, its atom aside, that a draw of 32 bits could reach. */
  constructor(from: number, to: number, lawAt: (x: number) => LawAt) {
    this.rootStep = (Math.sqrt(to) - Math.sqrt(from)) / BINS;
    this.firstRoot = Math.sqrt(from) - this.rootStep;
    const masses = new Float64Array(BINS + 1);
    let left = lawAt(from);
    masses[0] = from === 0 ? left.probabilityUpTo : 0;
    for (let bin = 1; bin <= BINS; bin++) {
      const right = lawAt((this.firstRoot + (bin + 1) * this.rootStep) ** 2);
      masses[bin] = Math.max(right.probabilityUpTo - left.probabilityUpTo, 0);
      this.tilts[bin] = (left.density - right.density) / (left.density + right.density) || 0;
      left = right;
    }
    writeAliases(masses, this.aliases, 0);
  }

  draw(random: RandomStream): number {
    const bin = drawAlias(random.int32(), this.aliases, 0, SLOT_BITS);
    const u = random.uniform();
    const { rootStep } = this;
    const root = this.firstRoot + bin * rootStep;
    const share = u + this.tilts[bin] * u * (u - 1);
    const isPositive = (bin + BINS) >> SLOT_BITS;
    return isPositive * (root * root + share * rootStep * (2 * root + rootStep));
  }
}
