import type { MomentHistory } from '../moments.js';

/** One system's moments after each of `count` consecutive stages, starting at `firstStage`. */
export interface MomentPath extends MomentHistory {
  firstStage: number;
  count: number;
  /** What to add to each value in `sum` to measure it from the origin that all systems share. */
  offset: number;
}

/** Something by which systems are compared. */
export interface Measure {
  readonly name: 'mean' | 'steadiness' | 'risk-adjusted mean';
  /** Writes the estimate at each stage of `path`, and its variance per observation, from `row` on. */
  fill(path: MomentPath, estimate: Float64Array, variance: Float64Array, row: number): void;
}

// In each loop, `perDegree` is 1/(n − 1): the share of the stage before.

/** x̄, with variance s². */
export const mean: Measure = {
  name: 'mean',
  fill({ firstStage, count, offset, share, sum, m2 }, estimate, variance, row) {
    let perDegree = 1 / (firstStage - 1);
    for (let t = 0; t < count; perDegree = share[t++]) {
      estimate[row + t] = ((firstStage + t) * offset + sum[t]) * share[t];
      variance[row + t] = m2[t] * perDegree;
    }
  },
};

/** s² itself, for the variance-ratio test, whose bounds need no variance of their own. */
export const sampleVariance: Measure = {
  name: 'steadiness',
  fill({ firstStage, count, share, m2 }, estimate, _, row) {
    let perDegree = 1 / (firstStage - 1);
    for (let t = 0; t < count; perDegree = share[t++]) estimate[row + t] = m2[t] * perDegree;
  },
};

/** −ln s², with variance `tail`. A zero variance counts as the smallest positive one. */
export const steadiness: Measure = {
  name: 'steadiness',
  fill({ firstStage, count, share, m2, m4 }, estimate, variance, row) {
    let perDegree = 1 / (firstStage - 1);
    for (let t = 0; t < count; perDegree = share[t++]) {
      const kurtosis = ((firstStage + t) * m4[t]) / (m2[t] * m2[t]);
      estimate[row + t] = -Math.log(m2[t] * perDegree || Number.MIN_VALUE);
      variance[row + t] = m2[t] === 0 ? 0 : tail(kurtosis, share[t]);
    }
  },
};

/** x̄ − Gs, with variance s²·max(1, 1 − Gγ + G²·tail/4) by the delta method. */
export function riskAdjustedMean(riskAversion: number): Measure {
  const G = riskAversion;
  return {
    name: 'risk-adjusted mean',
    fill({ firstStage, count, offset, share, sum, m2, m3, m4 }, estimate, variance, row) {
      let perDegree = 1 / (firstStage - 1);
      for (let t = 0; t < count; perDegree = share[t++]) {
        const n = firstStage + t;
        const s2 = m2[t] * perDegree;
        const perM2 = 1 / m2[t];
        const skewness = m3[t] * perM2 * Math.sqrt(n * perM2);
        const kurtosis = m4[t] * perM2 * n * perM2;
        const inflation = 1 - G * skewness + 0.25 * G * G * tail(kurtosis, share[t]);
        estimate[row + t] = (n * offset + sum[t]) * share[t] - G * Math.sqrt(s2);
        variance[row + t] = inflation > 1 ? s2 * inflation : s2;
      }
    },
  };
}

/**
 * The variance per observation of ln s², which is κ − 1. Sample kurtosis runs low on heavy tails,
 * so it is raised: max(2, κ − 1)·(1 + 4√(max(0, κ − 3)/n) + 10/n), where `share` is 1/n.
 */
function tail(kurtosis: number, share: number): number {
  if (!(kurtosis > 3)) return 2 * (1 + 10 * share);
  return (kurtosis - 1) * (1 + 4 * Math.sqrt((kurtosis - 3) * share) + 10 * share);
}

/** A system that gives 0 nine times in ten looks constant this long once in 38,000 runs. */
const CONSTANT_FROM = 100;

/**
 * The same measure, but of unknown precision while a system has given only one value and may yet
 * give another. Otherwise output such as "did the queue overflow?" would pass for a constant.
 */
export function doubtingConstants(measure: Measure): Measure {
  return {
    name: measure.name,
    fill(path, estimate, variance, row) {
      measure.fill(path, estimate, variance, row);
      const doubtful = Math.min(path.count, CONSTANT_FROM - path.firstStage);
      for (let t = 0; t < doubtful && path.m2[t] === 0; t++) variance[row + t] = Infinity;
    },
  };
}
