import type { Course, Leaderboard, Look } from '../../course.js';
import type { Sampling } from '../sampling.js';
import type { Standings } from './standings.js';

/** What is read of the rule. */
interface Recorded extends Leaderboard {
  readonly sampling: Sampling;
  readonly standings: Standings;
}

const MOST_LOOKS = 400;

/** Records how the gap closes, and how far behind each rival may be at the moment that it leaves. */
export class CourseRecorder implements Course {
  private kept: Look[] = [];
  private latest?: Look;
  private rounds = 0;
  private spacing = 1;
  private exitsSeen = 0;
  private readonly behindAtExit: Float64Array;

  constructor(private readonly rule: Recorded) {
    this.behindAtExit = new Float64Array(rule.standings.bound.length).fill(Infinity);
  }

  get looks(): Look[] {
    const { kept, latest } = this;
    return latest ? [...kept.filter(({ used }) => used < latest.used), latest] : [];
  }

  behind(rival: number): number {
    const { sampling, standings } = this.rule;
    return sampling.isEliminated(rival) ? this.behindAtExit[rival] : standings.behind(rival);
  }

  noteRound(): void {
    const { gap, isProven, standings, sampling } = this.rule;
    // Paired differences need a rival's observations, which are released once it has left.
    for (; this.exitsSeen < sampling.exits.length; this.exitsSeen++) {
      const { system, by } = sampling.exits[this.exitsSeen];
      if (by !== null) this.behindAtExit[system] = standings.behind(system);
    }
    this.latest = { used: sampling.used, gap, isProven };
    if (this.rounds++ % this.spacing === 0) this.kept.push(this.latest);
    if (this.kept.length <= MOST_LOOKS) return;
    this.spacing *= 2;
    this.kept = this.kept.filter((_, at) => at % 2 === 0);
  }
}
