import { createRandom } from '../random/random.js';
import type { Random } from '../random/random.js';
import { demand } from './checks.js';

export interface Seeded {
  /** Any integer; default 1. */
  readonly seed?: number;
}

export function randomOf({ seed = 1 }: Seeded): Random {
  demand(Number.isSafeInteger(seed), 'seed', 'an integer', seed);
  return createRandom(seed);
}
