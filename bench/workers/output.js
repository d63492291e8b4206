import { createRandom } from '../../dist/stats/random/random.js';

/** System "k" is normal with mean k/20 and standard deviation 1. */
export function outputOf({ system, seed }) {
  return Number(system) / 20 + createRandom(seed).normal();
}
