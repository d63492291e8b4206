import { InputError, show } from '../../errors.js';
import { Moments } from '../../stats/moments.js';
import { forecastPositions } from '../../stats/rules/forecast.js';
import { decodeInto, encode } from '../../stats/rules/memory.js';
import type { Rule } from '../../stats/rules/rule.js';
import { settingsFor } from '../checked-settings.js';
import { parametersOf } from '../procedure.js';
import type { Procedure } from '../procedure.js';
import type {
  Batch,
  Forecast,
  MachineEvent,
  Result,
  SelectionEvent,
  UndecidedReason,
  Warning,
} from '../protocol.js';
import type { Settings } from '../settings.js';
import { Inbox } from './inbox.js';
import { Planner } from './planner.js';
import { nameExit, nameSelection, summarize } from './result.js';
import { findWarnings } from './warnings.js';

const SNAPSHOT_VERSION = 1;

/** XState takes quadratic time over a transition that emits tens of thousands of events. */
const MOST_NEWS = 4096;

/** One run of a procedure: it feeds the rule from the inbox, and says what has come of that. */
export class Run {
  readonly rule: Rule;
  /** Each system's moments over the observations used, signed so that larger is better. */
  readonly ledger: Moments[];
  private readonly inbox: Inbox;
  private readonly planner: Planner;
  private readonly notes: {
    /** Warnings that came with batches. */
    warnings: Warning[];
    stoppedBy: 'end-of-data' | 'cancelled' | '';
    announcedExits: number;
  } = { warnings: [], stoppedBy: '', announcedExits: 0 };
  private mustPlan = true;
  private finalResult?: Result;

  constructor(
    private readonly procedure: Procedure,
    readonly settings: Settings,
  ) {
    this.rule = procedure.createRule(parametersOf(settings));
    this.ledger = settings.systems.map(() => new Moments());
    this.inbox = new Inbox(settings, this.rule.field);
    this.planner = new Planner(settings, this.rule, this.inbox.backlogs);
  }

  /** The machine state that the rule has reached. */
  get state(): string {
    const { finished, phase } = this.rule.field;
    return finished && phase !== 'infeasible' ? 'decided' : phase;
  }

  /** Why the run cannot go on although the rule has not finished. */
  get stoppedBecause(): UndecidedReason | undefined {
    if (this.rule.field.finished) return undefined;
    return this.affordable === 0 ? 'budget' : this.notes.stoppedBy || undefined;
  }

  get observations(): Result['observations'] {
    return { used: this.rule.field.used, received: this.inbox.memory.received };
  }

  /** How many more observations of each sampled system the budget pays for. */
  private get affordable(): number {
    const { used, active } = this.rule.field;
    return Math.floor(((this.settings.maxObservations ?? Infinity) - used) / active);
  }

  take(event: MachineEvent): void {
    switch (event.type) {
      case 'observe':
        return this.observe(event.batches);
      case 'ask-ahead':
        this.planner.ahead = event.observations > 0 ? Math.min(event.observations, 1e7) : 0;
        this.mustPlan = true;
        return;
      case 'end':
      case 'cancel':
        this.notes.stoppedBy = event.type === 'end' ? 'end-of-data' : 'cancelled';
    }
  }

  /** Whether some eliminations have yet to be announced. */
  get hasNews(): boolean {
    return this.notes.announcedExits < this.rule.field.exits.length;
  }

  /** The next eliminations to announce and, after the last of them, any new requests. */
  news(): SelectionEvent[] {
    const { exits, finished } = this.rule.field;
    const news: SelectionEvent[] = [];
    while (this.hasNews && news.length < MOST_NEWS) {
      const exit = exits[this.notes.announcedExits++];
      news.push({ type: 'eliminate', ...nameExit(this.settings, exit) });
    }
    if (!this.mustPlan || this.hasNews || finished || this.stoppedBecause) return news;
    this.mustPlan = false;
    const requests = this.planner.plan(this.affordable);
    if (requests.length > 0) news.push({ type: 'request-more', requests });
    return news;
  }

  /** Call this once the run is over. */
  result(): Result {
    return (this.finalResult ??= this.conclude());
  }

  /** Roughly what is left to do. It runs the procedure ahead, so it costs some hundred stages. */
  forecast(): Forecast | undefined {
    const { rule, ledger } = this;
    const { sampled } = rule.field;
    if (sampled.some((system) => ledger[system].n < 2)) return undefined;
    const spare = this.procedure.createRule(parametersOf(this.settings));
    const stopOf = forecastPositions(rule, spare, ledger);
    if (stopOf === undefined) return undefined;
    const systems = sampled.map((place) => {
      const { system, next } = this.inbox.backlogs[place];
      return { system, count: Math.max(0, stopOf(place) - next) };
    });
    return { observations: systems.reduce((sum, { count }) => sum + count, 0), systems };
  }

  toJSON(): unknown {
    this.inbox.trim();
    return { version: SNAPSHOT_VERSION, options: this.settings, memory: encode(this.memory) };
  }

  /** The run that {@link toJSON} stored. It has asked for nothing yet. */
  static fromJSON(procedure: Procedure, saved: unknown): Run {
    const { version, options, memory } = (saved ?? {}) as Record<string, unknown>;
    if (version !== SNAPSHOT_VERSION) {
      throw new InputError(
        `this release reads snapshots of version ${SNAPSHOT_VERSION}; got version ${show(version)}`,
      );
    }
    const run = new Run(procedure, settingsFor(procedure, options));
    decodeInto(run.memory, memory);
    run.inbox.recount();
    return run;
  }

  private get memory(): object {
    const { rule, inbox, notes, ledger } = this;
    return { field: rule.field, rule: rule.memory, inbox: inbox.memory, ledger, notes };
  }

  private observe(batches: readonly Batch[]): void {
    if (!Array.isArray(batches)) {
      throw new InputError(`an observe event needs a list of batches; got ${show(batches)}`);
    }
    for (const batch of batches as readonly Batch[]) {
      this.inbox.put(batch);
      if (batch.warning !== undefined) this.noteWarning(batch.warning);
    }
    if (this.inbox.available() > 0) this.advance();
  }

  private noteWarning({ code, message }: Warning): void {
    const { warnings } = this.notes;
    if (!warnings.some((known) => known.message === message)) warnings.push({ code, message });
  }

  /** Judges every stage that is complete and within the budget. */
  private advance(): void {
    const { rule, inbox, ledger } = this;
    const { field } = rule;
    const { sampled, position } = field;
    while (!field.finished) {
      const count = Math.min(inbox.available(), this.affordable);
      if (count === 0) break;
      rule.advance(inbox.backlogs, count);
    }
    const { moments } = rule;
    for (const system of sampled) {
      const { values, first } = inbox.backlogs[system];
      const used = field.usedBy(system);
      if (moments?.[system].n === used) ledger[system].copy(moments[system]);
      else ledger[system].addAll(values, position - first, used - first);
    }
    inbox.recount();
    this.mustPlan = true;
  }

  private conclude(): Result {
    const { settings, rule, ledger } = this;
    const reason = this.stoppedBecause;
    const forecast = reason && this.forecast();
    const furthest = forecast?.systems.reduce((most, { count }) => Math.max(most, count), 0) ?? 0;
    return {
      procedure: settings.procedure,
      status: reason ? 'undecided' : (this.state as Result['status']),
      ...(reason && { reason }),
      ...nameSelection(settings, rule.selection()),
      eliminated: rule.field.exits.map((exit) => nameExit(settings, exit)),
      observations: this.observations,
      systems: ledger.map((moments, system) => summarize(settings, system, moments)),
      pending: reason ? this.planner.pending(rule.field.position + furthest) : [],
      ...(forecast && { forecast }),
      warnings: [...this.notes.warnings, ...findWarnings(this.procedure, settings, ledger)],
    };
  }
}
