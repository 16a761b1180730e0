import { drawAlias, writeAliases } from "./alias.js";
import type { RandomStream } from "./stream.js";

const SLOT_BITS = 8;
const SLOTS = 2 ** SLOT_BITS;
/** Slot 0 is the atom at 0. */
const BINS = SLOTS - 1;

/** A smooth law on the numbers from 0, with an atom at 0. */
export interface SmoothLaw {
  /** Between these must lie all of it, the atom aside, that a draw of 32 bits could reach. */
  from: number;
  to: number;
  at(x: number): { probabilityUpTo: number; density: number };
}

/**
 * Laws to draw from many times. The alias method picks one of a law's 255 bins, which are even in √x, with its exact
 * probability. A quadratic then places the draw within the bin, sloping as the density does.
 */
export class LawTables {
  private readonly aliases: Int32Array;
  private readonly tilts: Float64Array;
  private readonly firstRoots: Float64Array;
  private readonly rootSteps: Float64Array;

  constructor(count: number) {
    this.aliases = new Int32Array(2 * SLOTS * count);
    this.tilts = new Float64Array(SLOTS * count);
    this.firstRoots = new Float64Array(count);
    this.rootSteps = new Float64Array(count);
  }

  set(table: number, { from, to, at }: SmoothLaw): void {
    const rootStep = (this.rootSteps[table] = (Math.sqrt(to) - Math.sqrt(from)) / BINS);
    const firstRoot = (this.firstRoots[table] = Math.sqrt(from) - rootStep);
    const masses = new Float64Array(SLOTS);
    let left = at(from);
    masses[0] = from === 0 ? left.probabilityUpTo : 0;
    for (let bin = 1; bin <= BINS; bin++) {
      const right = at((firstRoot + (bin + 1) * rootStep) ** 2);
      masses[bin] = Math.max(right.probabilityUpTo - left.probabilityUpTo, 0);
      this.tilts[table * SLOTS + bin] = (left.density - right.density) / (left.density + right.density) || 0;
      left = right;
    }
    writeAliases(masses, this.aliases, 2 * SLOTS * table);
  }

  /** Draws once from each law, into the place given for it. */
  drawEach(random: RandomStream, places: Int32Array, into: Float64Array): void {
    const { aliases, tilts, firstRoots, rootSteps } = this;
    for (let table = 0; table < places.length; table++) {
      const bin = drawAlias(random.int32(), aliases, table << (SLOT_BITS + 1), SLOT_BITS);
      const u = random.uniform();
      const step = rootSteps[table];
      const root = firstRoots[table] + bin * step;
      const share = u + tilts[(table << SLOT_BITS) + bin] * u * (u - 1);
      const isPositive = (bin + BINS) >> SLOT_BITS;
      into[places[table]] = isPositive * (root * root + share * step * (2 * root + step));
    }
  }
}
