import { Option, type Command } from 'commander';
import {
  addOutputFlags,
  addProcedureFlags,
  collect,
  parseDuration,
  parseNumber,
} from '../flags.js';
import { addSimulatorFlags } from './flags.js';
import type { RunFlags } from './run.js';

const EXAMPLES = `
Examples:
  seqsel run --model model.js --goal min --delta 0.5
  seqsel run --exec "python3 clinic.py" --grid nurses=2..5 --workers 4 \\
    --objective cost --goal min --delta 1% --at-most wait=10 --journal run.jsonl`;

export function defineRun(program: Command): void {
  const command = program.command('run').description('drive a live simulator to a decision');
  addSimulatorFlags(command, 'hand the replications to `seqsel worker` processes');
  command
    .optionsGroup("Designs (default: the model's own):")
    .option('--grid <name=values>', 'a parameter: A,B or 1..9 or 0.5..2:0.25; repeatable', collect)
    .addOption(
      new Option('--systems-file <file>', 'CSV or JSON with a row for each design').conflicts(
        'grid',
      ),
    );
  addProcedureFlags(command)
    .optionsGroup('Afterwards:')
    .option(
      '--confirm <n>',
      'fresh replications of the selection, for unbiased intervals',
      parseNumber,
    )
    .optionsGroup('Faults:')
    .option('--timeout <seconds>', 'the limit for one replication; also 5m, 2h', parseDuration)
    .option('--retries <n>', 'further attempts with the same seed (default 0)', parseNumber)
    .option('--on-failure <stop|drop>', 'end the run (default), or drop the design that failed')
    .option('--journal <file>', 'record every observation; the same command resumes')
    .option(
      '--reuse <journal>',
      "take an earlier run's replications where they fit; repeatable",
      collect,
    );
  addOutputFlags(command)
    .addHelpText('after', EXAMPLES)
    .action(async (flags: RunFlags) => {
      const { run } = await import('./run.js');
      await run(flags);
    });
}
