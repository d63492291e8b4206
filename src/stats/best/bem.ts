import { readOriented } from '../arguments/samples.js';
import type { Goal, Sample } from '../arguments/samples.js';
import { indicesOfLargest } from './largest.js';

/**
 * Each system's probability of giving the best value in a single trial, as the share of
 * replications that it won (Bechhofer, Elmaghraby and Morse 1959). A tie among t systems gives each
 * 1/t. Only replications that every system has are counted. The systems may be dependent, as under
 * common random numbers.
 */
export function bemEstimate(samples: readonly Sample[], { goal }: { goal: Goal }): number[] {
  const systems = readOriented(samples, goal);
  const replications = systems.reduce((least, { length }) => Math.min(least, length), Infinity);
  const wins = systems.map(() => 0);
  for (let replication = 0; replication < replications; replication++) {
    const winners = indicesOfLargest(systems.map((values) => values[replication]));
    for (const winner of winners) wins[winner] += 1 / winners.length;
  }
  return wins.map((count) => count / replications);
}
