import { adaptiveTest, publishedTest } from './difference-test.js';
import type { Levels } from './difference-test.js';
import { doubtingConstants, mean, sampleVariance, steadiness } from './measures.js';
import type { Measure } from './measures.js';
import type { PairTest } from './pair-test.js';
import { varianceFirstStage, VarianceRatioTest } from './variance-ratio-test.js';

/** A measure and the test that is applied to it. */
export interface Criterion {
  readonly measure: Measure;
  readonly test: PairTest;
}

/** The tests behind the procedures that weigh a mean and a variance. */
export interface Bounds {
  onMeans(delta: number, levels: Levels): Criterion;
  onVariances(sdRatio: number, levels: Levels): Criterion;
  /** As `onVariances`, where "no more variable" is all that needs to be shown. */
  onVarianceLimit(sdRatio: number, levels: Levels): Criterion;
  /** n₀, given the level of the test on variances and the n₀ that the user chose. */
  firstStage(sdRatio: number, level: number, chosen: number): number;
}

const published: Bounds = {
  onMeans: (delta, levels) => ({ measure: mean, test: publishedTest(delta, levels) }),
  onVariances: (sdRatio, levels) => ({
    measure: sampleVariance,
    test: new VarianceRatioTest(sdRatio, levels, false),
  }),
  onVarianceLimit: (sdRatio, levels) => ({
    measure: sampleVariance,
    test: new VarianceRatioTest(sdRatio, levels, true),
  }),
  firstStage: varianceFirstStage,
};

const onSteadiness = (sdRatio: number, levels: Levels): Criterion => ({
  measure: doubtingConstants(steadiness),
  test: adaptiveTest(2 * Math.log(sdRatio), levels),
});

const adaptive: Bounds = {
  onMeans: (delta, levels) => ({
    measure: doubtingConstants(mean),
    test: adaptiveTest(delta, levels),
  }),
  onVariances: onSteadiness,
  onVarianceLimit: onSteadiness,
  firstStage: (_sdRatio, _level, chosen) => chosen,
};

export const boundsByName = { published, adaptive };

export type BoundsName = keyof typeof boundsByName;
