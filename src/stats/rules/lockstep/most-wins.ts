import * as z from 'zod/mini';
import { sharesOfCombinations } from '../../multinomial/avc.js';
import { indicesOfLargest } from '../../multinomial/bem.js';
import { avcSampleSize, bemSampleSize } from '../../multinomial/sample-size.js';
import { array, field, list, placeAmong, type Parts } from '../../stored.js';
import type { Setup } from '../sampling.js';
import { keepBest, LockstepRule } from './lockstep-rule.js';

/** A rule that counts wins in up to v replications of each system. */
abstract class WinsRule extends LockstepRule {
  constructor(
    setup: Setup,
    /** v */
    protected readonly size: number,
  ) {
    super(setup);
  }

  /** The moments say nothing of wins, so the forecast is the most that it can take. */
  project(): number {
    this.sampling.moveTo(this.size);
    this.sampling.finish();
    return 0;
  }

  useful(): number {
    return this.size;
  }
}

/** The points for a win. Every number up to 22 divides it, so shared wins add up exactly. */
const WIN = 232_792_560;

/**
 * BEM (Bechhofer, Elmaghraby and Morse 1959): the system that wins most of v replications. Of those
 * with equal counts the first to get there leads, which favours none, and the rule stops as soon as
 * the leader cannot be passed (Bechhofer and Kulkarni 1984). The PCS is that of all v replications.
 *
 * A system that can no longer lead is sampled to the end all the same. Without it, the replications
 * that it would have won go to others, and not in proportion: the guarantee would be lost.
 */
export class BemRule extends WinsRule {
  readonly points: Float64Array;
  /** Several only where they reached the top in the same tied replication. */
  leaders = [0];
  /** The position at which it would stop if the leader won every replication from here. */
  earliestStop: number;

  constructor(setup: Setup, { theta }: { theta: number }) {
    super(setup, bemSampleSize({ systems: setup.systems, alpha: setup.alpha, theta }));
    this.points = new Float64Array(setup.systems);
    this.earliestStop = Math.ceil(this.size / 2);
  }

  get leaderCannotBePassed(): boolean {
    return this.sampling.finished;
  }

  countWins(): boolean {
    const { sampling, points } = this;
    const { position, sampled } = sampling;
    const end = Math.min(position + sampling.available(), this.earliestStop);
    if (end <= position) return false;
    const stretches = sampled.map((system) => sampling.stretches[system]);
    for (let replication = position; replication < end; replication++) {
      const places = indicesOfLargest(
        stretches.map(({ values, first }) => values[replication - first]),
      );
      this.award(places.map((place) => sampled[place]));
    }
    sampling.moveTo(end);

    const { leaders } = this;
    const runnerUp = points.reduce(
      (most, own, system) => (system === leaders[0] ? most : Math.max(most, own)),
      0,
    );
    const exposure = (this.size - end) * WIN - (points[leaders[0]] - runnerUp);
    this.earliestStop = end + Math.ceil(exposure / (2 * WIN));
    if (exposure > 0) return true;
    keepBest(sampling, (system) => points[system] + Number(leaders.includes(system)), 'fewer-wins');
    return true;
  }

  state(): Parts {
    return {
      points: array(this.points),
      leaders: field(this, 'leaders', z.array(placeAmong(this.points.length))),
      earliestStop: field(this, 'earliestStop', z.int()),
    };
  }

  needed(): number {
    return this.earliestStop;
  }

  override canDrop(system: number): boolean {
    return this.points[system] === 0;
  }

  private award(winners: readonly number[]): void {
    const { points, leaders } = this;
    const record = points[leaders[0]];
    let top = record;
    for (const winner of winners)
      top = Math.max(top, (points[winner] += Math.floor(WIN / winners.length)));
    if (top > record) this.leaders = winners.filter((winner) => points[winner] === top);
  }
}

/** Shares this close are equal but for rounding. */
const TIE = 1e-13;

/**
 * AVC (Miller, Nelson and Reilly 1998): one round of v replications each, then the system that wins
 * most of the vᵏ combinations of them. It has to keep every observation until then.
 */
export class AvcRule extends WinsRule {
  readonly samples: readonly Float64Array[];

  constructor(setup: Setup, { theta }: { theta: number }) {
    super(setup, avcSampleSize({ systems: setup.systems, alpha: setup.alpha, theta }));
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

  state(): Parts {
    return { samples: list(this.samples.map(array)) };
  }

  needed(): number {
    return this.size;
  }
}
