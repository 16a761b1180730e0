import { expMinus } from "./exponential.js";
import { MOST_AT_ONCE, type RandomStream } from "./stream.js";

/** One for each value of a byte. The next two figures follow from it: they give all layers, and the base, one area. */
const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;

const bell = (x: number): number => expMinus(0.5 * x * x);

/** The half-width of each layer, widest first. The first is widened to stand for the tail as well. */
const WIDTH = new Float64Array(LAYERS + 1);
WIDTH[0] = LAYER_AREA / bell(TAIL_START);
WIDTH[1] = TAIL_START;
for (let k = 2; k < LAYERS; k++) WIDTH[k] = Math.sqrt(-2 * Math.log(LAYER_AREA / WIDTH[k - 1] + bell(WIDTH[k - 1])));
const HEIGHT = WIDTH.map(bell);

// Two for each variate, as `drawFellers` needs.
const NORMALS = new Float64Array(2 * MOST_AT_ONCE);
const EDGES = new Int32Array(2 * MOST_AT_ONCE);

/** Layer and position use separate bits. The factor is 2⁻²⁴, which takes the position to within ±1. */
const pointOf = (bits: number): number => ((bits >> 7) | 1) * 5.960464477539063e-8 * WIDTH[bits & 255];
const isInside = (bits: number, x: number): boolean => Math.abs(x) < WIDTH[(bits & 255) + 1];

/** A standard normal draw, by Marsaglia and Tsang's ziggurat (2000). */
export function normal(random: RandomStream): number {
  const bits = random.int32();
  const x = pointOf(bits);
  // Without the plus, the compiler would put every result on the heap to match the rare call's.
  return isInside(bits, x) ? x : +atEdge(random, bits & 255, x);
}

/** Many draws of `normal`, which last until the next call of this or of `gammas` or `drawFellers`. */
export function normals(random: RandomStream, count: number): Float64Array {
  drawNormals(random, count);
  return NORMALS;
}

/** The rare points at a layer's edge are put off, since a call would slow the whole loop. */
function drawNormals(random: RandomStream, count: number): void {
  const bits = random.bits(count);
  let edges = 0;
  for (let k = 0; k < count; k++) {
    const word = bits[k];
    if (!isInside(word, (NORMALS[k] = pointOf(word)))) EDGES[edges++] = k;
  }
  for (let n = 0; n < edges; n++) NORMALS[EDGES[n]] = atEdge(random, bits[EDGES[n]] & 255, NORMALS[EDGES[n]]);
}

function atEdge(random: RandomStream, layer: number, x: number): number {
  if (layer === 0) return Math.sign(x) * inTail(random);
  const height = HEIGHT[layer] + random.uniform() * (HEIGHT[layer + 1] - HEIGHT[layer]);
  return height < bell(x) ? x : normal(random);
}

/** Marsaglia's method for the tail (1964). */
function inTail(random: RandomStream): number {
  for (;;) {
    const excess = -Math.log(random.uniform()) / TAIL_START;
    if (-2 * Math.log(random.uniform()) > excess * excess) return TAIL_START + excess;
  }
}
