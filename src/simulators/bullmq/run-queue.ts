import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { deferred } from '../../streams/waiting.js';
import type { Client, Connection } from './connection.js';
import type { JobQueue } from './job-packer.js';
import { RUN_KEY_SECONDS } from './keys.js';
import { JOB_NAME, requestFor, type Request, type Task } from './messages.js';

const BLOCK_SECONDS = 0.5;
const REPLIES_AT_ONCE = 1000;
/** A failed job stays until its run has read why. That of a dead run goes with a later failure. */
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: { age: RUN_KEY_SECONDS } };

/** A job that will get no reply. Without a `failedReason`, Redis no longer has it. */
export interface LostJob {
  readonly id: string;
  readonly failedReason?: string;
}

/** One run's jobs in Redis, on a queue that other runs may share. A step that fails can be redone. */
export class RunQueue implements JobQueue {
  private readonly run = randomUUID();
  private readonly wanted: string;
  private readonly replies: string;
  private readonly queue: Queue<Request>;
  /** A connection of its own, since it blocks. */
  private readonly reader: Client;
  private readonly unsent = new Map<string, Request>();
  private readonly sent = new Map<string, 'queued' | 'missing'>();
  /** Jobs that are no longer wanted, each with whether it has finished. */
  private readonly dropped = new Map<string, boolean>();
  private changed = deferred<void>();
  private added = 0;

  constructor(private readonly connection: Connection) {
    const { bullmq, client, queue, queueOptions, keys, report } = connection;
    this.wanted = keys.wanted(this.run);
    this.replies = keys.replies(this.run);
    this.queue = new bullmq.Queue<Request>(queue, queueOptions).on('error', report);
    this.reader = (client as Redis).duplicate().on('error', report);
  }

  add(tasks: readonly Task[]): string {
    const id = `${this.run}-${this.added++}`;
    this.unsent.set(id, requestFor(this.run, tasks));
    this.changed.resolve();
    return id;
  }

  drop(id: string, finished: boolean): void {
    this.unsent.delete(id);
    this.sent.delete(id);
    this.dropped.set(id, finished);
    this.changed.resolve();
  }

  /** Waits until there is something to `write`. */
  async untilChanged(): Promise<void> {
    await this.changed.promise;
    this.changed = deferred();
  }

  /** Tells Redis of the jobs that have been added and dropped. */
  async write(): Promise<void> {
    const ids = [...this.unsent.keys()];
    await Promise.all([this.writeDropped(), this.want(ids)]);
    const adding = ids.map(async (jobId) => {
      const request = this.unsent.get(jobId);
      if (request) await this.queue.add(JOB_NAME, request, { ...JOB_OPTIONS, jobId });
      if (this.unsent.delete(jobId)) this.sent.set(jobId, 'queued');
    });
    await Promise.all(adding);
  }

  /** The replies that have come, as JSON, after a short wait if there are none. */
  async read(): Promise<string[]> {
    // Sent together, and so one round trip.
    const [first, rest] = await Promise.all([
      this.reader.blpop(this.replies, BLOCK_SECONDS),
      this.reader.lpop(this.replies, REPLIES_AT_ONCE),
    ]);
    return [...(first?.slice(1) ?? []), ...(rest ?? [])];
  }

  /**
   * Renews the run's claim on the workers, and finds the jobs that have failed or that Redis has
   * lost, say in a restart. A job that has just finished is gone too, so it must be missed twice.
   */
  async renew(): Promise<LostJob[]> {
    const lost: LostJob[] = [];
    const ids = [...this.sent.keys()];
    const checks = ids.map(async (id) => {
      const key = this.queue.toKey(id);
      const [name, failedReason] = await this.connection.client.hmget(key, 'name', 'failedReason');
      if (failedReason !== null) lost.push({ id, failedReason });
      else if (name === null && this.sent.get(id) === 'missing') lost.push({ id });
      else if (this.sent.has(id)) this.sent.set(id, name === null ? 'missing' : 'queued');
    });
    await Promise.all([...checks, this.want(ids)]);
    return lost;
  }

  /** Removes what the run has left in Redis. */
  async clear(): Promise<void> {
    await Promise.all([this.connection.client.del(this.wanted, this.replies), this.writeDropped()]);
  }

  disconnect(): void {
    this.reader.disconnect();
  }

  private async want(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    const { client } = this.connection;
    await Promise.all([
      client.sadd(this.wanted, [...ids]),
      client.expire(this.wanted, RUN_KEY_SECONDS),
    ]);
  }

  private async writeDropped(): Promise<void> {
    const ids = [...this.dropped.keys()];
    if (ids.length === 0) return;
    // A job that has begun is not removed, but its worker finds it unwanted.
    const removals = ids.filter((id) => !this.dropped.get(id)).map((id) => this.queue.remove(id));
    await Promise.all([this.connection.client.srem(this.wanted, ids), ...removals]);
    for (const id of ids) this.dropped.delete(id);
  }
}
