import { boundsByName } from '../bounds/bounds.js';
import { BETTER, EQUAL, NO_BETTER, NO_WORSE, WORSE } from '../bounds/pair-test.js';
import type { Shortfall } from './field.js';
import { PairwiseRule } from './pairwise-rule.js';
import type { RuleParameters } from './rule.js';
import type { Block } from './track.js';
import { TrackedTest } from './tracked-test.js';

/** MVS (Wang 2012): the systems that no other beats on mean and variance together. */
export class MvsRule extends PairwiseRule {
  protected readonly tests: readonly TrackedTest[];
  protected readonly gauges: readonly TrackedTest[];
  private readonly means: TrackedTest;
  private readonly variances: TrackedTest;

  constructor({ systems, alpha, delta, sdRatio, bounds, firstStage }: RuleParameters) {
    const level = alpha / (systems * (systems - 1));
    const levels = { outer: level / 2, inner: level };
    const tests = boundsByName[bounds];
    super(systems, tests.firstStage(sdRatio, level, firstStage));
    this.means = new TrackedTest(systems, tests.onMeans(delta, levels));
    this.variances = new TrackedTest(systems, tests.onVariances(sdRatio, levels));
    this.gauges = this.tests = [this.means, this.variances];
  }

  protected mayEnd(a: number, b: number): boolean {
    const mean = this.means.possible(a, b);
    if (mean === 0) return false;
    const variance = this.variances.possible(a, b);
    return (
      dominates(mean, variance) ||
      isDominated(mean, variance) ||
      areEqual(mean, variance) ||
      tradeOff(mean, variance)
    );
  }

  protected judgePair(block: Block, a: number, b: number): void {
    const mean = this.means.outcome(a, b);
    const variance = this.variances.outcome(a, b);
    if (dominates(mean, variance)) {
      this.defeat(block, a, b, 'dominated', shortfall(mean === BETTER, variance === BETTER));
    } else if (isDominated(mean, variance)) {
      this.defeat(block, b, a, 'dominated', shortfall(mean === WORSE, variance === WORSE));
    } else if (areEqual(mean, variance)) {
      this.settle(block, a, b, 'equal');
    } else if (tradeOff(mean, variance)) {
      this.settle(block, a, b, 'nondominant');
    }
  }
}

// Each verdict takes the outcome of each test, or the set of its possible outcomes.

/** Whether one measure is among `one` and the other among `other`. */
function either(mean: number, variance: number, one: number, other: number): boolean {
  return Boolean((mean & one && variance & other) || (variance & one && mean & other));
}

function dominates(mean: number, variance: number): boolean {
  return either(mean, variance, BETTER, BETTER | EQUAL | NO_WORSE);
}

function isDominated(mean: number, variance: number): boolean {
  return either(mean, variance, WORSE, WORSE | EQUAL | NO_BETTER);
}

function areEqual(mean: number, variance: number): boolean {
  return either(mean, variance, EQUAL, EQUAL);
}

function tradeOff(mean: number, variance: number): boolean {
  return either(mean, variance, BETTER, WORSE);
}

function shortfall(inMean: boolean, inVariance: boolean): Shortfall {
  if (inMean && inVariance) return 'both';
  return inMean ? 'mean' : 'variance';
}
