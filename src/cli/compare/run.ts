import { compare } from '../../compare/compare.js';
import { checkOptions, type GivenOptions } from '../../compare/options.js';
import { comparisonText } from '../../compare/text/comparison.js';
import { checkDestination, reportComparison } from '../../report/report.js';
import { jsonPieces } from '../../text/json.js';
import type { LogFlags } from '../log-input/flags.js';
import { readSamples } from '../log-input/samples.js';
import { print, printWarnings } from '../output.js';

export interface CompareFlags extends GivenOptions, LogFlags {
  readonly all?: boolean;
  readonly json?: boolean;
  readonly report?: string;
}

const SEQUENTIAL = {
  code: 'sequential-data',
  message:
    'a run samples each design until its own output says stop, but every claim here needs numbers ' +
    'of replications that were fixed in advance; for claims that hold on a journal, use seqsel replay',
};

export async function runCompare(files: readonly string[], flags: CompareFlags): Promise<void> {
  const options = checkOptions(flags);
  if (flags.report !== undefined) checkDestination(flags.report);
  const { samples, isJournal } = await readSamples(files, flags);
  const found = compare(samples, options);
  const comparison = isJournal ? { ...found, warnings: [SEQUENTIAL, ...found.warnings] } : found;
  const pieces = flags.json
    ? jsonPieces(comparison, '  ', comparison.pairs?.differing)
    : [comparisonText(comparison, flags)];
  for (const piece of pieces) print(piece);
  printWarnings(comparison.warnings);
  if (flags.report !== undefined) await reportComparison(flags.report, comparison, options);
}
