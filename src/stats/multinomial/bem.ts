import { readOriented, type Goal, type Sample } from '../arguments/samples.js';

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

/** Where the largest value stands: one place, or several if it is tied. */
export function indicesOfLargest(values: ArrayLike<number>): number[] {
  let largest = -Infinity;
  for (let at = 0; at < values.length; at++) if (values[at] > largest) largest = values[at];
  const indices = [];
  for (let at = 0; at < values.length; at++) if (values[at] === largest) indices.push(at);
  return indices;
}
