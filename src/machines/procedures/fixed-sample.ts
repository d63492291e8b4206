/** Checks for the procedures that work out their sample sizes in advance. */
import type { OptionProblem } from '../../errors.js';
import {
  MAX_WIN_REPLICATIONS,
  MAX_WIN_SYSTEMS,
  roughSampleSize,
} from '../../stats/multinomial/sample-size.js';
import { LARGEST_ROUND } from '../../stats/rules/lockstep/staged-rule.js';
import type { Settings } from '../settings.js';

const MIN_ALPHA = 1e-8;

export function checkAlpha({ alpha = MIN_ALPHA, procedure }: Partial<Settings>): OptionProblem[] {
  if (alpha >= MIN_ALPHA) return [];
  return [
    { option: 'alpha', message: `must be at least ${MIN_ALPHA} for ${procedure}; got ${alpha}` },
  ];
}

/** For BEM and AVC. `ratio` gives the θ at which BEM's sample size is taken. */
export function checkWinDesign(
  settings: Partial<Settings>,
  ratio = (_systems: number, theta: number): number => theta,
): OptionProblem[] {
  const { systems = [], theta, alpha } = settings;
  const k = systems.length;
  const problems = checkAlpha(settings);
  if (problems.length > 0 || !theta || !alpha || k < 2 || k > MAX_WIN_SYSTEMS) return problems;
  const size = roughSampleSize(k, ratio(k, theta), alpha);
  const most = Math.min(MAX_WIN_REPLICATIONS, Math.floor(LARGEST_ROUND / k));
  if (size <= most) return [];
  const message = `is too close to 1 at ${theta}: it would take about ${size.toPrecision(2)} replications of each system, and the limit for ${k} systems is ${most}`;
  return [{ option: 'theta', message }];
}
