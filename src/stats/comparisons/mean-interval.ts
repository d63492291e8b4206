import { checkSummary, type Summary } from '../arguments/samples.js';
import { checkAlpha } from '../constants/constants.js';
import { ownMargin } from './variances.js';

/** An estimate with its 1 − α confidence interval. An end that the data cannot give is infinite. */
export interface Interval {
  readonly estimate: number;
  readonly low: number;
  readonly high: number;
}

/** x̄ ± t·s/√n, for one mean on its own. */
export function meanInterval(
  summary: Summary,
  { alpha = 0.05 }: { alpha?: number } = {},
): Interval {
  checkSummary('summary', summary);
  checkAlpha(alpha);
  const margin = ownMargin(summary, alpha / 2);
  return { estimate: summary.mean, low: summary.mean - margin, high: summary.mean + margin };
}
