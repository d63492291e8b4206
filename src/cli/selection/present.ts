import { tap, type Observable } from 'rxjs';
import { messageOf } from '../../errors.js';
import type { Progress } from '../../machines/progress.js';
import type { Result, SelectionEvent, Warning } from '../../machines/protocol.js';
import { checkDestination, reportSelection, writeTable } from '../../report/report.js';
import { resultOf } from '../../streams/select.js';
import type { WatchedControls } from '../../streams/watched.js';
import { jsonPieces } from '../../text/json.js';
import { ExitStatus } from '../exit-status.js';
import { flagOf, type OutputFlags } from '../flags.js';
import { interruption } from '../interrupts.js';
import { print, printInTurn, printWarnings } from '../output.js';
import { showProgress } from '../progress/progress.js';
import { resultText } from './result-text.js';

/** It must spread `controls` into the options of `selection$` or `selectBest`. */
type Start = (controls: Required<WatchedControls>) => Observable<SelectionEvent>;

/** Runs a selection for a command: shows it as the flags ask, and sets the exit status. */
export async function present(flags: OutputFlags, start: Start): Promise<void> {
  const { report, csv } = flags;
  if (report !== undefined) checkDestination(report);
  if (csv !== undefined) checkDestination(csv, undefined, '--csv');
  const { progress, result: bare } = await follow(flags, start);
  const result = { ...bare, warnings: bare.warnings.map(withFlag) };

  if (flags.json) await printInTurn(jsonPieces(bare, '  '));
  else if (!flags.events) print(resultText(progress, result));
  printWarnings(result.warnings);
  process.exitCode = exitStatusOf(result);
  // Last, so that the result is out even if these fail. Neither is lost for the other's failure.
  const writes = await Promise.allSettled([
    csv === undefined ? undefined : writeTable(csv, progress, result),
    report === undefined ? undefined : reportSelection(report, progress, result),
  ]);
  const failures = writes.filter((write) => write.status === 'rejected');
  if (failures.length > 0)
    throw new Error(failures.map(({ reason }) => messageOf(reason)).join('\n'));
}

/** This warning begins with the library's name for an option. */
function withFlag({ code, message }: Warning): Warning {
  return { code, message: code === 'ignored-option' ? message.replace(/^\w+/, flagOf) : message };
}

/** Shows a run while it lasts, and gives its result. */
async function follow(
  flags: OutputFlags,
  start: Start,
): Promise<{ progress: Progress; result: Result }> {
  // Events that scroll past on a terminal are progress enough.
  const showsProgress = !flags.quiet && !(flags.events && process.stdout.isTTY);
  let progress!: Progress;
  let stopProgress: (() => void) | undefined;
  const watch = (started: Progress): void => {
    progress = started;
    if (flags.report !== undefined) progress.record();
    stopProgress?.(); // A replay may start again.
    if (showsProgress) stopProgress = showProgress(progress);
  };
  let printing: Promise<void> | undefined;
  // Only the last event can wait for the reader, and it is by far the longest.
  const printEvent = (event: SelectionEvent): void => {
    if (event.type === 'decide') printing = printInTurn(jsonPieces(event));
    else for (const piece of jsonPieces(event)) print(piece);
  };
  const signal = interruption();
  try {
    const events$ = start({ signal, watch });
    const shown$ = flags.events ? events$.pipe(tap(printEvent)) : events$;
    const result = await resultOf(shown$);
    return { progress, result };
  } finally {
    stopProgress?.();
    await printing;
    // The terminal has echoed ^C, and left the cursor after it.
    if (signal.aborted && process.stderr.isTTY) process.stderr.write('\n');
  }
}

function exitStatusOf({ status, reason }: Result): number {
  if (status !== 'undecided') return ExitStatus.done;
  return reason === 'cancelled' ? ExitStatus.interrupted : ExitStatus.undecided;
}
