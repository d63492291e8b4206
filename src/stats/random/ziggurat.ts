/**
 * Normal variates by the ziggurat method (Marsaglia and Tsang 2000). The density is covered by
 * layers of equal area; 98.5% of draws fall wholly under the curve and cost one multiplication.
 * The layer and the position within it come from separate bits of a draw.
 */

/** A source of 32 random bits at a time, as a signed integer. */
export interface Bits {
  next(): number;
}

const LAYERS = 256;
/** Where the tail starts, and the area of each layer, for 256 layers. */
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 4.92867323399e-3;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** The half-width of each layer, from the base (with the tail folded in) up to the peak. */
const edge = new Float64Array(LAYERS + 1);
edge[0] = LAYER_AREA / density(TAIL_START);
edge[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  const below = edge[layer - 1];
  edge[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + density(below)));
}
const height = edge.map(density);

/** Uniform on (0, 1), in steps of 2⁻⁵². */
export function nextUniform(bits: Bits): number {
  return ((bits.next() >>> 6) * 2 ** 26 + (bits.next() >>> 6) + 0.5) * 2 ** -52;
}

export function nextNormal(bits: Bits): number {
  const draw = bits.next();
  const layer = draw & (LAYERS - 1);
  const x = ((draw >> 8) + 0.5) * 2 ** -23 * edge[layer];
  // The unary plus tells V8 that both arms are doubles; without it, each variate is boxed.
  return Math.abs(x) < edge[layer + 1] ? x : +offTheCore(bits, layer, x);
}

export function fillNormal(
  bits: Bits,
  values: Float64Array,
  start: number,
  end: number,
  mean: number,
  sd: number,
): void {
  for (let at = start; at < end; at++) values[at] = mean + sd * nextNormal(bits);
}

/** The rare draw that lies in the tail, or in the wedge that the curve cuts through a layer. */
function offTheCore(bits: Bits, layer: number, x: number): number {
  if (layer === 0) return Math.sign(x) * nextTail(bits);
  const y = height[layer] + nextUniform(bits) * (height[layer + 1] - height[layer]);
  return y < density(x) ? x : nextNormal(bits);
}

function nextTail(bits: Bits): number {
  for (;;) {
    const excess = -Math.log(nextUniform(bits)) / TAIL_START;
    if (-2 * Math.log(nextUniform(bits)) > excess * excess) return TAIL_START + excess;
  }
}
