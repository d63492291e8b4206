import type { EliminationReason, Field } from './field.js';

/** Ends a procedure: every survivor whose score is short of the best goes, the lowest first. */
export function keepBest(
  field: Field,
  scores: readonly number[],
  reason: EliminationReason,
  tolerance = 0,
): void {
  const ranked = field.survivors().sort((i, j) => scores[j] - scores[i]);
  const least = scores[ranked[0]] - tolerance;
  const winner = Math.min(...ranked.filter((system) => scores[system] >= least));
  for (const system of ranked.reverse()) {
    if (scores[system] < least) field.eliminate(system, winner, reason);
  }
  field.finish();
  field.prune();
}
