import { Observable, Subject, takeUntil } from 'rxjs';
import type { OperatorFunction } from 'rxjs';
import { parseOptions } from '../machines/options.js';
import type { Options } from '../machines/options.js';
import type { Batch, SelectionEvent } from '../machines/protocol.js';
import { checkControls } from './control-checks.js';
import { Conversation } from './conversation.js';
import type { Controls } from './conversation.js';
import { onAbort } from './waiting.js';

export interface SelectBestOptions extends Options, Controls {}

/**
 * Runs a procedure on pushed data. It unsubscribes from the source as soon as it decides, and ends
 * `undecided` if the source completes first. A batch's values are copied as it arrives.
 */
export function selectBest(options: SelectBestOptions): OperatorFunction<Batch, SelectionEvent> {
  return (batches$) =>
    new Observable<SelectionEvent>((subscriber) => {
      const settings = parseOptions(options, checkControls(options));
      const listener = {
        next(event: SelectionEvent): void {
          subscriber.next(event);
          if (event.type === 'decide') subscriber.complete();
        },
        error: (error: unknown): void => subscriber.error(error),
      };
      const conversation = new Conversation(settings, listener, options);

      // takeUntil can stop even a source that emits for ever while it is being subscribed to.
      const over$ = new Subject<void>();
      subscriber.add(() => over$.next());
      subscriber.add(onAbort(options.signal, () => conversation.send({ type: 'cancel' })));
      if (subscriber.closed) return;
      batches$.pipe(takeUntil(over$)).subscribe({
        next: (batch) => conversation.send({ type: 'observe', batches: [batch] }),
        error: listener.error,
        complete: () => subscriber.closed || conversation.send({ type: 'end' }),
      });
      // Only now that the source is heard can a listener safely answer the first request.
      conversation.flush();
    });
}
