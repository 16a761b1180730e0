/** The whole numbers from `from` up to, but without, `to`. */
export function indices(from: number, to: number): number[] {
  // The readers call this for every line, and Array.from is several times slower.
  const list: number[] = [];
  for (let k = from; k < to; k++) list.push(k);
  return list;
}

/** Adds up the items, or a value of each, in order. Unlike d3's `sum` it does not skip NaN, which would hide a fault. */
export function sum(items: ArrayLike<number>): number;
export function sum<Item>(items: ArrayLike<Item>, value: (item: Item, index: number) => number): number;
export function sum<Item>(items: ArrayLike<Item>, value: (item: Item, index: number) => number = Number): number {
  let total = 0;
  for (let k = 0; k < items.length; k++) total += value(items[k], k);
  return total;
}

export function ascending(values: Iterable<number>): number[] {
  return [...values].sort((a, b) => a - b);
}

/** The differences between neighbours, without the noise of binary fractions. */
export function gaps(values: readonly number[]): number[] {
  return values.slice(1).map((value, k) => Number((value - values[k]).toPrecision(9)));
}

/** The greatest whole number that divides every gap between whole numbers; 0 for fewer than two. */
export function commonGap(values: readonly number[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return values.reduce((common, value) => divisor(common, Math.abs(value - values[0])), 0);
}

/** How many items at the start of a list pass the test. */
export function leading<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  const first = items.findIndex((item) => !test(item));
  return first < 0 ? items.length : first;
}

export function trailing<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return leading([...items].reverse(), test);
}

/** Such as "1 origin" or "2,000 rows". A locale takes 15 ms to load, so a small count does not use one. */
export function counted(count: number, noun: string): string {
  return `${count < 1000 ? count : count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A list for a message, with the middle of a long one left out. */
export function listed(items: readonly (string | number)[]): string {
  return (items.length > 12 ? [...items.slice(0, 3), "…", ...items.slice(-2)] : items).join(", ");
}
