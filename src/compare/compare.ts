import {
  avcEstimate,
  bemEstimate,
  kernelEstimate,
  meanInterval,
  quantileInterval,
} from '../stats/index.js';
import type { Interval } from '../stats/index.js';
import { valuesNeeded } from '../stats/quantiles/sample-quantile.js';
import { finiteOrNull } from '../text/json.js';
import { testCandidate } from './candidate.js';
import type { Bounds, ComparedSystem, Comparison } from './comparison.js';
import { findPairs, findSubset } from './means.js';
import type { CompareOptions } from './options.js';
import { summarize, type Sample, type System } from './systems.js';
import { runTests } from './two-systems.js';
import { warningsAbout } from './warnings.js';

const estimators = { avc: avcEstimate, bem: bemEstimate, kernel: kernelEstimate };

/** The whole analysis, with no input or output of its own. */
export function compare(samples: readonly Sample[], options: CompareOptions): Comparison {
  const { goal, alpha, estimator, quantile } = options;
  const systems = summarize(samples);
  const candidate =
    options.candidate === undefined
      ? undefined
      : testCandidate(systems, options.candidate, options);
  const tests = options.test && runTests(systems, options.test, options);
  const subset = findSubset(systems, options);
  const pairs = findPairs(systems, options);
  const probabilities = estimators[estimator](
    systems.map(({ values }) => values),
    { goal },
  );
  const inSubset = new Set(subset.systems);

  const describe = (system: System, at: number): ComparedSystem => ({
    name: system.name,
    n: system.n,
    mean: system.mean,
    sd: finiteOrNull(system.sd),
    interval: boundsOf(meanInterval(system, { alpha })),
    probabilityBest: probabilities[at],
    inSubset: inSubset.has(system.name),
    quantile: quantile === undefined ? undefined : quantileOf(system, quantile, alpha),
  });
  const findings = {
    goal,
    alpha,
    estimator,
    systems: systems.map(describe),
    subset,
    pairs,
    candidate,
    tests,
    quantile,
  };
  return { ...findings, warnings: warningsAbout(systems, findings, options) };
}

function quantileOf({ n, values }: System, p: number, alpha: number): ComparedSystem['quantile'] {
  if (n < valuesNeeded(p)) return { estimate: null, low: null, high: null };
  const interval = quantileInterval(values, p, { alpha });
  return { estimate: interval.estimate, ...boundsOf(interval) };
}

function boundsOf({ low, high }: Interval): Bounds {
  return { low: finiteOrNull(low), high: finiteOrNull(high) };
}
