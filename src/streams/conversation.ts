import { createActor } from 'xstate';
import type { Actor } from 'xstate';
import type { SelectionMachine } from '../machines/machine.js';
import type { MachineEvent, SelectionEvent } from '../machines/protocol.js';
import { procedureOf } from '../machines/registry.js';
import type { Run } from '../machines/run/run.js';
import type { Settings } from '../machines/settings.js';

/** What every way of running a selection takes, beside the procedure's options. */
export interface Controls {
  /** Aborting it ends the run `undecided`. */
  readonly signal?: AbortSignal;
  /**
   * Called once, before any data, by a command that shows progress or draws a report.
   * @internal
   */
  readonly watch?: (run: Run) => void;
}

export interface Listener {
  next(event: SelectionEvent): void;
  error(error: unknown): void;
}

/**
 * A running machine, and the events that it has yet to pass on. They are passed on between
 * transitions, from a loop, so a listener can answer a request at once without growing the stack.
 */
export class Conversation {
  private readonly actor: Actor<SelectionMachine>;
  private outbox: SelectionEvent[] = [];
  private failure?: { readonly error: unknown };
  private flushing = false;

  /** Starts the machine. Its first request waits for {@link flush} or {@link send}. */
  constructor(
    settings: Settings,
    private readonly listener: Listener,
    { watch }: Controls,
  ) {
    this.actor = createActor(procedureOf(settings).machine, { input: settings });
    this.actor.on('*', (event) => this.outbox.push(event));
    this.actor.subscribe({ error: (error) => (this.failure = { error }) });
    this.actor.start();
    if (this.failure === undefined) watch?.(this.actor.getSnapshot().context.run);
  }

  send(event: MachineEvent): void {
    if (this.actor.getSnapshot().status === 'active') this.actor.send(event);
    this.flush();
  }

  flush(): void {
    if (this.flushing) return;
    this.flushing = true;
    while (this.outbox.length > 0) {
      const events = this.outbox;
      this.outbox = [];
      for (const event of events) this.listener.next(event);
    }
    this.flushing = false;
    if (this.failure !== undefined) this.listener.error(this.failure.error);
  }
}
