import type { RandomStream } from "./stream.js";

const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** The half-width of each layer, widest first. The first is widened to stand for the tail as well. */
const WIDTH = new Float64Array(LAYERS + 1);
WIDTH[0] = LAYER_AREA / bell(TAIL_START);
WIDTH[1] = TAIL_START;
for (let k = 2; k < LAYERS; k++) WIDTH[k] = Math.sqrt(-2 * Math.log(LAYER_AREA / WIDTH[k - 1] + bell(WIDTH[k - 1])));
const HEIGHT = WIDTH.map(bell);

/** A standard normal draw, by Marsaglia and Tsang's ziggurat (2000). Layer and position use separate bits. */
export function normal(random: RandomStream): number {
  const bits = random.int32();
  const layer = bits & 255;
  const x = ((bits >> 8) + 0.5) * 1.1920928955078125e-7 * WIDTH[layer];
  // Without the plus, the compiler would put every result on the heap to match the rare call's.
  return Math.abs(x) < WIDTH[layer + 1] ? x : +atEdge(random, layer, x);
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
