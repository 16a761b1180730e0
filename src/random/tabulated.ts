import { drawAlias, writeAliases } from "./alias.js";
import { type RandomStream, uniformOf } from "./stream.js";

const SLOT_BITS = 8;
const SLOTS = 2 ** SLOT_BITS;
/** Slot 0 is the atom at 0. */
const BINS = SLOTS - 1;
const TILT = 2 ** -30;

/** A smooth law on the numbers from 0, with an atom at 0. */
export interface SmoothLaw {
  /** Between these must lie all of it, the atom aside, that a draw of 32 bits could reach. */
  from: number;
  to: number;
  at(x: number): { probabilityUpTo: number; density: number };
}

/**
 * A law to draw from many times. The alias method picks one of its 255 bins, which are even in √x, with its exact
 * probability. A quadratic then places the draw within the bin, sloping as the density does.
 */
export class LawTable {
  /** The alias table, and then each bin's tilt in units of TILT: a loop pays for every array that it reads. */
  private readonly table: Int32Array = new Int32Array(3 * SLOTS);
  private readonly firstRoot: number;
  private readonly rootStep: number;

  constructor({ from, to, at }: SmoothLaw) {
    const rootStep = (this.rootStep = (Math.sqrt(to) - Math.sqrt(from)) / BINS);
    const firstRoot = (this.firstRoot = Math.sqrt(from) - rootStep);
    const masses = new Float64Array(SLOTS);
    let left = at(from);
    masses[0] = from === 0 ? left.probabilityUpTo : 0;
    for (let bin = 1; bin <= BINS; bin++) {
      const right = at((firstRoot + (bin + 1) * rootStep) ** 2);
      masses[bin] = Math.max(right.probabilityUpTo - left.probabilityUpTo, 0);
      this.table[2 * SLOTS + bin] = (left.density - right.density) / (left.density + right.density) / TILT;
      left = right;
    }
    writeAliases(masses, this.table, 0);
  }

  draw(random: RandomStream, into: Float64Array): void {
    const { table } = this;
    const firstRoot = +this.firstRoot;
    const step = +this.rootStep;
    const count = into.length;
    const bits = random.bits(2 * count);
    for (let k = 0; k < count; k++) {
      const bin = drawAlias(bits[2 * k], table, 0, SLOT_BITS);
      const u = uniformOf(bits[2 * k + 1]);
      const root = firstRoot + bin * step;
      const share = u + table[2 * SLOTS + bin] * TILT * u * (u - 1);
      const isPositive = (bin + BINS) >> SLOT_BITS;
      into[k] = isPositive * (root * root + share * step * (2 * root + step));
    }
  }
}
