import type { Command } from 'commander';

export function defineStudy(program: Command): void {
  program.command('study');
}
