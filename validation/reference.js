// The configurations with known figures. `printed` is from Wang (2012). `reference` is from a
// separate, plain implementation of each set of bounds, at 2,000 runs a row.
import { readFileSync } from 'node:fs';

export const configurations = JSON.parse(
  readFileSync(new URL('configurations.json', import.meta.url), 'utf8'),
);

const REFERENCE_RUNS = 2000;

/** How far a study's row is from its reference figures, in combined standard errors. */
export function distanceFromReference({ id, options, runs, pcs, observations, standardError }) {
  const reference = configurations.find((known) => known.id === id).reference[options.bounds];
  const pooled = (pcs * runs + reference.pcs * REFERENCE_RUNS) / (runs + REFERENCE_RUNS);
  const pcsError = Math.sqrt(pooled * (1 - pooled) * (1 / runs + 1 / REFERENCE_RUNS));
  return {
    pcs: pcs === reference.pcs ? 0 : Math.abs(pcs - reference.pcs) / pcsError,
    observations:
      Math.abs(observations - reference.observations) /
      Math.hypot(standardError, reference.standardError),
  };
}
