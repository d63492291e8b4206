import type { Summary } from '../arguments/samples.js';
import { rinottConstant } from '../constants/rinott.js';
import type { RuleParameters } from './rule.js';
import { StagedRule } from './staged-rule.js';

/** Rinott (1978): n₀ observations each, and then up to Nᵢ = max(n₀, ⌈(h·sᵢ/δ)²⌉). */
export class RinottRule extends StagedRule {
  constructor(protected readonly parameters: RuleParameters) {
    super(parameters.systems, parameters.firstStage);
  }

  protected afterFirstRound(systems: readonly Summary[]): number[] {
    const h = rinottConstant(this.parameters);
    return systems.map(({ n, sd }) => Math.max(n, ((h * sd) / this.parameters.delta) ** 2));
  }
}
