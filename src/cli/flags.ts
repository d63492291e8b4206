import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';

/** Reads a flag's argument as a number. Its range is checked later, with the other options. */
export function parseNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || Number.isNaN(value)) throw new InvalidArgumentError('Give a number.');
  return value;
}

/** Splits `a,b` into names. A comma within a name is written `\,`. */
export function parseNames(text: string): string[] {
  return text.split(/(?<!\\),/).map((name) => name.replaceAll('\\,', ',').trim());
}

/** The flags that stand for a procedure's options, each named after its option. */
export function addProcedureFlags(command: Command): Command {
  return command
    .optionsGroup('Procedure:')
    .option('--procedure <name>', 'mvs, cmvs, rams, paulson, kn, rinott, nsgs, bechhofer, bem, avc')
    .option('--goal <max|min>', 'whether larger or smaller output is better')
    .option('--delta <number>', 'the smallest difference worth detecting', parseNumber)
    .option('--alpha <number>', 'the chance of a wrong answer (default 0.05)', parseNumber)
    .option('--systems <a,b>', 'the systems to compare (default: all)', parseNames)
    .option('--sd-ratio <R>', 'mvs, cmvs: the smallest sd ratio worth detecting', parseNumber)
    .option('--standard <name>', 'cmvs: the system whose variance is the limit')
    .option('--risk-aversion <G>', 'rams: the price of one standard deviation', parseNumber)
    .option('--theta <ratio>', 'bem, avc: the smallest ratio of chances of winning', parseNumber)
    .option('--sigma <number>', 'bechhofer: the known common standard deviation', parseNumber)
    .option('--first-stage <n>', 'replications before the first test (default 20)', parseNumber)
    .option('--bounds <kind>', 'published (default) or adaptive')
    .option('--max-observations <n>', 'a budget; reaching it ends the run undecided', parseNumber)
    .option('--batch-size <n>', 'replications to ask for at a time (default: auto)', parseNumber)
    .option('--seed <integer>', 'the root seed (default 1)', parseNumber)
    .option('--common-random-numbers', 'every system has the same seed in each replication');
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly events?: boolean;
  readonly report?: string;
  readonly quiet?: boolean;
}

/** The flags that say how a selection is shown. */
export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'print the result as JSON').conflicts('events'))
    .option('--events', 'print one JSON event a line')
    .option('--report <file.html>', 'also write a self-contained HTML report')
    .option('--quiet', 'show no progress');
}
