import type { Command } from 'commander';

export function defineWorker(program: Command): void {
  program.command('worker');
}
