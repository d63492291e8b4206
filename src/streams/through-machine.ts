import { Observable, Subject, takeUntil, type OperatorFunction } from 'rxjs';
import { createActor } from 'xstate';
import type { MachineName } from '../machines/declared-options.js';
import { machineOf, runOf } from '../machines/machine.js';
import type { Progress } from '../machines/progress.js';
import type { MachineEvent, SelectionEvent } from '../machines/protocol.js';
import type { Settings } from '../machines/settings.js';

/**
 * Sends each input to a procedure's machine, and emits what the machine does. It lets go of its
 * source at the decision. `watch` is given the run's progress before any data.
 *
 * Events are passed on between transitions, from a loop. So a subscriber can answer a request at
 * once without growing the stack, and its batch is copied before `next` returns.
 */
export function throughMachine(
  settings: Settings,
  watch?: (progress: Progress) => void,
): OperatorFunction<MachineEvent, SelectionEvent> {
  return (inputs$) =>
    new Observable<SelectionEvent>((subscriber) => {
      const actor = createActor(machineOf(settings.procedure as MachineName), {
        input: settings,
      });
      let outbox: SelectionEvent[] = [];
      let failure: { readonly error: unknown } | undefined;
      let isFlushing = false;

      function flush(): void {
        if (isFlushing) return;
        isFlushing = true;
        while (outbox.length > 0) {
          const events = outbox;
          outbox = [];
          for (const event of events) subscriber.next(event);
          if (events.at(-1)!.type === 'decide') subscriber.complete();
        }
        isFlushing = false;
        if (failure !== undefined) subscriber.error(failure.error);
      }

      function send(input: MachineEvent): void {
        // Straight to the run, which spares the machine a transition for each batch.
        if (actor.getSnapshot().status === 'active') runOf(actor).send(input);
        flush();
      }

      actor.on('*', (event) => outbox.push(event));
      actor.subscribe({ error: (error) => (failure = { error }) });
      if (actor.getSnapshot().status === 'active')
        watch?.(runOf(actor).getSnapshot().reporter.progress);
      actor.start();
      // takeUntil can stop even a source that emits for ever while it is being subscribed to.
      const over$ = new Subject<void>();
      subscriber.add(() => over$.next());
      if (actor.getSnapshot().status === 'active') {
        inputs$
          .pipe(takeUntil(over$))
          .subscribe({ next: send, error: (error: unknown) => subscriber.error(error) });
      }
      // Only now that the source is heard can a subscriber safely answer the first request.
      flush();
    });
}
