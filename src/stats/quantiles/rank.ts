import { checkProbability, demand } from '../arguments/checks.js';

/** The fewest values from which the p quantile can be estimated: 1/(n + 1) ≤ p ≤ n/(n + 1). */
export function valuesNeeded(p: number): number {
  // The allowance keeps 1/(1 − 0.9), a little over 10 as a double, from asking for one more.
  return Math.ceil((1 - 1e-9) / Math.min(p, 1 - p)) - 1;
}

/** p(n + 1), the place of the p quantile among n sorted values, counting from 1. */
export function rankOf(p: number, n: number): number {
  checkProbability('p', p);
  const needed = valuesNeeded(p);
  demand(n >= needed, 'the number of values', `at least ${needed} for the ${p} quantile`, n);
  return Math.min(n, Math.max(1, p * (n + 1)));
}
