import type { Summary } from '../arguments/samples.js';
import { screen } from '../comparisons/subset.js';
import { RinottRule } from './rinott.js';
import type { RuleParameters } from './rule.js';

/**
 * NSGS (Nelson, Swann, Goldsman and Song 2001): half of α screens the first round, and the other
 * half goes to Rinott's second round for the survivors, with the constant for all k systems.
 */
export class NsgsRule extends RinottRule {
  constructor(parameters: RuleParameters) {
    super({ ...parameters, alpha: parameters.alpha / 2 });
  }

  protected override afterFirstRound(systems: readonly Summary[]): number[] {
    const { field, parameters } = this;
    screen(systems, 1, parameters.alpha, parameters.delta).forEach((by, system) => {
      if (by !== undefined) field.eliminate(system, by, 'worse-mean');
    });
    return field.active === 1 ? systems.map(({ n }) => n) : super.afterFirstRound(systems);
  }
}
