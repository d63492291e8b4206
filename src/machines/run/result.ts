/** Puts what a rule knows by numbers into the names and signs that its user knows. */
import type { Moments } from '../../stats/moments.js';
import type { Exit } from '../../stats/rules/field.js';
import type { IndexPair, Selection } from '../../stats/rules/rule.js';
import type { Elimination, Pair, Result, SystemSummary } from '../protocol.js';
import type { Settings } from '../settings.js';

export function nameExit({ systems }: Settings, exit: Exit): Elimination {
  return { ...exit, system: systems[exit.system], by: exit.by === null ? null : systems[exit.by] };
}

export function nameSelection(
  { systems }: Settings,
  { selected, equal, nondominant }: Selection,
): Pick<Result, 'selected' | 'equal' | 'nondominant'> {
  const namePair = ([i, j]: IndexPair): Pair => [systems[i], systems[j]];
  return {
    selected: selected.map((system) => systems[system]),
    equal: equal.map(namePair),
    nondominant: nondominant.map(namePair),
  };
}

export function summarize(
  { systems, goal }: Settings,
  system: number,
  { n, mean, sd }: Moments,
): SystemSummary {
  return {
    name: systems[system],
    n,
    // Adding to or taking from 0 turns −0, which JSON cannot hold, into 0.
    mean: n === 0 ? null : goal === 'max' ? 0 + mean : 0 - mean,
    sd: n < 2 ? null : sd,
  };
}
