import { OptionsError } from '../../errors.js';
import type { Variations } from '../../study/configuration.js';
import { study } from '../../study/study.js';
import { jsonDocument } from '../../text/json.js';
import { ExitStatus } from '../exit-status.js';
import type { LimitFlags } from '../flags.js';
import { questionOf } from '../question.js';
import { interruption } from '../interrupts.js';
import { readConfigurations } from './file.js';
import { studyProgress } from './progress.js';
import { SUMMARIES } from './summaries.js';
import { studyText } from './text.js';
import { print } from '../output.js';

export interface StudyFlags extends LimitFlags {
  readonly runs?: number;
  readonly only?: readonly string[];
  readonly seed?: number;
  readonly workers?: number;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export async function runStudy(file: string, { seed, ...flags }: StudyFlags): Promise<void> {
  const configurations = await readConfigurations(file, flags.only);
  const given = Object.entries(questionOf(flags));
  const lists = given.filter(
    ([name, value]) => Array.isArray(value) && name !== 'constraints' && name !== 'exact',
  );
  const compared = Object.fromEntries(lists) as Variations;
  const vary = {
    ...Object.fromEntries(given.map(([name, value]) => [name, [value]])),
    ...compared,
  };
  const signal = interruption();
  const progress = flags.quiet ? undefined : studyProgress();
  const { runs, workers } = flags;
  const options = { runs, seed, workers, vary, signal, onProgress: progress?.show };
  const rows = await study(configurations, options)
    .catch((error: Error) => {
      // With summaries, every option is a flag, and is named as one.
      throw configurations[0]?.id === SUMMARIES && error.cause instanceof OptionsError
        ? error.cause
        : error;
    })
    .finally(progress?.clear);
  print(flags.json ? jsonDocument(rows) : studyText(rows, compared));
  if (signal.aborted) process.exitCode = ExitStatus.interrupted;
}
