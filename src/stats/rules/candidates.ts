import { WORSE } from '../bounds/pair-test.js';
import type { Feasibility } from './findings.js';
import { FEASIBLE, type Pairs } from './pairs.js';
import type { Selection } from './rule.js';
import type { Sampling } from './sampling.js';

/** CMVS's candidates, and which of them are known to be no more variable than the standard. */
export class Candidates {
  /** 1 for a candidate known to be feasible. */
  readonly feasible: Uint8Array;

  constructor(
    readonly standard: number,
    private readonly sampling: Sampling,
    private readonly pairs: Pairs,
  ) {
    this.feasible = new Uint8Array(sampling.eliminated.length);
    pairs.drop(standard);
  }

  /** Whether some surviving candidate has yet to be shown feasible. */
  get hasUnknown(): boolean {
    return this.feasible.some((_, system) => this.isUnknown(system));
  }

  get areAllOut(): boolean {
    return this.sampling.exits.length === this.feasible.length - 1;
  }

  isUnknown(system: number): boolean {
    return (
      system !== this.standard && !this.feasible[system] && !this.sampling.isEliminated(system)
    );
  }

  of(system: number): Feasibility {
    return this.feasible[system] ? 'proven' : 'likely';
  }

  /** Acts on a candidate's outcome against the standard. */
  conclude(system: number, outcome: number): void {
    if (outcome & FEASIBLE) this.feasible[system] = 1;
    if (outcome !== WORSE) return;
    this.sampling.eliminate(system, null, 'infeasible');
    this.pairs.drop(system);
  }

  /** Ends the tests against the standard: whoever has survived them counts as feasible. */
  acceptSurvivors(): void {
    for (const system of this.feasible.keys())
      if (this.isUnknown(system)) this.feasible[system] = 1;
  }

  selection(): Selection {
    return this.pairs.selectionOf(this.sampling.survivors().filter((at) => at !== this.standard));
  }
}

/** The levels of CMVS's tests: a₁ = α/(2K) on variances and a₂ = α/max(2, K(K − 1)) on means. */
export function cmvsLevels(alpha: number, systems: number): { variance: number; mean: number } {
  const candidates = systems - 1;
  return {
    variance: alpha / (2 * candidates),
    mean: alpha / Math.max(2, candidates * (candidates - 1)),
  };
}
