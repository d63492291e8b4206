import { show } from '../errors.js';
import { manyToOne } from '../stats/index.js';
import { finiteOrNull } from '../text/json.js';
import type { CandidateResult } from './comparison.js';
import { unsuitable, type CompareOptions } from './options.js';
import { welchIsSafe, type System } from './systems.js';
import { listed } from './text/words.js';

export function testCandidate(
  systems: readonly System[],
  name: string,
  options: CompareOptions,
): CandidateResult {
  const { goal, alpha, sigma } = options;
  const names = systems.map((system) => system.name);
  if (!names.includes(name))
    throw unsuitable(
      'candidate',
      `${show(name)} is not among the designs, which are ${listed(names)}`,
    );
  if (names.length < 2) throw unsuitable('candidate', 'needs another design to be compared with');
  if (sigma && sigma.length > 1 && sigma.length !== names.length) {
    throw unsuitable('sigma', `must give one number or ${names.length}, not ${sigma.length}`);
  }
  const { method, outcome, comparisons } = manyToOne(systems, {
    goal,
    alpha,
    candidate: names.indexOf(name),
    sigma: sigma?.length === 1 ? sigma[0] : sigma,
    method: options.candidateMethod ?? (sigma || welchIsSafe(systems) ? undefined : 'conservative'),
  });
  return {
    name,
    method,
    outcome,
    comparisons: comparisons.map((comparison) => ({
      ...comparison,
      rival: names[comparison.rival],
      criticalDifference: finiteOrNull(comparison.criticalDifference),
    })),
  };
}
