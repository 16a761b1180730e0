/**
 * Writes Walker's alias table (1977) of a law, by Vose's method, for drawing with 32 random bits: the low bits pick a
 * slot, and the others either keep it or take its alias.
 *
 * @param masses Their number is a power of two. They are used up.
 * @param table Gets two entries a slot from index `at`: the bound below which the slot is kept, and its alias.
 */
export function writeAliases(masses: Float64Array, table: Int32Array, at: number): void {
  const slots = masses.length;
  const scale = slots / masses.reduce((sum, mass) => sum + mass);
  const [light, heavy]: number[][] = [[], []];
  for (let slot = 0; slot < slots; slot++) {
    masses[slot] *= scale;
    table[at + 2 * slot + 1] = slot;
    (masses[slot] < 1 ? light : heavy).push(slot);
  }
  const steps = 2 ** 32 / slots;
  while (light.length > 0 && heavy.length > 0) {
    const slot = light.pop() as number;
    const donor = heavy[heavy.length - 1];
    table[at + 2 * slot] = Math.round(masses[slot] * steps);
    table[at + 2 * slot + 1] = donor;
    masses[donor] -= 1 - masses[slot];
    if (masses[donor] < 1) light.push(heavy.pop() as number);
  }
}

/** Draws from a table of 2 ** `slotBits` slots, without a branch: the processor could never predict one. */
export function drawAlias(bits: number, table: Int32Array, at: number, slotBits: number): number {
  const slot = bits & ((1 << slotBits) - 1);
  const alias = table[at + 2 * slot + 1];
  const keep = ((bits >>> slotBits) - table[at + 2 * slot]) >> 31;
  return alias ^ ((alias ^ slot) & keep);
}
