import { studentCritical } from '../distributions/tails.js';
import { readMean } from '../measures/measures.js';
import { Moments } from '../moments.js';
import { wilsonInterval } from '../study/wilson.js';

/** Student's t with this many degrees of freedom is the normal, to six places. */
const AS_NORMAL = 1e7;

/**
 * A 1 − α interval for a mean from a sample of a size fixed in advance. It is Student's, with each
 * side widened by the margin's lean for a tail that the sample may understate. For values that are
 * all 0 or 1 it is Wilson's. It needs two values or more.
 */
export function skewedMeanInterval(values: Float64Array, alpha: number): [number, number] {
  const { n, mean, variance, skewness, sum, first } = Moments.of(values);
  const z = studentCritical(alpha / 2, AS_NORMAL);
  if (values.every((value) => value === 0 || value === 1))
    return wilsonInterval(n * first + sum, n, z);
  const shape = { n, mean, variance, skewness: skewness || 0, kurtosis: 3 };
  const { leanDown, leanUp } = readMean(shape);
  const student = studentCritical(alpha / 2, n - 1) * Math.sqrt(variance / n);
  const reach = (lean: number): number => student * (1 + (lean * z) / (3 * Math.sqrt(n)));
  return [mean - reach(leanDown), mean + reach(leanUp)];
}

/**
 * The same for paired differences. Those of a true-or-false output are −1, 0 or 1, and a sample may
 * well lack one sign. So they get Wald's interval, after adding one difference of each sign.
 */
export function differenceInterval(differences: Float64Array, alpha: number): [number, number] {
  if (differences.some((value) => value !== 0 && Math.abs(value) !== 1))
    return skewedMeanInterval(differences, alpha);
  const { n, mean, variance } = Moments.of(Float64Array.from([...differences, -1, 1]));
  const reach = (studentCritical(alpha / 2, AS_NORMAL) * Math.sqrt(variance * (n - 1))) / n;
  return [Math.max(-1, mean - reach), Math.min(1, mean + reach)];
}
