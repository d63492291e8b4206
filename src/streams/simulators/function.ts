import { checkSettings } from './settings.js';
import type { Simulate, Simulator } from './simulator.js';

/** A function as a simulator, with `workers` calls in flight at a time. */
export function functionSimulator(
  simulate: Simulate,
  { workers = 1 }: { readonly workers?: number } = {},
): Simulator {
  checkSettings({ workers });
  return { open: () => ({ workers, simulate, close: () => {} }) };
}
