import { lastValueFrom, tap } from 'rxjs';
import type { Observable } from 'rxjs';
import type { DecideEvent, Result, SelectionEvent } from '../../machines/protocol.js';
import type { Run } from '../../machines/run/run.js';
import type { Controls } from '../../streams/conversation.js';
import { resultOf } from '../../streams/select.js';
import { ExitStatus } from '../exit-status.js';
import type { OutputFlags } from '../flags.js';
import { interruption } from '../interrupts.js';
import { jsonDocument, jsonLine, printable } from '../text/printable.js';
import { resultText } from './result-text.js';

/** Bound now, so that it still reaches standard output after a model's prints are diverted. */
const print = process.stdout.write.bind(process.stdout);

/**
 * Runs a selection for a command: shows it as the flags ask, and sets the exit status. `start`
 * must spread `controls` into the options of `selection$` or `selectBest`.
 */
export async function present(
  flags: OutputFlags,
  start: (controls: Required<Controls>) => Observable<SelectionEvent>,
): Promise<void> {
  let run!: Run;
  const events$ = start({ signal: interruption(), watch: (started) => (run = started) });
  const shown$ = flags.events ? events$.pipe(tap((event) => print(jsonLine(event)))) : events$;
  const result = resultOf((await lastValueFrom(shown$)) as DecideEvent);

  if (flags.json) print(jsonDocument(result));
  else if (!flags.events) print(resultText(result, run.settings));
  for (const { code, message } of result.warnings) {
    process.stderr.write(`warning (${code}): ${printable(message)}\n`);
  }
  process.exitCode = exitStatusOf(result);
}

function exitStatusOf({ status, reason }: Result): number {
  if (status !== 'undecided') return ExitStatus.done;
  return reason === 'cancelled' ? ExitStatus.interrupted : ExitStatus.undecided;
}
