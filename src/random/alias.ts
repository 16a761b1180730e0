// Scratch of `writeAliases`: stacks of the slots with less than their share, and with more. No table has more slots.
const LIGHT = new Int32Array(256);
const HEAVY = new Int32Array(256);

/**
 * Writes Walker's alias table (1977) of a law, by Vose's method, for drawing with 32 random bits: the low bits pick a
 * slot, and the others either keep it or take its alias.
 *
 * @param masses Their number is a power of two, up to 256. They are used up.
 * @param table Gets two entries a slot from index `at`: the bound below which the slot is kept, and its alias.
 */
export function writeAliases(masses: Float64Array, table: Int32Array, at: number): void {
  const slots = masses.length;
  let total = 0;
  for (let slot = 0; slot < slots; slot++) total += masses[slot];
  const scale = slots / total;
  let light = 0;
  let heavy = 0;
  for (let slot = 0; slot < slots; slot++) {
    table[at + 2 * slot + 1] = slot;
    if ((masses[slot] *= scale) < 1) LIGHT[light++] = slot;
    else HEAVY[heavy++] = slot;
  }
  const steps = 2 ** 32 / slots;
  while (light > 0 && heavy > 0) {
    const slot = LIGHT[--light];
    const donor = HEAVY[heavy - 1];
    table[at + 2 * slot] = Math.round(masses[slot] * steps);
    table[at + 2 * slot + 1] = donor;
    masses[donor] -= 1 - masses[slot];
    if (masses[donor] < 1) LIGHT[light++] = HEAVY[--heavy];
  }
}

/** Draws from a table of 2 ** `slotBits` slots, without a branch: the processor could never predict one. */
export function drawAlias(bits: number, table: Int32Array, at: number, slotBits: number): number {
  const slot = bits & ((1 << slotBits) - 1);
  const alias = table[at + 2 * slot + 1];
  const keep = ((bits >>> slotBits) - table[at + 2 * slot]) >> 31;
  return alias ^ ((alias ^ slot) & keep);
}
