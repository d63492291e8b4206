import { sharesOfCombinations } from '../../multinomial/avc.js';
import { avcSampleSize } from '../../multinomial/sample-size.js';
import type { Setup } from '../sampling.js';
import { keepBest, LockstepRule } from './lockstep-rule.js';

/** Shares this close are equal but for rounding. */
const TIE = 1e-13;

/**
 * AVC (Miller, Nelson and Reilly 1998): one round of v replications each, then the system that wins
 * most of the vᵏ combinations of them. It has to keep every observation until then.
 */
export class AvcRule extends LockstepRule {
  readonly samples: readonly Float64Array[];
  /** v */
  private readonly size: number;

  constructor(setup: Setup, { theta }: { theta: number }) {
    super(setup);
    this.size = avcSampleSize({ systems: setup.systems, alpha: setup.alpha, theta });
    this.samples = this.sampling.sampled.map(() => new Float64Array(this.size));
  }

  get sampleComplete(): boolean {
    return this.sampling.finished;
  }

  takeRound(): boolean {
    const { sampling, samples } = this;
    const { position, sampled, stretches } = sampling;
    const end = Math.min(position + sampling.available(), this.size);
    if (end === position) return false;
    for (const system of sampled) {
      const { values, first } = stretches[system];
      samples[system].set(values.subarray(position - first, end - first), position);
    }
    sampling.moveTo(end);
    if (end < this.size) return true;
    const shares = sharesOfCombinations(sampled.map((system) => samples[system].sort()));
    const scores = new Map(sampled.map((system, at) => [system, shares[at]]));
    keepBest(sampling, (system) => scores.get(system)!, 'fewer-wins', TIE);
    return true;
  }

  project(): number {
    this.sampling.moveTo(this.size);
    this.sampling.finish();
    return 0;
  }

  needed(): number {
    return this.size;
  }

  useful(): number {
    return this.size;
  }
}
