/** Rounds to discard after seeding, so that neighbouring seeds and blocks look unrelated. */
const WARM_UP = 16;
/** Single draws are made this many at a time, to spread the cost of a call. The order of the draws depends on it. */
const STOCK = 128;

/** The most variates to draw in one call: four blocks' width. A batch is drawn when this full, so draws depend on it. */
export const MOST_AT_ONCE = 512;
/** Up to three words for each of those, and then room to make a stream's stock. */
const STOCK_AT = 3 * MOST_AT_ONCE;
const BITS = new Int32Array(STOCK_AT + STOCK);
const NEW_STOCK = BITS.subarray(STOCK_AT);

/** Uniform strictly between 0 and 1, in steps of 2⁻³²: the figures are 2⁻³² and ½ + 2⁻³³. */
export function uniformOf(bits: number): number {
  return bits * 2.3283064365386963e-10 + 0.5000000001164153;
}

/**
 * Chris Doty-Humphrey's sfc32 generator, with a stream for each pair of seed and block of replicates.
 *
 * Its step is invertible and its fourth word counts the draws. All streams start from one count with different
 * states, so no two can meet within 2³² draws. A block's draws therefore depend on no other block, and work can be
 * shared out in any way.
 */
export class RandomStream {
  // A typed array, because browsers box 32-bit integers that are kept in fields.
  private readonly state: Int32Array;
  private readonly stock: Int32Array = new Int32Array(STOCK);
  private taken: number = STOCK;

  constructor(seed: number, block: number = 0) {
    // The first word, 2³² over the golden ratio, is any even mix of bits: seed 0 must not start from all zeros.
    this.state = Int32Array.of(0x9e3779b9, seed, block, 1);
    this.generate(STOCK_AT, STOCK_AT + WARM_UP);
  }

  /** `count` words of 32 random bits, which last until any stream is next asked for some. */
  bits(count: number): Int32Array {
    this.generate(0, count);
    return BITS;
  }

  /** 32 random bits, as a signed integer. */
  int32(): number {
    if (this.taken === STOCK) this.restock();
    return this.stock[this.taken++];
  }

  uniform(): number {
    return uniformOf(this.int32());
  }

  /** Uniform on 0, 1, …, count − 1. */
  below(count: number): number {
    return (this.uniform() * count) | 0;
  }

  private restock(): void {
    this.generate(STOCK_AT, STOCK_AT + STOCK);
    this.stock.set(NEW_STOCK);
    this.taken = 0;
  }

  private generate(from: number, to: number): void {
    if (from === 0 && to > STOCK_AT) throw new TypeError("That is too many draws for one call.");
    const { state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let k = from; k < to; k++) {
      const bits = (a + b + counter) | 0;
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + bits) | 0;
      BITS[k] = bits;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }
}
