import type { Command } from 'commander';
import { parseNames, parseNumber } from '../flags.js';
import type { StudyFlags } from './action.js';

const parseNumbers = (text: string): number[] => text.split(',').map(parseNumber);

export function defineStudy(program: Command): void {
  program
    .command('study')
    .summary("estimate a procedure's PCS and cost on known distributions")
    .description(
      'Repeat a procedure on known distributions, to learn how often it is right (its PCS) and ' +
        'how many observations it takes, before spending real runs.',
    )
    .argument('<file>', 'a JSON file with one configuration or a list of them')
    .option('--runs <n>', 'how often to repeat each (default 1000)', parseNumber)
    .option('--only <ids>', 'the configurations to study (default: all)', parseNames)
    .option('--seed <integer>', 'the root seed (default 1)', parseNumber)
    .option('--workers <n>', 'threads to use (default: one for each core)', parseNumber)
    .option('--json', 'print the rows as JSON')
    .option('--quiet', 'show no progress')
    .optionsGroup("In place of the file's options (give several values to compare them):")
    .option('--procedure <names>', 'such as kn,paulson', parseNames)
    .option('--bounds <kinds>', 'such as published,adaptive', parseNames)
    .option('--delta <numbers>', 'the smallest difference worth detecting', parseNumbers)
    .option('--alpha <numbers>', 'the chance of a wrong answer', parseNumbers)
    .option('--sd-ratio <numbers>', 'the smallest sd ratio worth detecting', parseNumbers)
    .option('--risk-aversion <numbers>', 'the price of one standard deviation', parseNumbers)
    .option('--theta <numbers>', 'the smallest ratio of chances of winning', parseNumbers)
    .option('--sigma <numbers>', 'the known common standard deviation', parseNumbers)
    .option('--first-stage <numbers>', 'replications before the first test', parseNumbers)
    .option('--max-observations <numbers>', 'the budget of each run', parseNumbers)
    .addHelpText(
      'after',
      '\nExample:\n  seqsel study examples/study/plans.json --bounds published,adaptive --delta 0.5,1',
    )
    .action(async (file: string, flags: StudyFlags) => {
      const { runStudy } = await import('./action.js');
      await runStudy(file, flags);
    });
}
