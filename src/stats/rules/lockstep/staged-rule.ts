import * as z from 'zod/mini';
import type { Summary } from '../../arguments/samples.js';
import { bechhoferConstant } from '../../constants/constants.js';
import { Moments } from '../../moments.js';
import { array, count, field, moments, type Parts } from '../../stored.js';
import type { Setup } from '../sampling.js';
import { keepBest, LockstepRule } from './lockstep-rule.js';
import { commonOrigin } from './moment-paths.js';

/** A round waits in memory until its stages are complete, so a larger one is asked for in parts. */
export const LARGEST_ROUND = 50_000_000;
const PART_OF_A_ROUND = 2 ** 20;
/** Keeps a sample size countable, however small δ is. */
const LARGEST_SAMPLE = 1e15;

/** A rule that samples in one or two rounds of known size, and then selects the best mean. */
export abstract class StagedRule extends LockstepRule {
  readonly moments: readonly Moments[];
  /** The sample size of the first round. */
  private readonly firstSize: number;
  /** Where the current round ends, for each system. */
  readonly sizes: Float64Array;
  /** How far past the current position requests may reach. */
  window = 0;
  isInSecondRound = false;

  constructor(setup: Setup, firstRound: number) {
    super(setup);
    this.moments = this.sampling.sampled.map(() => new Moments());
    this.sizes = new Float64Array(setup.systems);
    this.beginRound(() => firstRound);
    this.firstSize = this.sizes[0];
  }

  /** What happens once the first round has been taken. */
  protected abstract afterFirstRound(): void;
  /** The sample size that a system needs in all, given its first round. */
  protected abstract sizeFor(firstRound: Moments): number;

  get firstStageComplete(): boolean {
    return this.sampling.position >= this.firstSize || this.sampling.finished;
  }

  get oneSurvivor(): boolean {
    return this.sampling.exits.length === this.sizes.length - 1;
  }

  get sampleComplete(): boolean {
    return this.sampling.finished;
  }

  takeFirstStage(): boolean {
    if (this.firstStageComplete || !this.take()) return false;
    if (this.firstStageComplete) this.afterFirstRound();
    return true;
  }

  takeSecondRound(): boolean {
    if (this.sampling.finished) return false;
    const isTaken = this.isInSecondRound ? this.take() : this.beginSecondRound();
    this.releaseComplete();
    return isTaken;
  }

  /** A first round goes on, an observation at a time. */
  override prolong(): boolean {
    const { sampled, position, finished } = this.sampling;
    if (finished) return super.prolong();
    if (this.nextStop() > position) return this.take();
    for (const system of sampled) this.sizes[system] = position + 1;
    return true;
  }

  state(): Parts {
    return {
      moments: moments(this.moments),
      sizes: array(this.sizes),
      window: field(this, 'window', count),
      isInSecondRound: field(this, 'isInSecondRound', z.boolean()),
    };
  }

  project(): number {
    const { sampling, objective } = this;
    this.moments.forEach((moments, system) => objective.momentsOf(system, moments));
    sampling.moveTo(this.nextStop());
    if (!this.isInSecondRound) {
      this.afterFirstRound();
      if (!this.oneSurvivor) this.beginSecondRound();
    }
    this.releaseComplete();
    return 0;
  }

  needed(system: number): number {
    return this.sizes[system];
  }

  useful(system: number): number {
    return Math.min(this.needed(system), this.sampling.position + this.window);
  }

  protected override afterDropping(systems: readonly number[]): void {
    super.afterDropping(systems);
    this.releaseComplete();
  }

  /** Stops sampling the systems whose sample is complete, and after the last keeps the best. */
  protected releaseComplete(): void {
    const { sampling } = this;
    for (const system of sampling.sampled) {
      if (this.needed(system) <= sampling.position) sampling.release(system);
    }
    sampling.prune();
    const survivors = sampling.finished ? sampling.survivors() : [];
    if (survivors.length < 2) return;
    const means = new Map(this.summaries(survivors).map(({ mean }, at) => [survivors[at], mean]));
    keepBest(sampling, (system) => means.get(system)!, 'worse-mean');
  }

  /** Means are taken from a common origin with one division, so whole numbers that tie stay tied. */
  protected summaries(systems: readonly number[]): Summary[] {
    const origin = commonOrigin(this.moments.filter(({ n }) => n > 0).map(({ first }) => first));
    return systems.map((system) => {
      const { n, first, sum, sd } = this.moments[system];
      return { n: this.sampling.countOf(system), mean: (n * (first - origin) + sum) / n, sd };
    });
  }

  private take(): boolean {
    const { position, sampled, stretches } = this.sampling;
    const end = Math.min(position + this.sampling.available(), this.nextStop());
    if (end === position) return false;
    for (const system of sampled) {
      const { values, first } = stretches[system];
      this.moments[system].addAll(values, position - first, end - first);
    }
    this.sampling.moveTo(end);
    return true;
  }

  private nextStop(): number {
    return this.sampling.sampled.reduce((least, at) => Math.min(least, this.needed(at)), Infinity);
  }

  private beginSecondRound(): true {
    // A guard may have ended the first round before there was a variance.
    this.beginRound((at) => Math.max(this.firstSize, this.sizeFor(this.moments[at]) || 0));
    return (this.isInSecondRound = true);
  }

  private beginRound(sizeOf: (system: number) => number): void {
    const { sampling, sizes } = this;
    let total = 0;
    for (const system of sampling.sampled) {
      total += sizes[system] = Math.min(Math.max(1, Math.ceil(sizeOf(system))), LARGEST_SAMPLE);
    }
    this.window = total <= LARGEST_ROUND ? total : Math.ceil(PART_OF_A_ROUND / sampling.active);
  }
}

/** Bechhofer (1954): with a known common σ, one round of ⌈2h²σ²/δ²⌉ observations each. */
export class BechhoferRule extends StagedRule {
  constructor(setup: Setup, { delta, sigma }: { delta: number; sigma: number }) {
    const { systems, alpha } = setup;
    super(setup, 2 * ((bechhoferConstant({ systems, alpha }) * sigma) / delta) ** 2);
  }

  protected afterFirstRound(): void {
    this.releaseComplete();
  }

  protected sizeFor(): number {
    return 0;
  }
}
