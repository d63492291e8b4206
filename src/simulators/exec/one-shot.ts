import { left } from 'fp-ts/lib/Either.js';
import type { Job } from '../../streams/simulator.js';
import { lineTooLong, type OutputTail } from '../pool/output.js';
import type { Outcome, Worker } from '../pool/pool.js';
import { readLastLine } from './answers.js';
import type { Template } from './placeholders.js';
import { Program, type Site } from './program.js';

/** Starts a process for each replication, which prints the answer as its last line. */
export class OneShotWorker implements Worker {
  readonly ready = Promise.resolve();
  readonly allowance = 0;
  alive = true;
  private program: Program | undefined;

  constructor(
    private readonly template: Template,
    private readonly site: Site,
    readonly output: OutputTail,
  ) {}

  async run(job: Job): Promise<Outcome> {
    if (!this.alive) throw new Error('the worker was stopped');
    this.template.check(job);
    let lastLine: string | undefined;
    let lastIsCut = false;
    const onLine = (line: string, isCut: boolean): void => {
      if (lastLine !== undefined) this.output.add(lastLine);
      lastLine = line;
      lastIsCut = isCut;
    };
    const program = new Program(this.template.fillIn(job), this.site, this.output, onLine);
    this.program = program;
    await program.started;
    program.endInput();

    const { succeeded, description } = await program.ended;
    if (succeeded) return lastIsCut ? left(lineTooLong()) : readLastLine(lastLine);
    if (lastLine !== undefined) this.output.add(lastLine);
    return left(new Error(`the program ${description}${this.template.hintFor(job)}`));
  }

  async stop(): Promise<undefined> {
    this.alive = false;
    await this.program?.terminate();
  }
}
