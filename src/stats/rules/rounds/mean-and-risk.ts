import { Criterion } from '../../margin/margin-test.js';
import type { Measure } from '../../measures/measure.js';
import { mean, steadiness } from '../../measures/measures.js';
import { array, type Parts } from '../../stored.js';
import { Candidates, cmvsLevels } from '../candidates.js';
import { allowedOutcomes, jointVerdict, verdictOf, type Verdict } from '../pairs.js';
import type { Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import { AdaptiveRule } from './adaptive-rule.js';
import type { RoundOptions } from './round-rule.js';

/** MVS on the margin, with inner = α/(K(K − 1)) and outer = inner/2 on both measures. */
export class AdaptiveMvsRule extends AdaptiveRule {
  protected readonly reason = 'dominated';

  constructor(setup: Setup, options: RoundOptions & { delta: number; sdRatio: number }) {
    const inner = setup.alpha / (setup.systems * (setup.systems - 1));
    const levels = { inner, outer: inner / 2 };
    super(setup, options, [
      new Criterion(mean, options.delta, levels),
      new Criterion(steadiness, 2 * Math.log(options.sdRatio), levels),
    ]);
  }

  state(): Parts {
    return { pairs: this.pairs.state() };
  }

  protected verdict(i: number, j: number): Verdict {
    const onMean = this.criteria[0].outcome(i, j);
    return onMean === 0 ? undefined : jointVerdict(onMean, this.criteria[1].outcome(i, j));
  }
}

/** CMVS on the margin: steadiness against the standard, and means among the candidates. */
export class AdaptiveCmvsRule extends AdaptiveRule {
  readonly candidates: Candidates;
  readonly feasibility: Candidates;
  protected readonly reason = 'worse-mean';
  private readonly means = this.criteria[0];
  private readonly steadiness = this.criteria[1];

  constructor(
    setup: Setup,
    options: RoundOptions & { delta: number; sdRatio: number; standard: number },
  ) {
    const { mean: inner, variance } = cmvsLevels(setup.alpha, setup.systems);
    const means = new Criterion(mean, options.delta, { inner, outer: inner / 2 });
    const levels = { inner: variance, outer: variance };
    const spreads = new Criterion(steadiness, 2 * Math.log(options.sdRatio), levels);
    super(setup, options, [means, spreads], [means]);
    this.feasibility = this.candidates = new Candidates(
      options.standard,
      this.sampling,
      this.pairs,
    );
  }

  get allFeasible(): boolean {
    return !this.candidates.hasUnknown;
  }

  get noneFeasible(): boolean {
    return this.candidates.areAllOut;
  }

  /** Judges the means alone, and from the next round on samples the standard no longer. */
  judgeMeans(): boolean {
    this.candidates.acceptSurvivors();
    return this.judge();
  }

  override selection(): Selection {
    return this.candidates.selection();
  }

  state(): Parts {
    return { pairs: this.pairs.state(), feasible: array(this.candidates.feasible) };
  }

  override canDrop(system: number): boolean {
    return system !== this.candidates.standard && super.canDrop(system);
  }

  protected override judgeAll(): void {
    const { candidates, steadiness } = this;
    for (const system of this.unknown()) {
      candidates.conclude(system, steadiness.outcome(system, candidates.standard));
    }
    super.judgeAll();
  }

  protected override chooseRound(): void {
    const { standard } = this.candidates;
    for (const system of this.unknown()) this.wantFor(this.steadiness, system, standard);
    super.chooseRound();
  }

  protected override isOpen(system: number): boolean {
    const { candidates } = this;
    if (system === candidates.standard) return candidates.hasUnknown;
    return candidates.isUnknown(system) || super.isOpen(system);
  }

  protected verdict(i: number, j: number): Verdict {
    const allowed = allowedOutcomes(this.candidates.feasible[i], this.candidates.feasible[j]);
    return allowed === 0 ? undefined : verdictOf(this.means.outcome(i, j) & allowed);
  }

  private unknown(): number[] {
    return this.sampling.contenders.filter((system) => this.candidates.isUnknown(system));
  }
}

/** RAMS on μ − Gσ as estimated from moments, with inner = 2α/(K(K − 1)) and outer = inner/2. */
export class AdaptiveRamsRule extends AdaptiveRule {
  protected readonly reason = 'worse-risk-adjusted-mean';

  constructor(setup: Setup, options: RoundOptions & { delta: number }, measure: Measure) {
    const inner = (2 * setup.alpha) / (setup.systems * (setup.systems - 1));
    super(setup, options, [new Criterion(measure, options.delta, { inner, outer: inner / 2 })]);
  }

  state(): Parts {
    return { pairs: this.pairs.state() };
  }

  /** It has no window to narrow. */
  narrow(): boolean {
    return this.judge();
  }

  protected verdict(i: number, j: number): Verdict {
    return verdictOf(this.criteria[0].outcome(i, j));
  }
}
