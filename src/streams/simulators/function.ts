import { OptionsError } from '../../errors.js';
import { checkModel } from '../control-checks.js';
import type { Simulate, Simulator } from './simulator.js';

/** A function as a simulator, with `workers` calls in flight at a time. */
export function functionSimulator(
  simulate: Simulate,
  { workers = 1 }: { readonly workers?: number } = {},
): Simulator {
  const problems = checkModel({ simulate, workers });
  if (problems.length > 0) throw new OptionsError(problems);
  return { open: () => ({ workers, simulate, close: () => {} }) };
}
