import type { Moments } from '../moments.js';
import { decodeInto, encode } from './memory.js';
import type { Rule } from './rule.js';

/** The forecast looks at positions that are this far apart, up to the horizon. */
const GROWTH = 1.1;
const HORIZON = 1e15;

/**
 * The position at which each system would stop being sampled, if every estimate stayed where it
 * is in `moments`. It runs the procedure itself on those estimates, using `spare`, a fresh rule
 * of the same kind. Undefined if the procedure would not end within any sensible number of runs.
 */
export function forecastPositions(
  rule: Rule,
  spare: Rule,
  moments: readonly Moments[],
): ((system: number) => number) | undefined {
  if (spare.project === undefined) return (system) => rule.needed(system);
  decodeInto(spare.field, encode(rule.field));
  decodeInto(spare.memory, encode(rule.memory));
  const { field } = spare;
  while (!field.finished) {
    if (field.position > HORIZON) return undefined;
    spare.project(moments, Math.ceil(field.position * GROWTH));
  }
  return (system) => field.usedBy(system);
}
