import type { Summary } from '../arguments/samples.js';
import { bechhoferConstant } from '../constants/gupta.js';
import type { RuleParameters } from './rule.js';
import { StagedRule } from './staged-rule.js';

/** Bechhofer (1954): with a known common σ, one round of ⌈2h²σ²/δ²⌉ observations each. */
export class BechhoferRule extends StagedRule {
  constructor({ systems, alpha, delta, sigma }: RuleParameters) {
    super(systems, 2 * ((bechhoferConstant({ systems, alpha }) * sigma) / delta) ** 2);
  }

  protected afterFirstRound(systems: readonly Summary[]): number[] {
    return systems.map(({ n }) => n);
  }
}
