import { checkProbability, checkWhole, demand } from '../arguments/checks.js';

/** The range over which the quadrature keeps its accuracy. */
export const MAX_FIXED_SAMPLE_SYSTEMS = 10_000;
export const MIN_ALPHA = 1e-9;

export interface Level {
  /** k. */
  readonly systems: number;
  /** 1 − P*; default 0.05. */
  readonly alpha?: number;
}

export function checkAlpha(alpha: number): void {
  checkProbability('alpha', alpha);
  demand(alpha >= MIN_ALPHA, 'alpha', `at least ${MIN_ALPHA}`, alpha);
}

export function checkLevel(systems: number, alpha: number): void {
  checkWhole('systems', systems, 2, MAX_FIXED_SAMPLE_SYSTEMS);
  checkAlpha(alpha);
}

export function checkDegreesOfFreedom(df: number): void {
  demand(typeof df === 'number' && df >= 1, 'df', 'a number of at least 1', df);
}
