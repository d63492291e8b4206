/** Turns what `inspect --json` prints into a configuration. */
import * as z from 'zod/mini';
import { InputError, show } from '../../errors.js';
import type { Configuration } from '../../study/configuration.js';

export const SUMMARIES = 'summaries';

const measured = z.nullable(z.number());
const summaries = z.strictObject({
  systems: z.array(
    z.strictObject({ name: z.string(), n: z.number(), mean: measured, sd: measured }),
  ),
});

/** Any other document is given back as it is. */
export function fromSummaries(document: unknown, note: (message: string) => void): Configuration {
  const { data } = summaries.safeParse(document);
  if (data === undefined) return document as Configuration;
  const known = data.systems.map(({ name, n, mean, sd }) => {
    if (mean !== null && sd !== null) return { name, n, mean, sd };
    throw new InputError(`design ${show(name)} needs two replications or more, to show its spread`);
  });
  // Among values from 0 to 1, only zeros and ones have this variance.
  const isBinary = known.every(
    ({ n, mean, sd }) => Math.abs(sd ** 2 * (n - 1) - n * mean * (1 - mean)) < 1e-9 * n,
  );
  note(
    `each design is taken to be ${isBinary ? 'true or false (bernoulli), with the mean' : 'normal, with the mean and sd'} ` +
      'of its summary; they are independent, or correlated by 0.5 under --common-random-numbers. ' +
      'The true values differ, and real output may be skewed, so the cost is a rough guide',
  );
  const systems = known.map(({ name, mean, sd }) =>
    isBinary
      ? { name, distribution: 'bernoulli', mean }
      : { name, distribution: 'normal', mean, sd },
  );
  return { id: SUMMARIES, systems };
}
