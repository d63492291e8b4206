/** The outputs and parameters that a result has, and the limits on them. */
import { uses } from '../machines/declared-options.js';
import type { Constraint, Result, SystemSummary } from '../machines/protocol.js';
import type { Settings } from '../machines/settings.js';

export function limitsOf(settings: Settings): readonly Constraint[] {
  return uses(settings, 'constraints') ? (settings.constraints ?? []) : [];
}

/** The outputs that have a limit, each once. */
export function limitedOutputs(limits: readonly Constraint[]): string[] {
  return [...new Set(limits.map(({ output }) => output))];
}

/** "mean wait at most 10 (tolerance 0.5)" */
export function limitInWords({ output, atMost, atLeast, tolerance }: Constraint): string {
  const limit = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  return `mean ${output} ${limit} (tolerance ${Number(tolerance!.toPrecision(12))})`;
}

export function parameterNames({
  systems,
}: {
  readonly systems: readonly Pick<SystemSummary, 'parameters'>[];
}): string[] {
  const names = new Set<string>();
  for (const { parameters } of systems) for (const name in parameters) names.add(name);
  return [...names];
}

/** The objective first. There are none where the one output has no name. */
export function outputNames({ systems, objective }: Result): string[] {
  const names = new Set(objective === undefined ? [] : [objective]);
  for (const { outputs } of systems) for (const name in outputs) names.add(name);
  return [...names];
}
