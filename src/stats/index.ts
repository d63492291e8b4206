/** `seqsel/stats`: the statistics on their own. Runs in Node and in browsers. */
export { InputError } from '../errors.js';
export type { Goal, Sample, Summary } from './arguments/samples.js';
export { Moments } from './moments.js';
export { createRandom, type Random } from './random/random.js';

// The system most likely to win a single trial
export { avcEstimate } from './multinomial/avc.js';
export { bemEstimate } from './multinomial/bem.js';
export { integralProbabilities } from './multinomial/integral.js';
export { kernelEstimate } from './multinomial/kernel.js';
export { avcSampleSize, bemPcs, bemSampleSize } from './multinomial/sample-size.js';

// The best mean
export type { CandidateMethod } from './comparisons/candidate-methods.js';
export { manyToOne, type ManyToOne } from './comparisons/many-to-one.js';
export { meanInterval, type Interval } from './comparisons/mean-interval.js';
export { banerjeePairs, gamesHowell, tukeyKramer, type AllPairs } from './comparisons/pairs.js';
export { guptaSubset, welchSubset } from './comparisons/subset.js';
export {
  bechhoferConstant,
  guptaConstant,
  rinottConstant,
  tukeyConstant,
} from './constants/constants.js';

// Two systems
export { orderedTest } from './tests/ordered.js';
export type { PValues } from './tests/p-values.js';
export { pairedTestPower } from './tests/power.js';
export { randomizationTest } from './tests/randomization.js';
export { rankSumTest } from './tests/rank-sum.js';
export { pairedTTest, pooledTTest, welchTTest } from './tests/t-tests.js';

// Quantiles and Monte Carlo tools
export {
  absoluteLambda,
  fitAbsoluteLambda,
  type AbsoluteLambda,
} from './distributions/absolute-lambda.js';
export { Histogram } from './quantiles/histogram.js';
export {
  batchQuantileInterval,
  quantileInterval,
  sampleQuantile,
} from './quantiles/sample-quantile.js';
export { sumOfDifferencesQuantile } from './quantiles/sum-of-differences.js';
