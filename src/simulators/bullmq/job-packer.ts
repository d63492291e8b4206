import type { Answer } from '../../machines/protocol.js';
import { FinalError } from '../../streams/answers.js';
import { deferred, onAbort, soon, type Deferred } from '../../streams/waiting.js';
import { withdrawn } from '../failures.js';
import { JobSize } from './job-size.js';
import { decodeAnswer, type Outcome, type Reply, type Task } from './messages.js';

/** Where jobs go. */
export interface JobQueue {
  /** Gives the new job's id. */
  add(tasks: readonly Task[]): string;
  /** Stops wanting a job. One that is not `finished` is also taken off the queue. */
  drop(id: string, finished: boolean): void;
}

/** A replication that awaits its answer. */
interface Pending extends Task {
  readonly answer: Deferred<Answer>;
  /** Whether it must have a job to itself. */
  isolated: boolean;
  /** Where it is, unless it is waiting for a job. */
  sent?: { readonly id: string; readonly place: number };
}

/** Groups one run's replications into jobs, and settles each by the workers' replies. */
export class JobPacker {
  private readonly waiting = new Set<Pending>();
  /** By a job's id, its unsettled replications by their place in it. */
  private readonly jobs = new Map<string, Map<number, Pending>>();
  private readonly size = new JobSize();
  private scheduled = false;
  private failure: Error | undefined;

  constructor(
    private readonly queue: JobQueue,
    /** How many jobs to keep in flight. */
    private readonly jobLimit: () => number,
  ) {}

  /** How many replications it takes to fill the jobs. */
  get capacity(): number {
    const limit = this.jobLimit();
    return limit * this.size.among(limit);
  }

  async simulate({ job, timeout }: Task, signal: AbortSignal): Promise<Answer> {
    if (this.failure) throw this.failure;
    const pending: Pending = { job, timeout, answer: deferred(), isolated: false };
    this.wait(pending);
    const stopListening = onAbort(signal, () => this.reject(pending, withdrawn()));
    try {
      return await pending.answer.promise;
    } finally {
      stopListening();
    }
  }

  receive({ id, outcomes, seconds }: Reply): void {
    this.size.record(outcomes.filter(([, outcome]) => typeof outcome !== 'string').length, seconds);
    const job = this.jobs.get(id);
    for (const [place, outcome] of outcomes) {
      const pending = job?.get(place);
      if (pending) this.settle(pending, outcome);
    }
  }

  /** Puts the replications of a job that has been lost into new jobs. */
  resend(id: string): void {
    for (const pending of this.jobs.get(id)?.values() ?? []) this.settle(pending, 'released');
  }

  failJob(id: string, failure: Error): void {
    for (const pending of this.jobs.get(id)?.values() ?? []) this.reject(pending, failure);
  }

  /** Fails every replication, now and to come. */
  failAll(failure: Error): void {
    this.failure ??= failure;
    for (const pending of this.waiting) this.reject(pending, failure);
    for (const id of this.jobs.keys()) this.failJob(id, failure);
  }

  /** Makes jobs on the next turn of the event loop, when the run has asked for all that it will. */
  dispatchSoon(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    soon(() => this.dispatch());
  }

  private dispatch(): void {
    this.scheduled = false;
    const limit = this.jobLimit();
    while (this.waiting.size > 0 && this.jobs.size < limit) {
      // A few replications are spread over all the workers, even if one job could hold them.
      const evenShare = Math.ceil(this.waiting.size / (limit - this.jobs.size));
      const group = this.takeWaiting(Math.min(evenShare, this.size.among(limit)));
      const id = this.queue.add(group);
      group.forEach((pending, place) => (pending.sent = { id, place }));
      this.jobs.set(id, new Map(group.entries()));
    }
  }

  private takeWaiting(most: number): Pending[] {
    const group: Pending[] = [];
    for (const pending of this.waiting) {
      if (pending.isolated && group.length > 0) break;
      this.waiting.delete(pending);
      if (group.push(pending) === most || pending.isolated) break;
    }
    return group;
  }

  private settle(pending: Pending, outcome: Outcome): void {
    this.remove(pending, true);
    if (typeof outcome === 'string') {
      pending.isolated ||= outcome === 'isolate';
      this.wait(pending);
    } else if (typeof outcome === 'number' || Array.isArray(outcome)) {
      pending.answer.resolve(decodeAnswer(outcome));
    } else {
      pending.answer.reject(new (outcome.final ? FinalError : Error)(outcome.error));
    }
  }

  private reject(pending: Pending, reason: Error): void {
    this.remove(pending, false);
    pending.answer.reject(reason);
  }

  private wait(pending: Pending): void {
    this.waiting.add(pending);
    this.dispatchSoon();
  }

  private remove(pending: Pending, finished: boolean): void {
    if (!pending.sent) return void this.waiting.delete(pending);
    const { id, place } = pending.sent;
    pending.sent = undefined;
    const job = this.jobs.get(id)!;
    job.delete(place);
    if (job.size > 0) return;
    this.jobs.delete(id);
    this.queue.drop(id, finished);
    this.dispatchSoon();
  }
}
