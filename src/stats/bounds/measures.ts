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

/** x̄, with variance s². */
export const mean: Measure = {
  name: 'mean',
  fill({ firstStage, count, offset, sum, m2 }, estimate, variance, row) {
    for (let t = 0, n = firstStage; t < count; t++, n++) {
      estimate[row + t] = (n * offset + sum[t]) / n;
      variance[row + t] = m2[t] / (n - 1);
    }
  },
};

/** s² itself, for the variance-ratio test, whose bounds need no variance of their own. */
export const sampleVariance: Measure = {
  name: 'steadiness',
  fill({ firstStage, count, m2 }, estimate, _, row) {
    for (let t = 0, n = firstStage; t < count; t++, n++) estimate[row + t] = m2[t] / (n - 1);
  },
};

/** −ln s², with variance `tail`. A zero variance counts as the smallest positive one. */
export const steadiness: Measure = {
  name: 'steadiness',
  fill({ firstStage, count, m2, m4 }, estimate, variance, row) {
    for (let t = 0, n = firstStage; t < count; t++, n++) {
      estimate[row + t] = -Math.log(m2[t] / (n - 1) || Number.MIN_VALUE);
      variance[row + t] = m2[t] === 0 ? 0 : tail(n, m2[t], m4[t]);
    }
  },
};

/** x̄ − Gs, with variance s²·max(1, 1 − Gγ + G²·tail/4) by the delta method. */
export function riskAdjustedMean(riskAversion: number): Measure {
  return {
    name: 'risk-adjusted mean',
    fill({ firstStage, count, offset, sum, m2, m3, m4 }, estimate, variance, row) {
      for (let t = 0, n = firstStage; t < count; t++, n++) {
        const sampleVariance = m2[t] / (n - 1);
        const skewness = (m3[t] / m2[t]) * Math.sqrt(n / m2[t]);
        const inflation =
          1 + riskAversion * ((riskAversion * tail(n, m2[t], m4[t])) / 4 - skewness);
        estimate[row + t] = (n * offset + sum[t]) / n - riskAversion * Math.sqrt(sampleVariance);
        variance[row + t] = inflation > 1 ? sampleVariance * inflation : sampleVariance;
      }
    },
  };
}

/**
 * The variance per observation of ln s², which is κ − 1. Sample kurtosis runs low on heavy tails,
 * so it is raised: max(2, κ − 1)·(1 + 4√(max(0, κ − 3)/n) + 10/n).
 */
function tail(n: number, m2: number, m4: number): number {
  const kurtosis = (m4 / m2) * (n / m2);
  const excess = kurtosis > 3 ? kurtosis - 3 : 0;
  return (2 + excess) * (1 + 4 * Math.sqrt(excess / n) + 10 / n);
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
