import type { IndexPair } from '../../course.js';
import type { OutputTable } from '../../output-table.js';
import type { Parts } from '../../stored.js';
import type { EliminationReason } from '../findings.js';
import type { Rule, Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import { Lockstep } from './lockstep.js';

/** Past this many tied systems, listing every pair of them would take gigabytes. */
const MOST_TIED = 2000;

/** What the published procedures share. */
export abstract class LockstepRule implements Rule {
  readonly sampling: Lockstep;
  /** Its moments are those of the observations taken so far, from which a forecast starts. */
  protected readonly objective: OutputTable;

  constructor(setup: Setup) {
    this.sampling = new Lockstep(setup);
    this.objective = setup.outputs[0];
  }

  abstract needed(system: number): number;
  abstract project(): number;
  abstract state(): Parts;

  prolong(): boolean {
    return this.sampling.finished && this.sampling.prolong();
  }

  /** One survivor, or at the end several that tie. */
  selection(): Selection {
    const selected = this.sampling.survivors();
    const equal: IndexPair[] = [];
    if (this.sampling.finished) {
      const firsts = selected.length > MOST_TIED ? 1 : selected.length;
      for (let a = 0; a < firsts; a++) {
        for (let b = a + 1; b < selected.length; b++) equal.push([selected[a], selected[b]]);
      }
    }
    return { selected, equal, nondominant: [] };
  }

  canDrop(system: number): boolean {
    return !this.sampling.hasBeaten(system);
  }

  drop(systems: readonly number[]): void {
    const { sampling } = this;
    for (const system of systems) sampling.eliminate(system, null, 'failed');
    this.afterDropping(systems);
    sampling.prune();
  }

  protected afterDropping(_systems: readonly number[]): void {
    if (this.sampling.survivors().length <= 1) this.sampling.finish();
  }
}

/** Ends a procedure: every survivor whose score is short of the best goes, the lowest first. */
export function keepBest(
  sampling: Lockstep,
  scoreOf: (system: number) => number,
  reason: EliminationReason,
  tolerance = 0,
): void {
  const ranked = sampling.survivors().sort((i, j) => scoreOf(j) - scoreOf(i));
  const least = scoreOf(ranked[0]) - tolerance;
  const winner = Math.min(...ranked.filter((system) => scoreOf(system) >= least));
  for (const system of ranked.reverse()) {
    if (scoreOf(system) < least) sampling.eliminate(system, winner, reason);
  }
  sampling.finish();
}
