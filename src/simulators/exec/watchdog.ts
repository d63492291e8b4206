import { spawn, type ChildProcessByStdio } from 'node:child_process';
import type { Writable } from 'node:stream';

/** Each line lists the live groups. Input ends when this process does, however that happens. */
const SCRIPT =
  'while read -r line; do groups=$line; done; for id in $groups; do kill -KILL -$id; done';

/** A small shell that kills our process groups if we are killed before we can do so ourselves. */
export class Watchdog {
  private readonly groups = new Set<number>();
  private readonly shell: ChildProcessByStdio<Writable, null, null>;
  private readonly ended: Promise<unknown>;

  constructor() {
    this.shell = spawn('/bin/sh', ['-c', SCRIPT], {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
    });
    // Where there is no shell, the run goes ahead without this last resort.
    this.ended = new Promise((resolve) => this.shell.on('exit', resolve).on('error', resolve));
    this.shell.stdin.on('error', () => {});
  }

  watch(group: number): void {
    this.groups.add(group);
    this.report();
  }

  forget(group: number): void {
    this.groups.delete(group);
    this.report();
  }

  async close(): Promise<void> {
    this.shell.stdin.end();
    await this.ended;
  }

  private report(): void {
    this.shell.stdin.write(`${[...this.groups].join(' ')}\n`);
  }
}
