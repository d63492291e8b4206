import { Option } from 'commander';
import type { Command } from 'commander';

export interface LogFlags {
  readonly system?: readonly string[];
  readonly value?: string;
  readonly replication?: string;
  /** Read only these. A command defines `--systems` itself, beside its other flags. */
  readonly systems?: readonly string[];
  readonly skipMissing?: boolean;
}

/** The flags that say how a log is read. */
export function addLogFlags(command: Command): Command {
  return command
    .optionsGroup('Log:')
    .addOption(
      new Option(
        '--system <column>',
        'the column that names a system; repeat for several',
      ).argParser((column: string, earlier: string[] = []) => [...earlier, column]),
    )
    .option('--value <column>', 'the column that holds the response')
    .option('--replication <column>', 'the column that numbers the replications')
    .option('--skip-missing', 'drop empty, NA and error cells instead of refusing them');
}
