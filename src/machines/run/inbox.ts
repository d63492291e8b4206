import { InputError, show } from '../../errors.js';
import type { Field } from '../../stats/rules/field.js';
import type { Batch, Warning } from '../protocol.js';
import { Roster } from '../roster.js';
import { bufferLimit } from '../settings.js';
import type { Settings } from '../settings.js';
import { Backlog } from './backlog.js';

/** Where observations wait, in whatever order they come, until their stage is complete. */
export class Inbox {
  /** What a snapshot stores. */
  readonly memory: { readonly backlogs: Backlog[]; received: number };
  private readonly roster: Roster;
  /** How many observations behind the current stage are kept, to compare repeats with. */
  private readonly lookBack: number;
  /** How many sampled systems lack their next observation. It spares a search after each batch. */
  private waiting: number;

  constructor(
    private readonly settings: Settings,
    private readonly field: Field,
  ) {
    const { systems, goal } = settings;
    const backlogs = systems.map((system) => new Backlog(system, goal === 'max' ? 1 : -1));
    this.memory = { backlogs, received: 0 };
    this.roster = new Roster(systems);
    this.lookBack = Math.min(1024, Math.floor(2 ** 20 / systems.length));
    this.waiting = systems.length;
  }

  get backlogs(): readonly Backlog[] {
    return this.memory.backlogs;
  }

  put(batch: Batch): void {
    const place = this.placeOf(batch);
    const backlog = this.backlogs[place];
    const { values, from = backlog.next } = batch;
    this.check(batch, from, this.currentOf(place));
    if (values.length === 0) return;
    const { field } = this;
    const wasWaiting = backlog.next === field.position && field.isSampled(place);
    this.memory.received += backlog.put(values, from, this.currentOf(place) - this.lookBack);
    if (wasWaiting && backlog.next > field.position) this.waiting--;
  }

  /** How many observations every sampled system has ready. */
  available(): number {
    if (this.waiting > 0) return 0;
    let least = Infinity;
    for (const system of this.field.sampled) least = Math.min(least, this.backlogs[system].next);
    return least - this.field.position;
  }

  /** Call this after the field has moved. */
  recount(): void {
    const { position, sampled } = this.field;
    this.waiting = 0;
    for (const system of sampled) if (this.backlogs[system].next === position) this.waiting++;
  }

  trim(): void {
    this.backlogs.forEach((backlog, place) => backlog.trim(this.currentOf(place) - this.lookBack));
  }

  /** The first replication of a system that may still be needed. */
  private currentOf(place: number): number {
    return this.field.isSampled(place) ? this.field.position : this.backlogs[place].next;
  }

  private placeOf(batch: Batch): number {
    if (typeof batch !== 'object' || batch === null) {
      throw new InputError(`a batch must be { system, values, from? }; got ${show(batch)}`);
    }
    const place = this.roster.placeOf(batch.system);
    if (place !== undefined) return place;
    const known = show(this.settings.systems.slice(0, 50));
    throw new InputError(`unknown system ${show(batch.system)}; the systems are ${known}`);
  }

  private check({ system, values, warning }: Batch, from: number, current: number): void {
    const limit = bufferLimit(this.settings);
    let problem;
    if (typeof values !== 'object' || !Number.isSafeInteger(values?.length)) {
      problem = `values must be an array of numbers; got ${show(values)}`;
    } else if (!Number.isSafeInteger(from) || from < 0) {
      problem = `from must be a whole number, 0 or more; got ${show(from)}`;
    } else if (from + values.length - current > limit) {
      problem =
        `replication ${from + values.length - 1} is too far ahead of the current stage, ` +
        `${current}: at most ${limit} observations are buffered. ` +
        'Pause a system until it is asked for, or raise maxBuffered';
    } else if (warning !== undefined && !isWarning(warning)) {
      problem = `warning must be { code, message }; got ${show(warning)}`;
    }
    if (problem !== undefined) throw new InputError(`system ${show(system)}: ${problem}`);
  }
}

function isWarning(warning: Partial<Warning> | null): boolean {
  return typeof warning?.code === 'string' && typeof warning.message === 'string';
}
