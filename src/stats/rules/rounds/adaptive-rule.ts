import type { Measure } from '../../bounds/measures.js';
import type { Levels } from '../../bounds/pair-test.js';
import { MarginTest } from '../../margin/margin-test.js';
import type { MeasuredOutput } from '../../margin/measured-output.js';
import { readMean, readRiskAdjustedMean, readSteadiness } from '../../margin/readings.js';
import type { Reading } from '../../margin/readings.js';
import { Pairs } from '../pairs.js';
import type { Selection } from '../rule.js';
import type { EliminationReason } from '../findings.js';
import type { Verdict } from '../verdicts.js';
import { RoundRule } from './round-rule.js';

/** A measure, its test, and each contender's reading of it in this round. */
export class Criterion {
  readonly readings: Reading[] = [];

  private constructor(
    readonly measure: Measure['name'],
    readonly test: MarginTest,
    private readonly readOne: (output: MeasuredOutput, system: number) => Reading,
  ) {}

  static mean(delta: number, levels: Levels): Criterion {
    return new Criterion('mean', new MarginTest(delta, levels), (output, system) =>
      output.withUnseen(system, readMean(output.shapeOf(system))),
    );
  }

  static steadiness(sdRatio: number, levels: Levels): Criterion {
    const test = new MarginTest(2 * Math.log(sdRatio), levels);
    return new Criterion('steadiness', test, (output, at) => readSteadiness(output.shapeOf(at)));
  }

  static riskAdjustedMean(delta: number, riskAversion: number, levels: Levels): Criterion {
    return new Criterion('risk-adjusted mean', new MarginTest(delta, levels), (output, system) =>
      readRiskAdjustedMean(output.shapeOf(system), riskAversion),
    );
  }

  read(output: MeasuredOutput, system: number): void {
    const reading = output.untestedIfSparse(system, this.readOne(output, system));
    const hasSides = this.measure !== 'steadiness';
    this.readings[system] = hasSides ? output.untestedIfLopsided(system, reading) : reading;
  }

  outcome(i: number, j: number): number {
    return this.test.outcome(this.readings[i], this.readings[j]);
  }
}

/**
 * What MVS, CMVS and RAMS share under the adaptive bounds. Each round visits the open pairs in
 * listing order, skipping those that have lost a member.
 */
export abstract class AdaptiveRule extends RoundRule {
  readonly pairs = new Pairs(this.sampling);
  /** Every criterion that it reads. */
  abstract readonly criteria: readonly Criterion[];
  /** Those by which a pair is judged. */
  abstract readonly pairCriteria: readonly Criterion[];
  protected abstract readonly reason: EliminationReason;

  protected abstract verdict(i: number, j: number): Verdict;

  get noOpenPairs(): boolean {
    return this.pairs.open === 0;
  }

  selection(): Selection {
    return this.pairs.selectionOf(this.sampling.survivors());
  }

  override drop(systems: readonly number[]): void {
    super.drop(systems);
    for (const system of systems) this.pairs.drop(system);
  }

  protected judgeRound(): number {
    const { sampling, pairs } = this;
    const tests = pairs.open;
    for (const criterion of this.criteria) {
      for (const system of sampling.contenders) criterion.read(this.objective, system);
    }
    this.judgeAll();
    sampling.prune();
    this.chooseRound();
    sampling.beginRound(sampling.contenders.filter((system) => this.isOpen(system)));
    return tests;
  }

  protected judgeAll(): void {
    this.forOpenPairs((i, j) => {
      const verdict = this.verdict(i, j);
      if (verdict !== undefined) this.pairs.conclude(i, j, verdict, this.reason);
    });
  }

  protected chooseRound(): void {
    this.forOpenPairs((i, j) => this.pairCriteria.forEach((on) => this.wantFor(on, i, j)));
  }

  /** Whether a system is still being tested. */
  protected isOpen(system: number): boolean {
    return this.pairs.hasOpen(system);
  }

  protected wantFor({ test, readings }: Criterion, i: number, j: number): void {
    const { sampling } = this;
    const { counts, targets } = sampling;
    if (targets[i] > counts[i] && targets[j] > counts[j]) return;
    const [wantsFirst, wantsSecond] = test.wants(readings[i], readings[j]);
    if (wantsFirst) sampling.want(i);
    if (wantsSecond) sampling.want(j);
  }

  private forOpenPairs(visit: (i: number, j: number) => void): void {
    const { pairs } = this;
    const systems = this.sampling.contenders.filter((system) => pairs.hasOpen(system));
    for (let a = 0; a < systems.length; a++) {
      for (let b = a + 1; b < systems.length && pairs.hasOpen(systems[a]); b++) {
        if (pairs.isOpen(systems[a], systems[b])) visit(systems[a], systems[b]);
      }
    }
  }
}
