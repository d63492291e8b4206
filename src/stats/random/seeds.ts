import { hashText, mix } from './mix.js';

/** The largest seed that NumPy, Java and R all accept, with one to spare. */
export const MAX_SEED = 2 ** 31 - 2;

/**
 * Gives the seed of each replication of one system, from 1 to 2³¹ − 2. With `system` null it gives
 * the seeds that all systems share under common random numbers.
 *
 * The map is a keyed permutation. A hash would repeat a seed, and so an observation, after about
 * 50,000 replications. Journals rely on these seeds: they must never change.
 */
export function seedSequence(root: number, system: string | null): (replication: number) => number {
  const label = system === null ? `${root}` : `${root}:${system}`;
  const [first, second, third] = [0, 1, 2].map((lane) => hashText(label, lane));
  const permute = (x: number): number => round(round(round(x, first), second), third);
  return (replication) => {
    // Permuting again until the value is in range keeps the map one-to-one on that range.
    let value = permute(replication % MAX_SEED);
    while (value >= MAX_SEED) value = permute(value);
    return value + 1;
  };
}

/** A seed for the `index`th of many independent streams that hang from one root. */
export function childSeed(root: number, index: number): number {
  return (mix(mix(root) + index) >>> 0) * 2 ** 21 + (mix(root ^ (root / 2 ** 32)) >>> 11);
}

/** One-to-one on 31 bits, as are a xor, a product by an odd number and a xor with a shift. */
function round(x: number, key: number): number {
  const product = Math.imul(x ^ key, 0x2c1b3c6d) & 0x7fffffff;
  return product ^ (product >>> 15);
}
