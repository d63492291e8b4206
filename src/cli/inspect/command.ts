import type { Command } from 'commander';
import { parseNames } from '../flags.js';
import { addLogFlags } from '../log-input/flags.js';
import type { InspectFlags } from './run.js';

export function defineInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('show how a log is read: its designs, replications, means and spreads')
    .argument('<file...>', 'logs to read; - is standard input');
  addLogFlags(command)
    .option('--systems <a,b>', 'the designs to read (default: all)', parseNames)
    .optionsGroup('Output:')
    .option('--json', 'print { "systems": [{ name, n, mean, sd }] }')
    .addHelpText('after', '\nExample:\n  seqsel inspect runs.csv --system scenario --value wait')
    .action(async (files: string[], flags: InspectFlags) => {
      const { runInspect } = await import('./run.js');
      await runInspect(files, flags);
    });
}
