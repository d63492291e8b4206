import { Option, type Command } from 'commander';
import { collect, parseDuration, parseNumber } from '../flags.js';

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

export function addDesignFlags(command: Command): Command {
  return command
    .optionsGroup("Designs (default: the model's own):")
    .option('--grid <name=values>', 'a parameter: A,B or 1..9 or 0.5..2:0.25; repeatable', collect)
    .addOption(
      new Option('--systems-file <file>', 'CSV or JSON with a row for each design').conflicts(
        'grid',
      ),
    );
}

export function addFaultFlags(command: Command): Command {
  return command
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
}
