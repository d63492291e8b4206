import { show } from '../../errors.js';
import { counted } from '../../text/numbers.js';
import { usersOf, uses, type OptionName } from '../declared-options.js';
import { optionNames } from '../option-checks.js';
import { Progress } from '../progress.js';
import type { Result, Warning } from '../protocol.js';
import { defaults, UNNAMED_OUTPUT, type Settings } from '../settings.js';
import { checkAssumptions } from './assumption-checks.js';
import type { Run } from './run.js';

/** Everything that the user of a finished run should be wary of. */
export function findWarnings(run: Run, status: Result['status']): Warning[] {
  const { procedure, settings, store, rule } = run;
  const evidence = {
    output: store.outputs.used[0],
    variedEarly: (system: number) => store.variedEarly[system] === 1,
    isBinary: rule.accumulators?.[0].isBinary,
  };
  return [
    ...ignoredOptions(settings),
    ...neverVaried(run),
    ...checkAssumptions(procedure, settings, evidence),
    ...failuresAhead(run),
    ...shortfalls(run, status),
  ];
}

function ignoredOptions(settings: Settings): Warning[] {
  const fallbacks: Partial<Settings> = defaults;
  return (optionNames as OptionName[])
    .filter((option) => settings[option] !== fallbacks[option] && !uses(settings, option))
    .filter((option) => option !== 'constraints')
    .map((option) => {
      const users = usersOf(option);
      const remedy = users.some((user) => user === settings.procedure)
        ? 'its adaptive bounds use it'
        : `it is for ${users.join(', ')}`;
      const message = `${option} has no effect under ${settings.procedure}; ${remedy}.`;
      return { code: 'ignored-option', message };
    });
}

/** Where an output has varied within no system, the margin cannot tell what a rare event would do. */
function neverVaried({ rule, store, settings }: Run): Warning[] {
  const { accumulators, sampling } = rule;
  if (!accumulators || !settings.systems.some((_, at) => sampling.countOf(at) >= 2)) return [];
  const names = [
    store.outputs.objective,
    ...(settings.constraints ?? []).map(({ output }) => output),
  ];
  const constant = names.filter((_, at) => {
    const { table, hasVaried, isBinary } = accumulators[at];
    return !table.isExact && !hasVaried && !isBinary;
  });
  return [...new Set(constant)].map((name = UNNAMED_OUTPUT) => ({
    code: 'zero-variance',
    message:
      `The output ${show(name)} has not varied within any system, so a rare event could have been missed. ` +
      `If it cannot vary, list it in exact (--exact ${name}), which also saves runs. ` +
      'If it should, check that the model uses its seed.',
  }));
}

/** A failure counts only if its replication is needed, but a survivor's is worth knowing of. */
function failuresAhead(run: Run): Warning[] {
  const { failures } = run.store;
  const survivor =
    failures.size > 0
      ? new Progress(run).contenders.find((system) => failures.has(system))
      : undefined;
  if (survivor === undefined) return [];
  const message = `A system that was kept has failed on a replication that was run ahead and not needed: ${failures.get(survivor)!.message}`;
  return [{ code: 'failed-ahead', message }];
}

function shortfalls({ settings, rule }: Run, status: Result['status']): Warning[] {
  const { length } = rule.leaderboard?.leaders ?? [];
  if (rule.impasse === 'delta-near-zero') {
    const message = `The leader's value cannot be told from 0, so ${settings.delta} of it means nothing. Give delta as a number.`;
    return [{ code: 'delta-near-zero', message }];
  }
  if (status !== 'decided' || !uses(settings, 'top') || length >= settings.top!) return [];
  const message = `Only ${counted(length, 'system')} of the ${settings.top} asked for can be selected: the others are infeasible or failed.`;
  return [{ code: 'too-few-feasible', message }];
}
