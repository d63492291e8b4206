import { InputError, show } from '../errors.js';
import { MAX_FIXED_SAMPLE_SYSTEMS } from '../stats/constants/constants.js';
import { Moments } from '../stats/index.js';
import type { Summary } from '../stats/index.js';

import { count } from '../text/numbers.js';

export interface Sample {
  readonly name: string;
  readonly values: Float64Array;
}

export interface System extends Sample, Summary {
  readonly moments: Moments;
}

export function summarize(samples: readonly Sample[]): System[] {
  if (samples.length === 0) throw new InputError('there are no observations to compare');
  if (samples.length > MAX_FIXED_SAMPLE_SYSTEMS) {
    throw new InputError(
      `there are ${count(samples.length)} designs, and compare takes at most ${count(MAX_FIXED_SAMPLE_SYSTEMS)}; check --system, or choose some with --systems`,
    );
  }
  return samples.map(({ name, values }) => {
    const moments = Moments.of(values);
    const { n, mean, sd } = moments;
    if (n === 0) throw new InputError(`design ${show(name)} has no observations`);
    if (n > 1 && !Number.isFinite(sd))
      throw new InputError(
        `the values of design ${show(name)} are too large to square; rescale them`,
      );
    return { name, values, moments, n, mean, sd };
  });
}

export function equallySized(systems: readonly System[]): boolean {
  return systems.every(({ n }) => n === systems[0].n);
}

/**
 * Whether there are enough replications for Welch's approximate degrees of freedom. With fewer,
 * methods that rest on them err more often than α: Games–Howell does so in a fifth of all trials
 * at α = 0.05 with 50 systems of 5 replications, and in under 6% with as many as are asked here.
 */
export function welchIsSafe(systems: readonly System[]): boolean {
  return systems.every(({ n }) => n >= Math.max(10, 2 * systems.length));
}
