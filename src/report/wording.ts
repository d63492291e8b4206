/** How systems stand to one another, for the text, the progress and the report. Names are not yet escaped. */
import { uses } from '../machines/declared-options.js';
import type { Elimination, Result, SystemSummary } from '../machines/protocol.js';
import { procedureOf } from '../machines/registry.js';
import type { Settings } from '../machines/settings.js';
import { listOf } from '../text/list.js';
import { counted } from '../text/numbers.js';
import { limitedOutputs, limitsOf, seemsToMiss } from './outputs.js';

export const MOST_NAMES = 8;
const MOST_PAIRS = 6;

/** How the selected systems stand to one another: a sentence for each kind of relation. */
export function relations({ equal, nondominant, systems }: Result): string[] {
  if (equal.length + nondominant.length === 0) return [];
  const sdOf = new Map(systems.map(({ name, sd }) => [name, sd ?? 0]));
  const sentences = [
    ...equal.slice(0, MOST_PAIRS).map(([a, b]) => `${a} and ${b} are equally good.`),
    ...nondominant.slice(0, MOST_PAIRS).map(([a, b]) => {
      const [bolder, steadier] = sdOf.get(a)! > sdOf.get(b)! ? [a, b] : [b, a];
      return `${bolder} has the better mean, but ${steadier} is steadier.`;
    }),
  ];
  const untold = equal.length + nondominant.length - sentences.length;
  if (untold === 0) return sentences;
  return [...sentences, `${counted(untold, 'more pair')} ${untold > 1 ? 'are' : 'is'} settled.`];
}

/** Why a system went, as a phrase that claims no more than its test has shown. */
export function whyEliminated(
  { by, reason, worseIn, message = '' }: Elimination,
  settings: Settings,
  summary: SystemSummary,
): string {
  const notBetter = by === null ? 'not found better' : `not found better than ${by}`;
  switch (reason) {
    case 'infeasible':
      return uses(settings, 'standard')
        ? `more variable than ${settings.standard}`
        : missedLimit(summary, settings);
    case 'worse-mean':
    case 'fewer-wins':
      return procedureOf(settings).guarantee(settings).eliminatesEquals
        ? notBetter
        : `worse mean than ${by}`;
    case 'worse-risk-adjusted-mean':
      return `worse risk-adjusted mean than ${by}`;
    case 'not-better':
      return notBetter;
    case 'failed':
      return message.split('\n', 1)[0] || 'failed';
    case 'dominated':
      if (worseIn === 'mean') return `worse mean than ${by}, and no steadier`;
      if (worseIn === 'variance') return `more variable than ${by}, and no better mean`;
      return `worse mean and more variable than ${by}`;
  }
}

/** The test shows only that one of the limits that it seems to miss is missed. */
function missedLimit(summary: SystemSummary, settings: Settings): string {
  const outputs = limitedOutputs(limitsOf(settings).filter((limit) => seemsToMiss(summary, limit)));
  return outputs.length > 0 ? `misses the limit on ${listOf(outputs, 4, 'or')}` : 'misses a limit';
}
