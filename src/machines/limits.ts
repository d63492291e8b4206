/** How a system's estimates stand to the limits. */
import { counted, finely } from '../text/numbers.js';
import type { Constraint, SystemSummary } from './protocol.js';

/** A mean of 99 ones and a zero may come out a hair under 0.99. */
const ROUNDING = 1e-12;

/** The estimated mean of an output, or NaN. Where outputs have no names there is only one. */
export function outputMean({ mean, outputs }: SystemSummary, output: string): number {
  return (outputs ? outputs[output]?.mean : mean) ?? NaN;
}

/** Whether the estimate is on the wrong side of a limit. That alone proves nothing. */
export function seemsToMiss(summary: SystemSummary, limit: Constraint): boolean {
  const { output, atMost = Infinity, atLeast = -Infinity } = limit;
  const mean = outputMean(summary, output);
  return Math.max(mean - atMost, atLeast - mean) > ROUNDING * Math.abs(mean);
}

/** A sentence for each limit that one of these systems seems to miss, with both figures. */
export function missesInWords(
  summaries: readonly SystemSummary[],
  limits: readonly Constraint[] = [],
): string[] {
  return limits.flatMap((constraint) => {
    const [first, ...others] = summaries.filter((summary) => seemsToMiss(summary, constraint));
    if (first === undefined) return [];
    const { output, atMost, atLeast: limit = atMost! } = constraint;
    const mean = outputMean(first, output);
    const more =
      others.length > 0
        ? `, and so ${others.length > 1 ? 'are those' : 'is that'} of ${counted(others.length, 'other leader')}`
        : '';
    return (
      `The estimated mean ${output} of ${first.name} is ${finely(mean, Math.abs(mean - limit))}, ` +
      `which is ${mean > limit ? 'above' : 'below'} the limit of ${limit}${more}.`
    );
  });
}
