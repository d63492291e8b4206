import { InputError, show } from '../../errors.js';
import { Moments } from '../../stats/moments.js';
import { BestRule } from '../../stats/rules/best/best-rule.js';
import type { IndexPair } from '../../stats/rules/rule.js';
import { finiteOrNull } from '../../text/json.js';
import { uses } from '../declared-options.js';
import { smallestScale } from '../observation.js';
import type { BaselineSummary, Pair, Result } from '../protocol.js';
import type { Run } from './run.js';
import { nameExit, summarizer } from './summaries.js';
import { findWarnings } from './warnings.js';

/** The result of a run whose machine has reached the final state `status`. It changes nothing. */
export function resultOf(run: Run, status: Result['status']): Result {
  checkScale(run);
  const { settings, rule, store } = run;
  const { systems } = settings;
  const { selected, equal, nondominant } = rule.selection();
  const namePair = ([i, j]: IndexPair): Pair => [systems[i], systems[j]];
  const reason = status === 'undecided' ? (run.stoppedBecause ?? 'cancelled') : undefined;
  const forecast = reason && reason !== 'delta-near-zero' ? run.forecast() : undefined;
  const summaryOf = summarizer(run);
  return {
    procedure: settings.procedure,
    status,
    ...(reason && { reason }),
    selected: selected.map((system) => systems[system]),
    ...(rule instanceof BestRule && goodSelection(run, rule)),
    ...(store.outputs.areNamed && { objective: store.outputs.objective }),
    equal: equal.map(namePair),
    nondominant: nondominant.map(namePair),
    eliminated: rule.sampling.exits.map((exit) => nameExit(run, exit)),
    observations: run.observations,
    systems: systems.map((_, system) => summaryOf(system)),
    pending: reason ? run.planner.pending(forecast) : [],
    ...(forecast && { forecast }),
    warnings: [...store.warnings, ...findWarnings(run, status)],
  };
}

function goodSelection({ settings }: Run, rule: BestRule): Partial<Result> {
  const { systems, delta, baseline, constraints = [] } = settings;
  const nearestMiss = rule.noneFeasible ? rule.constraints.nearestMiss() : undefined;
  const hasBaseline = baseline !== undefined && uses(settings, 'baseline');
  return {
    leaders: rule.leaders.toSorted((i, j) => i - j).map((system) => systems[system]),
    gap: finiteOrNull(rule.gap),
    ...(delta !== undefined && { delta: typeof delta === 'number' ? delta : rule.delta }),
    ...(hasBaseline && { baseline: baselineSummary(baseline, systems.indexOf(baseline), rule) }),
    ...(constraints.length > 0 && { constraints }),
    ...(nearestMiss !== undefined && { nearestMiss: systems[nearestMiss] }),
  };
}

function baselineSummary(name: string, place: number, rule: BestRule): BaselineSummary {
  const { leaders, standings, sampling } = rule;
  if (leaders[0] === place) return { name, kept: true, gain: 0, gainAtLeast: 0 };
  const hasFailed = sampling.exits.some(
    ({ system, reason }) => system === place && reason === 'failed',
  );
  const isKnown = leaders.length > 0 && !hasFailed && sampling.countOf(place) > 0;
  const gain = isKnown ? finiteOrNull(-standings.ahead[place]) : null;
  return {
    name,
    kept: false,
    gain,
    gainAtLeast: isKnown ? finiteOrNull(-standings.bound[place]) : null,
  };
}

/**
 * Refuses an answer that rests on a variance too small to be worked out. Beside a δ above the limit
 * such a variance is as good as 0, but not in a ratio of variances, nor where there is no such δ.
 */
function checkScale({ settings, store }: Run): void {
  const inRatios = uses(settings, 'sdRatio');
  if (!inRatios && (typeof settings.delta === 'number' || !uses(settings, 'delta'))) return;
  const smallest = smallestScale(settings);
  const moments = new Moments();
  let tiny: string | undefined;
  let hasLarger = false;
  settings.systems.forEach((name, system) => {
    const { sd, sum, last, m2 } = store.outputs.used[0].momentsOf(system, moments);
    if (sd >= smallest) hasLarger = true;
    else if (sum !== 0 || last !== 0 || m2 !== 0) tiny ??= name;
  });
  if (tiny === undefined || (hasLarger && !inRatios)) return;
  throw new InputError(
    `system ${show(tiny)} varies by less than the limit of ${smallest}, where variances are lost; rescale the output`,
  );
}
