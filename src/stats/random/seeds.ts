import { hashText, mix } from './mix.js';

/** The largest seed that NumPy, Java and R all accept, with one to spare. */
export const MAX_SEED = 2 ** 31 - 2;

const ROUNDS = 3;

/**
 * Gives the seed of each replication, from 1 to 2³¹ − 2, for systems given by their place in
 * `names`. A name of null stands for the seeds that all share under common random numbers.
 *
 * Each system's map is a keyed permutation. A hash would repeat a seed, and so an observation,
 * after about 50,000 replications. Journals rely on these seeds: they must never change.
 */
export function replicationSeeds(
  root: number,
  names: readonly (string | null)[],
): (system: number, replication: number) => number {
  const keys = new Int32Array(ROUNDS * names.length);
  names.forEach((name, system) => {
    const label = name === null ? `${root}` : `${root}:${name}`;
    for (let round = 0; round < ROUNDS; round++)
      keys[ROUNDS * system + round] = hashText(label, round);
  });
  return (system, replication) => {
    let value = replication < MAX_SEED ? replication : replication % MAX_SEED;
    // Permuting again until the value is in range keeps the map one-to-one on that range.
    do {
      for (let round = 0; round < ROUNDS; round++)
        value = permute(value, keys[ROUNDS * system + round]);
    } while (value >= MAX_SEED);
    return value + 1;
  };
}

/** A seed for the `index`th of many independent streams that hang from one root. */
export function childSeed(root: number, index: number): number {
  return (mix(mix(root) + index) >>> 0) * 2 ** 21 + (mix(root ^ (root / 2 ** 32)) >>> 11);
}

/** One-to-one on 31 bits, as are a xor, a product by an odd number and a xor with a shift. */
function permute(x: number, key: number): number {
  const product = Math.imul(x ^ key, 0x2c1b3c6d) & 0x7fffffff;
  return product ^ (product >>> 15);
}
