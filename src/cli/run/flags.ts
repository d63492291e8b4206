import { Option, type Command } from 'commander';
import { parseDuration, parseNumber } from '../flags.js';

/** The flags that `run` and `worker` share. */
export interface SimulatorFlags {
  readonly model?: string;
  readonly exec?: string;
  readonly workers?: number;
  readonly startup?: number;
  readonly redis?: string;
  readonly queue?: string;
  readonly quiet?: boolean;
}

export function addSimulatorFlags(command: Command, redis: string): Command {
  const model = new Option(
    '--model <file>',
    'a JavaScript or TypeScript module that exports simulate',
  );
  return command
    .optionsGroup('Simulator:')
    .addOption(model.conflicts('exec'))
    .option(
      '--exec <command>',
      'a program that speaks JSON Lines; or, with {system}, {replication}, {seed} or a ' +
        "parameter's {name} among its arguments, one that prints its answer",
    )
    .option('--workers <n>', 'threads or processes to run at once (default 1)', parseNumber)
    .option('--startup <seconds>', 'exec: time to start, on top of any timeout', parseDuration)
    .option('--redis <url>', redis)
    .option('--queue <name>', 'redis: one queue for each model (default seqsel)');
}
