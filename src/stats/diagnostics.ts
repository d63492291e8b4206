/** Checks, from running moments alone, of the assumptions that the guarantees rest on. */
import { normalCdf } from './distributions/tails.js';
import type { Moments } from './moments.js';

/** The approximations to the null distributions below are poor with fewer observations. */
const FEWEST = 15;

/**
 * Departures smaller than these do little harm, however certain they are. An autocorrelation of
 * 0.05, for one, understates the variance of a mean by a tenth.
 */
const HARMFUL = { skewness: 0.5, kurtosis: 4, autocorrelation: 0.05, sdRatio: 1.05 };

/** Beyond this sample kurtosis, the tails are heavier than the margin is calibrated for. */
const EXTREME_KURTOSIS = 200;

/**
 * The standard score beyond which a departure is believed, when each of `systems` is checked. It
 * keeps the chance of any false alarm, over all checks and systems, below 1%.
 */
export function alarmScore(systems: number): number {
  return Math.sqrt(2 * Math.log(systems / 0.01));
}

export function isConstant({ n, m2 }: Moments): boolean {
  return n >= 2 && m2 === 0;
}

export function isFarFromNormal(moments: Moments, alarm: number): boolean {
  const { n, skewness, kurtosis } = moments;
  if (n < FEWEST) return false;
  return (
    (Math.abs(skewness) > HARMFUL.skewness && Math.abs(skewnessScore(n, skewness)) > alarm) ||
    (kurtosis > HARMFUL.kurtosis && kurtosisScore(n, kurtosis) > alarm)
  );
}

export function hasExtremeTails({ n, kurtosis }: Moments, alarm: number): boolean {
  return kurtosis > EXTREME_KURTOSIS && kurtosisScore(n, kurtosis) > alarm;
}

export function isSeriallyCorrelated({ n, autocorrelation }: Moments, alarm: number): boolean {
  const size = Math.abs(autocorrelation);
  return n >= FEWEST && size > HARMFUL.autocorrelation && size > alarm * autocorrelationError(n);
}

/** Von Neumann's test, one-sided: only positive correlation makes a procedure stop too soon. */
export function isPositivelyCorrelated({ n, autocorrelation }: Moments, level: number): boolean {
  const score = autocorrelation / autocorrelationError(n);
  return autocorrelation > HARMFUL.autocorrelation && normalCdf(-score) < level;
}

/** By Wilson and Hilferty's (1931) cube root, which makes a variance ratio nearly normal. */
export function exceedsSigma({ n, sd }: Moments, sigma: number, alarm: number): boolean {
  const spread = 2 / (9 * (n - 1));
  const score = ((sd / sigma) ** (2 / 3) - 1 + spread) / Math.sqrt(spread);
  return sd > HARMFUL.sdRatio * sigma && score > alarm;
}

/** The standard error of the autocorrelation of n independent normal values. */
function autocorrelationError(n: number): number {
  return Math.sqrt((n - 2) / (n * n - 1));
}

/** D'Agostino's (1970) transformation of a normal sample's skewness to a standard score. */
function skewnessScore(n: number, skewness: number): number {
  const y = skewness * Math.sqrt(((n + 1) * (n + 3)) / (6 * (n - 2)));
  const beta =
    (3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3)) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
  const w2 = Math.sqrt(2 * (beta - 1)) - 1;
  return Math.asinh(y * Math.sqrt((w2 - 1) / 2)) / Math.sqrt(Math.log(w2) / 2);
}

/** Anscombe and Glynn's (1983) transformation of a normal sample's kurtosis to a standard score. */
function kurtosisScore(n: number, kurtosis: number): number {
  const expected = (3 * (n - 1)) / (n + 1);
  const variance = (24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5));
  const x = (kurtosis - expected) / Math.sqrt(variance);
  const skew =
    ((6 * (n * n - 5 * n + 2)) / ((n + 7) * (n + 9))) *
    Math.sqrt((6 * (n + 3) * (n + 5)) / (n * (n - 2) * (n - 3)));
  const a = 6 + (8 / skew) * (2 / skew + Math.sqrt(1 + 4 / skew ** 2));
  const root = Math.cbrt((1 - 2 / a) / (1 + x * Math.sqrt(2 / (a - 4))));
  return (1 - 2 / (9 * a) - root) / Math.sqrt(2 / (9 * a));
}
