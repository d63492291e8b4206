import { replay, type ReplayOptions } from '../../logs/replay.js';
import { ExitStatus } from '../exit-status.js';
import type { LimitFlags, OutputFlags } from '../flags.js';
import type { LogFlags } from '../log-input/flags.js';
import { logOptionsOf } from '../log-input/options.js';
import { questionOf } from '../question.js';
import { present } from '../selection/present.js';

export interface ReplayFlags extends LogFlags, LimitFlags, OutputFlags {}

export async function runReplay(files: readonly string[], flags: ReplayFlags): Promise<void> {
  const options = { ...(questionOf(flags) as ReplayOptions), ...logOptionsOf(flags) };
  try {
    await present(flags, (controls) => replay(files, { ...options, ...controls }));
  } catch (error) {
    if (!(error instanceof Error) || error.name !== 'AbortError') throw error;
    process.stderr.write('seqsel: interrupted before the log had shown its designs\n');
    process.exitCode = ExitStatus.interrupted;
  }
}
