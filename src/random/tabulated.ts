import { drawAlias, writeAliases } from "./alias.js";
import { type RandomStream, uniformOf } from "./stream.js";

/** More bins would follow a law more closely, but take longer to prepare and crowd the processor's cache. */
const SLOT_BITS = 8;
const SLOTS = 2 ** SLOT_BITS;
/** Slot 0 is the atom at 0. */
const BINS = SLOTS - 1;
/** A tilt lies within ±1, so in this unit it fits a 32-bit integer. */
const TILT = 2 ** -30;
/** Only a large book has blocks as narrow as this, and its tables do not all fit the processor's cache. */
const MOST_DRAWS_TO_FETCH = 64;
const ENTRIES_PER_CACHE_LINE = 16;
/** Scratch of the constructor. */
const MASSES = new Float64Array(SLOTS);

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
    const { table } = this;
    let { probabilityUpTo: below, density: left } = at(from);
    MASSES[0] = from === 0 ? below : 0;
    for (let bin = 1; bin <= BINS; bin++) {
      const root = firstRoot + (bin + 1) * rootStep;
      const { probabilityUpTo, density } = at(root * root);
      MASSES[bin] = Math.max(probabilityUpTo - below, 0);
      table[2 * SLOTS + bin] = (left - density) / (left + density) / TILT;
      below = probabilityUpTo;
      left = density;
    }
    writeAliases(MASSES, table, 0);
  }

  draw(random: RandomStream, into: Float64Array): void {
    const { table } = this;
    const firstRoot = +this.firstRoot;
    const step = +this.rootStep;
    const count = into.length;
    if (count <= MOST_DRAWS_TO_FETCH) into[0] = fetchIntoCache(table);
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

/** Memory is quicker read in order than at random. The result means nothing, but unless it is kept no read is made. */
function fetchIntoCache(table: Int32Array): number {
  let mixed = 0;
  for (let k = 0; k < table.length; k += ENTRIES_PER_CACHE_LINE) mixed ^= table[k];
  return mixed;
}
