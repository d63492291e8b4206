import * as z from 'zod/mini';
import { LONG_ENOUGH } from '../../calibration.js';
import type { Leaderboard, Recording } from '../../course.js';
import { baseDepth, type Reading } from '../../margin/reach.js';
import type { Measure } from '../../measures/measure.js';
import { mean } from '../../measures/measures.js';
import { array, double, field, placeAmong, type Parts } from '../../stored.js';
import type { EliminationReason } from '../findings.js';
import { RoundRule, type RoundOptions } from '../rounds/round-rule.js';
import type { Rule, Selection } from '../rule.js';
import type { Setup } from '../sampling.js';
import { Constraints, type Limit } from './constraints.js';
import { CourseRecorder } from './course-recorder.js';
import { chooseRound } from './next-round.js';
import { Standings } from './standings.js';

export interface BestOptions extends RoundOptions {
  /** δ itself, or δ as a share of the leader's value. Without one, the data or the budget is spent. */
  readonly delta?: number | { readonly share: number };
  /** m, how many to select. */
  readonly top?: number;
  /** What the objective is compared by. */
  readonly measure: Measure;
  readonly baseline?: number;
  /** One for each output after the objective. */
  readonly limits?: readonly Limit[];
  readonly commonRandomNumbers: boolean;
  /** Whether a leader may yet be dropped for failing. */
  readonly mayFail: boolean;
  /** The reason given for a system that is eliminated without being surely worse. */
  readonly closeReason: EliminationReason;
}

/**
 * A good selection at any time: with probability 1 − α, no rival is ahead of a leader by more than
 * the gap, whatever the true values are. A rival whose bound is from 0 to δ rests: it is not
 * sampled, but it is judged in every round and can come back.
 */
export class BestRule extends RoundRule implements Leaderboard {
  readonly keepsHistory: boolean;
  readonly leaderboard: Leaderboard = this;
  readonly standings: Standings;
  leaders: readonly number[] = [];
  gap = Infinity;
  delta = 0;
  /** Whether every leader is proven feasible and no rival is open. */
  withinDelta = false;
  /** Whether δ is a share of a value that cannot be told from 0. */
  isShareOfZero = false;
  private readonly top: number;
  readonly feasibility: Constraints;

  constructor(
    setup: Setup,
    private readonly options: BestOptions,
  ) {
    const { top = 1, limits = [], measure, commonRandomNumbers } = options;
    const { systems, alpha } = setup;
    super(setup, options, [measure, ...limits.map(() => mean)], { use: 'leaders', top });
    this.top = top;
    this.keepsHistory = commonRandomNumbers && measure.pair !== undefined;
    this.feasibility = new Constraints(limits, this.sampling, mean, { alpha, top });
    const base = baseDepth((limits.length > 0 ? alpha / 2 : alpha) / top);
    const stakes = {
      crowding: 2 * Math.log(systems - top),
      base,
      finalVariance: (cost: number) => this.finalVariance(cost, base),
    };
    this.standings = new Standings(this.sampling, measure, stakes, this.keepsHistory);
  }

  get noneFeasible(): boolean {
    return this.sampling.contenders.length === 0;
  }

  /** Without a δ, the answer is whatever the budget or the data has bought, from two runs of each. */
  get spentWithoutDelta(): boolean {
    const { last, status, contenders, counts } = this.sampling;
    if (this.options.delta !== undefined || last === undefined || status === 'taken') return false;
    if (last === 'interrupted' || contenders.some((system) => counts[system] < 2)) return false;
    return this.isProven;
  }

  get onlyLeadersLeft(): boolean {
    return this.sampling.contenders.length === this.leaders.length;
  }

  /** Eliminates every system but the leaders. */
  close(): boolean {
    if (this.onlyLeadersLeft) return false;
    this.forRivals((rival) => this.eliminate(rival));
    this.sampling.prune();
    this.sampling.begin();
    this.recorder?.noteRound();
    return true;
  }

  get isProven(): boolean {
    const { leaders, feasibility } = this;
    return leaders.length > 0 && leaders.every((leader) => feasibility.of(leader) === 'proven');
  }

  get impasse(): Rule['impasse'] {
    return this.isShareOfZero ? 'delta-near-zero' : undefined;
  }

  nearestMiss(): number | undefined {
    return this.noneFeasible ? this.feasibility.nearestMiss() : undefined;
  }

  state(): Parts {
    const { bound, ahead, against } = this.standings;
    return {
      leaders: field(this, 'leaders', z.array(placeAmong(bound.length))),
      gap: double(this, 'gap'),
      delta: double(this, 'delta'),
      withinDelta: field(this, 'withinDelta', z.boolean()),
      isShareOfZero: field(this, 'isShareOfZero', z.boolean()),
      feasibility: array(this.feasibility.codes),
      bounds: array(bound),
      ahead: array(ahead),
      against: array(against),
    };
  }

  record(): Recording {
    return { course: (this.recorder = new CourseRecorder(this)) };
  }

  selection(): Selection {
    return { selected: this.sampling.survivors(), equal: [], nondominant: [] };
  }

  override canDrop(): boolean {
    return this.options.mayFail;
  }

  override drop(systems: readonly number[]): void {
    super.drop(systems);
    const leaders = this.leaders.filter((leader) => !this.sampling.isEliminated(leader));
    if (leaders.length < this.leaders.length) this.gap = Infinity;
    this.leaders = leaders;
  }

  protected judgeRound(): number {
    const { sampling, options } = this;
    const tests = sampling.contenders.length * this.top;
    this.feasibility.judge();
    const reference = this.reference();
    const open = this.compareAll(reference);
    this.withinDelta = this.isProven && open.length === 0;
    this.isShareOfZero = !this.withinDelta && reference !== undefined && this.isNearZero(reference);
    if (reference === undefined) {
      for (const system of sampling.contenders) sampling.want(system);
    } else if (!this.withinDelta && !this.isShareOfZero) {
      const provesFirst = options.delta === undefined && sampling.used >= this.setup.budget / 2;
      const { leaders, delta } = this;
      const judgement = { leaders, reference, open, delta, provesFirst };
      chooseRound(judgement, this.standings, this.feasibility, sampling);
    }
    sampling.beginRound(this.leaders.concat(open));
    return tests;
  }

  /** r: the weakest of the last round's leaders, or else the best estimate. */
  private reference(): number | undefined {
    const { sampling, standings } = this;
    const weakest = this.leaders.at(-1);
    if (weakest !== undefined && !sampling.isEliminated(weakest)) return weakest;
    let best: number | undefined;
    let highest = -Infinity;
    const least = this.leastToLead();
    for (const system of sampling.contenders) {
      if (sampling.counts[system] < least) continue;
      const { estimate } = standings.read(system);
      if (estimate > highest) [best, highest] = [system, estimate];
    }
    return best;
  }

  /** Chooses the leaders, bounds every rival and eliminates the surely worse. Gives the open rivals. */
  private compareAll(reference: number | undefined): number[] {
    const { standings, options } = this;
    this.leaders = [];
    if (reference !== undefined) {
      this.delta = this.deltaFor(reference);
      this.chooseLeaders(reference);
      this.settleBaseline();
    }
    // A leader that may yet prove infeasible, or fail, cannot eliminate anyone for good.
    const eliminates = !options.limits?.length && !options.mayFail;
    const hasVacancy = this.leaders.length < this.top;
    const open: number[] = [];
    this.gap = this.leaders.length > 0 ? 0 : Infinity;
    this.forRivals((rival) => {
      if (hasVacancy) standings.setUnknown(rival);
      const bound = standings.bound[rival];
      this.gap = Math.max(this.gap, bound);
      // The baseline stays to the end, as the gain over it is claimed for whoever then leads.
      if (rival === options.baseline ? bound >= 0 : bound > this.delta) open.push(rival);
      else if (bound < 0 && eliminates && rival !== options.baseline) this.eliminate(rival);
    });
    return open;
  }

  /** The m highest scores against r lead, and every rival is bounded against them. */
  private chooseLeaders(reference: number): void {
    const { standings, top } = this;
    const { baseline } = this.options;
    const { contenders } = this.sampling;
    if (top > 1) standings.scoreAgainst(reference);
    else standings.compareWith(reference);
    const scoreOf = (system: number): number =>
      standings.score[system] + (system === baseline ? this.delta / 2 : 0);
    const order = (i: number, j: number): number =>
      scoreOf(j) - scoreOf(i) || Number(j === baseline) - Number(i === baseline) || i - j;
    const least = this.leastToLead();
    if (top > 1) {
      this.leaders = contenders
        .filter((at) => this.mayLead(at, least))
        .sort(order)
        .slice(0, top);
      return standings.compareWithAll(this.leaders);
    }
    let best = -1;
    for (const system of contenders) {
      if ((best < 0 || order(system, best) < 0) && this.mayLead(system, least)) best = system;
    }
    this.leaders = best < 0 ? [] : [best];
    if (best >= 0 && best !== reference) standings.compareWith(best);
  }

  /** At the last look, the baseline is kept unless it is doubtful or surely beaten. */
  private settleBaseline(): void {
    const { sampling, standings, feasibility } = this;
    const { baseline } = this.options;
    const [leader] = this.leaders;
    if (baseline === undefined || leader === undefined || leader === baseline) return;
    if (feasibility.of(baseline) === 'infeasible')
      return standings.compareUnpaired(baseline, leader);
    if (sampling.last === undefined || sampling.isEliminated(baseline)) return;
    if (!this.mayLead(baseline, this.leastToLead()) || standings.bound[baseline] < 0) return;
    this.leaders = [baseline];
    standings.compareWith(baseline);
  }

  private eliminate(rival: number): void {
    const { bound, against } = this.standings;
    const worse = this.options.measure.name === 'mean' ? 'worse-mean' : 'worse-risk-adjusted-mean';
    const reason = bound[rival] < 0 ? worse : this.options.closeReason;
    this.sampling.eliminate(rival, against[rival] < 0 ? null : against[rival], reason);
  }

  private forRivals(visit: (rival: number) => void): void {
    const leaders = this.leaders.toSorted((i, j) => i - j);
    let next = 0;
    for (const system of this.sampling.contenders) {
      if (next < leaders.length && system === leaders[next]) next++;
      else visit(system);
    }
  }

  private mayLead(system: number, least: number): boolean {
    return this.sampling.counts[system] >= least && this.feasibility.of(system) !== 'doubtful';
  }

  /** The observations that a leader needs: two, or one if nobody has two. */
  private leastToLead(): number {
    const { contenders, counts } = this.sampling;
    return contenders.some((system) => counts[system] >= 2) ? 2 : 1;
  }

  private deltaFor(reference: number): number {
    const { delta = 0 } = this.options;
    if (typeof delta === 'number') return delta;
    return delta.share * this.sizeOf(this.standings.read(reference));
  }

  private isNearZero(reference: number): boolean {
    if (typeof this.options.delta !== 'object') return false;
    const reading = this.standings.read(reference);
    return reading.n >= LONG_ENOUGH && this.sizeOf(reading) <= 3 * Math.sqrt(reading.variance);
  }

  private sizeOf({ estimate }: Reading): number {
    return Math.abs(this.accumulators[0].origin + estimate);
  }

  /** V*: a close contest is taken to end at a difference of δ, or else with the budget. */
  private finalVariance(cost: number, base: number): number {
    const { delta, baseline } = this.options;
    const { last, used } = this.sampling;
    if (delta !== undefined) return (this.delta / (baseline === undefined ? 1 : 2)) ** 2 / base;
    // How long a log is becomes known only at its end.
    return cost / (last === 'end-of-data' ? used : this.setup.budget);
  }
}
