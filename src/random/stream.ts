/** Rounds to discard after seeding, so that neighbouring seeds and replicates look unrelated. */
const WARM_UP = 15;

/**
 * Chris Doty-Humphrey's sfc32 generator, with a stream for each pair of seed and replicate.
 *
 * Its step is invertible and its fourth word counts the draws. All streams start from one count with different
 * states, so no two can meet within 2³² draws. A replicate's draws therefore depend on no other replicate, and work
 * can be cut up in any way.
 */
export class RandomStream {
  // A typed array, because browsers box 32-bit integers that are kept in fields.
  private readonly state: Int32Array = new Int32Array(4);

  constructor(seed: number, replicate: number = 0) {
    this.restart(seed, replicate);
  }

  restart(seed: number, replicate: number): void {
    // The steps of `int32`, with the state in registers.
    let a = 0x9e3779b9 | 0;
    let b = seed | 0;
    let c = replicate | 0;
    for (let count = 1; count <= WARM_UP; count++) {
      const bits = (a + b + count) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + bits) | 0;
    }
    const state = this.state;
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = WARM_UP + 1;
  }

  /** 32 random bits, as a signed integer. */
  int32(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const bits = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + bits;
    return bits;
  }

  /** Uniform strictly between 0 and 1, in steps of 2⁻³². */
  uniform(): number {
    return this.int32() * 2.3283064365386963e-10 + 0.5000000001164153;
  }

  /** Uniform on 0, 1, …, count − 1. */
  below(count: number): number {
    return (this.uniform() * count) | 0;
  }
}
