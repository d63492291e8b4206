import {
  asapScheduler,
  catchError,
  concat,
  defer,
  finalize,
  ignoreElements,
  merge,
  mergeMap,
  of,
  onErrorResumeNext,
  subscribeOn,
  switchMap,
  tap,
  throwError,
} from 'rxjs';
import type { Observable } from 'rxjs';
import type { Answer, DecideEvent, SelectionEvent } from '../machines/protocol.js';
import type { Settings } from '../machines/settings.js';
import { confirmed$ } from './confirm.js';
import { checkOpened } from './control-checks.js';
import { deadlineAfter, interruption$ } from './controls.js';
import { Dispatcher } from './dispatcher.js';
import type { OpenSimulator, Simulator } from './simulator.js';
import { throughMachine } from './through-machine.js';
import type { WatchedControls } from './watched.js';

/**
 * Answers a machine's requests from a simulator. The decision or the error is announced only once
 * the simulator has closed, so that a subscriber may exit on it. `Event` is what the settings' machine emits.
 */
export function drive<Event = SelectionEvent>(
  settings: Settings,
  simulator: Simulator<Answer>,
  { signal, watch }: WatchedControls,
): Observable<Event> {
  const { open, close } = openedOnce(simulator);
  const dispatcher = new Dispatcher(settings);
  const interrupted$ = interruption$(signal, deadlineAfter(settings.maxSeconds));
  // Put off, so that a run which ends at once opens nothing.
  const opened$ = defer(open).pipe(subscribeOn(asapScheduler));
  const closed$ = defer(close).pipe(ignoreElements());

  const finish = (decision: DecideEvent): Observable<SelectionEvent> =>
    confirmed$(decision, settings, opened$, interrupted$).pipe(
      mergeMap((last) =>
        concat(closed$, of(last)).pipe(
          catchError((error: unknown) =>
            concat(
              of(last),
              throwError(() => error),
            ),
          ),
        ),
      ),
    );

  return merge(
    interrupted$.pipe(tap(() => dispatcher.deliver())),
    opened$.pipe(switchMap((opened) => dispatcher.answers$(opened))),
  ).pipe(
    throughMachine(settings, (progress) => {
      dispatcher.prioritise((system) => progress.sampling.required(system));
      watch?.(progress);
    }),
    tap((event) => dispatcher.follow(event)),
    mergeMap((event) => (event.type === 'decide' ? finish(event) : [event])),
    // If closing fails too, the first error is the one that explains the run.
    catchError((error: unknown) =>
      concat(
        onErrorResumeNext(closed$),
        throwError(() => error),
      ),
    ),
    // After unsubscribing there is nobody left to tell of a failure to close.
    finalize(() => void close().catch(() => undefined)),
  ) as Observable<Event>;
}

/** Opens a simulator at most once, and closes it at most once. Closing aborts an opening. */
function openedOnce(simulator: Simulator<Answer>): {
  open: () => Promise<OpenSimulator<Answer>>;
  close: () => Promise<void>;
} {
  const life = new AbortController();
  let opening: Promise<OpenSimulator<Answer>> | undefined;
  let closing: Promise<void> | undefined;
  const shut = async (): Promise<void> => {
    life.abort();
    await (await opening?.catch(() => undefined))?.close();
  };
  return {
    open: () => (opening ??= (async () => simulator.open(life.signal))()).then(checkOpened),
    close: () => (closing ??= shut()),
  };
}
