import { VERDICTS_KEPT } from '../../course.js';
import type { Contest, Contests, IndexPair, PathPoint } from '../../course.js';
import type { Criterion } from '../../margin/margin-test.js';
import type { Reading } from '../../margin/reach.js';
import type { Candidates } from '../candidates.js';
import type { Pairs } from '../pairs.js';
import type { Rounds } from './rounds.js';

/** A system's reading on each criterion, from this round until its count next changed. */
interface Entry {
  readonly round: number;
  readonly readings: readonly Reading[];
}

interface Ending {
  readonly systems: IndexPair;
  readonly round: number;
  readonly criteria: readonly Criterion[];
}

/** What is read of the rule. With `candidates`, its last criterion tests them against a standard. */
interface Recorded {
  readonly sampling: Rounds;
  readonly pairs: Pairs;
  readonly criteria: readonly Criterion[];
  readonly pairCriteria: readonly Criterion[];
  readonly candidates?: Candidates;
}

const MOST_FOLLOWED = 1000;

/**
 * Records the contests of MVS, CMVS and RAMS under the adaptive bounds. A count grows by a tenth at
 * a time, so all of a system's readings can be kept: some 120 by a million replications.
 */
export class RoundContestRecorder implements Contests {
  private readonly entries: Entry[][];
  private endings: Ending[] = [];
  private round = 0;
  private exitsSeen = 0;
  /** The pairs that were open after the last round, once they are few enough to follow. */
  private followed: IndexPair[] = [];
  /** CMVS's candidates that have yet to be found steady enough. */
  private unknown: number[];

  constructor(private readonly rule: Recorded) {
    const { contenders } = rule.sampling;
    this.entries = contenders.map(() => []);
    this.unknown = contenders.filter((at) => rule.candidates?.isUnknown(at));
    this.follow();
  }

  noteRound(): void {
    const { rule } = this;
    const { criteria, sampling, pairs, candidates } = rule;
    const round = ++this.round;
    const exits = sampling.exits.slice(this.exitsSeen).filter(({ reason }) => reason !== 'failed');
    this.exitsSeen = sampling.exits.length;
    for (const system of [...sampling.contenders, ...exits.map((exit) => exit.system)]) {
      const readings = criteria.map((criterion) => criterion.readings[system]);
      const entries = this.entries[system];
      if (entries.at(-1)?.readings[0].n !== readings[0].n) entries.push({ round, readings });
    }

    const isLeft = (system: number): boolean => !sampling.isEliminated(system);
    const end = (systems: IndexPair, on = rule.pairCriteria): unknown =>
      this.endings.push({ systems, round, criteria: on });
    if (candidates !== undefined) {
      const judged = this.unknown.filter((system) => !candidates.isUnknown(system));
      this.unknown = this.unknown.filter((system) => candidates.isUnknown(system));
      for (const system of judged) {
        const isVerdict =
          isLeft(system) || exits.some((exit) => exit.system === system && exit.by === null);
        if (isVerdict) end([system, candidates.standard], criteria.slice(-1));
      }
    }
    for (const pair of this.followed) if (!pairs.isOpen(...pair) && pair.every(isLeft)) end(pair);
    for (const { system, by } of exits) if (by !== null) end([by, system]);
    this.endings = this.endings.slice(-VERDICTS_KEPT);
    this.follow();
  }

  ended(): Contest[] {
    return this.endings.map((ending) => this.contestOf(ending, true)).reverse();
  }

  open(systems: IndexPair): Contest {
    return this.contestOf({ systems, round: this.round, criteria: this.rule.criteria }, false);
  }

  private follow(): void {
    const { pairs, sampling } = this.rule;
    const systems =
      pairs.open > MOST_FOLLOWED ? [] : sampling.contenders.filter((at) => pairs.hasOpen(at));
    this.followed = systems.flatMap((j) =>
      systems.filter((i) => i < j && pairs.isOpen(i, j)).map((i): IndexPair => [i, j]),
    );
  }

  private contestOf({ systems, round, criteria }: Ending, ended: boolean): Contest {
    const both = systems.map((system) =>
      this.entries[system].filter((entry) => entry.round <= round),
    );
    const rounds = [...new Set(both.flat().map((entry) => entry.round))].sort((a, b) => a - b);
    const paths = criteria.map((criterion) => {
      const at = this.rule.criteria.indexOf(criterion);
      const points = rounds.flatMap((then) => {
        const [a, b] = both.map(
          (own) => own.findLast((entry) => entry.round <= then)?.readings[at],
        );
        return a?.n && b?.n ? [pointOf(criterion, a, b)] : [];
      });
      return { measure: criterion.measure.name, points };
    });
    return { systems, ended, paths };
  }
}

/** The margin's test as bounds on the difference. They differ on the two sides, as skew does. */
function pointOf({ test }: Criterion, a: Reading, b: Reading): PathPoint {
  const [outer, inner] = [test.margins(a, b, 'outer'), test.margins(a, b, 'inner')];
  const canBeEqual = inner.below + inner.above < 2 * test.zone;
  return {
    stage: a.n + b.n,
    difference: a.estimate - b.estimate,
    outer: outer.below,
    inner: canBeEqual ? test.zone - inner.above : 0,
    beneath: { outer: outer.above, inner: canBeEqual ? test.zone - inner.below : 0 },
  };
}
