import type { Rule } from '../../stats/rules/rule.js';
import type { Request } from '../protocol.js';
import { bufferLimit } from '../settings.js';
import type { Settings } from '../settings.js';
import type { Backlog } from './backlog.js';

/** An automatic batch is this share of what a system has given so far, which bounds the waste. */
const BATCH_SHARE = 1 / 32;
/** With a crowd of systems the requests themselves weigh on memory, so there are fewer, larger ones. */
const CROWD = 5000;
const CROWD_BATCH_SHARE = 1 / 10;
const LARGEST_BATCH = 4096;
const LARGEST_OVER_ALL_SYSTEMS = 2 ** 20;
/** A budget this small suggests costly runs: ask a stage at a time, so that none is wasted. */
const TIGHT_BUDGET = 100_000;

/** Decides what to ask for, and remembers what has been asked. */
export class Planner {
  /** How many observations to keep requested beyond the current stage, over all systems. */
  ahead = 0;
  private readonly asked: Float64Array;

  constructor(
    private readonly settings: Settings,
    private readonly rule: Rule,
    private readonly backlogs: readonly Backlog[],
  ) {
    this.asked = new Float64Array(settings.systems.length);
  }

  /** The new requests that keep the run going, for at most `affordable` more stages. */
  plan(affordable: number): Request[] {
    const { rule, asked } = this;
    const { position, sampled } = rule.field;
    const { batchSize } = this.settings;
    const reserve = position + Math.ceil(this.ahead / sampled.length);
    const furthest = position + Math.min(affordable, bufferLimit(this.settings));
    const step = batchSize ?? this.automaticStep();
    const requests: Request[] = [];
    for (const place of sampled) {
      const { system, next } = this.backlogs[place];
      const limit = Math.min(rule.useful(place), furthest);
      const needed = batchSize === undefined ? rule.needed(place) : 0;
      let from = Math.max(asked[place], next);
      while (from < limit && (from <= reserve || from < needed)) {
        const wanted = batchSize === undefined ? Math.max(needed, reserve + step) : from + step;
        const to = Math.min(wanted, limit);
        requests.push({ system, from, count: to - from });
        asked[place] = from = to;
      }
    }
    return requests;
  }

  /**
   * What to run next after the run has stopped. Whoever runs it by hand wants few rounds, so it
   * heads for the `forecast` position, but at most doubles the data: early forecasts are rough.
   */
  pending(forecast: number): Request[] {
    const { rule } = this;
    const { sampled } = rule.field;
    const ready = sampled.reduce(
      (least, place) => Math.min(least, this.backlogs[place].next),
      Infinity,
    );
    const step = Math.min(ready, Math.max(forecast - ready, Math.ceil(ready / 4)));
    const target = ready + (this.settings.batchSize ?? step);
    return sampled.flatMap((place) => {
      const { system, next } = this.backlogs[place];
      const to = Math.min(rule.useful(place), Math.max(rule.needed(place), target));
      return to > next ? [{ system, from: next, count: to - next }] : [];
    });
  }

  private automaticStep(): number {
    const { position, sampled } = this.rule.field;
    if ((this.settings.maxObservations ?? Infinity) <= TIGHT_BUDGET) return 1;
    const share = sampled.length > CROWD ? CROWD_BATCH_SHARE : BATCH_SHARE;
    const step = Math.min(
      position * share,
      LARGEST_BATCH,
      LARGEST_OVER_ALL_SYSTEMS / sampled.length,
    );
    return Math.max(1, Math.floor(step));
  }
}
