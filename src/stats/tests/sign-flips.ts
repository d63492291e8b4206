/**
 * Changing the signs of some differences lowers their sum by twice the total of those changed. So
 * the new sum is at least the observed one exactly when that total is at most 0.
 */
import type { Random } from '../random/random.js';
import { pValues, type PValues } from './p-values.js';

/**
 * Over all 2ⁿ changes of sign, by meeting in the middle: the sorted subset sums of the two halves
 * are walked against each other in O(2^(n/2)). Totals within `tolerance` of 0 are ties.
 */
export function everyFlip(differences: Float64Array, tolerance: number): PValues {
  const half = differences.length >> 1;
  const first = sortedSubsetSums(differences.subarray(0, half));
  const second = sortedSubsetSums(differences.subarray(half));
  let [atMostZero, belowZero] = [0, 0];
  let [upToTies, beforeTies] = [second.length, second.length];
  for (const total of first) {
    while (upToTies > 0 && total + second[upToTies - 1] > tolerance) upToTies--;
    while (beforeTies > 0 && total + second[beforeTies - 1] >= -tolerance) beforeTies--;
    atMostZero += upToTies;
    belowZero += beforeTies;
  }
  const all = 2 ** differences.length;
  return pValues(atMostZero / all, (all - belowZero) / all);
}

/** Over random changes of sign. Counting the observed sum as one more draw keeps the level. */
export function sampledFlips(
  differences: Float64Array,
  tolerance: number,
  draws: number,
  { uniform }: Random,
): PValues {
  let [greater, less] = [1, 1];
  for (let draw = 0; draw < draws; draw++) {
    let total = 0;
    for (let at = 0, bits = 0; at < differences.length; at++, bits >>>= 1) {
      if (at % 32 === 0) bits = (uniform() * 2 ** 32) >>> 0;
      total += (bits & 1) * differences[at];
    }
    if (total <= tolerance) greater++;
    if (total >= -tolerance) less++;
  }
  return pValues(greater / (draws + 1), less / (draws + 1));
}

/** Each value doubles the list, by merging it in place with a copy shifted by that value. */
function sortedSubsetSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(2 ** values.length);
  let size = 1;
  for (const value of values) {
    const shifted = sums.slice(0, size).map((sum) => sum + value);
    for (let plain = size - 1, moved = size - 1; moved >= 0;) {
      const to = plain + moved + 1;
      sums[to] = plain >= 0 && sums[plain] > shifted[moved] ? sums[plain--] : shifted[moved--];
    }
    size *= 2;
  }
  return sums;
}
