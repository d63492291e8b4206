/** Tests of what the comparisons assume. Each gives a p-value, which is 1 where it cannot tell. */
import type { Summary } from '../arguments/samples.js';
import { Moments } from '../moments.js';
import { incompleteBeta } from '../numerics/incomplete-beta.js';
import { pooledSd } from './variances.js';

/** A common variance: each system's F ratio to the rest pooled, two-sided, with Bonferroni's bound. */
export function commonVarianceP(systems: readonly Summary[]): number {
  const usable = systems.filter(({ n }) => n > 1);
  if (usable.length < 2) return 1;
  const pooled = pooledSd(usable);
  if (pooled.sd === 0) return 1;
  const least = usable.reduce((smallest, { n, sd }) => {
    const share = ((n - 1) * sd ** 2) / (pooled.df * pooled.sd ** 2);
    const below = incompleteBeta((n - 1) / 2, (pooled.df - n + 1) / 2, share);
    return Math.min(smallest, below, 1 - below);
  }, 1);
  return Math.min(1, 2 * usable.length * least);
}

/**
 * Independence, against systems that rise and fall together as under common random numbers: the F
 * test for an effect of the replication, on the standardised values that every system has.
 */
export function independenceP(samples: readonly Float64Array[]): number {
  const n = samples.reduce((least, { length }) => Math.min(least, length), Infinity);
  const totals = new Float64Array(n);
  let varying = 0;
  for (const values of samples) {
    const { mean, sd } = Moments.of(values.subarray(0, n));
    if (!(sd > 0)) continue;
    varying++;
    for (let at = 0; at < n; at++) totals[at] += (values[at] - mean) / sd;
  }
  // With fewer than four replications, standardising leaves too little to judge by.
  if (varying < 2 || n < 4) return 1;
  const explained = Moments.of(totals).variance / varying ** 2;
  const df = n - 2;
  return incompleteBeta(((varying - 1) * df) / 2, df / 2, 1 - explained);
}
