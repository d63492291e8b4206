import type { Request } from '../machines/protocol.js';
import type { Settings } from '../machines/settings.js';
import { seedSequence } from '../stats/random/seeds.js';
import type { Job } from './simulators/simulator.js';

/** One system's replications that have been requested and not yet started. */
interface Lane {
  readonly system: string;
  readonly seedOf: (replication: number) => number;
  next: number;
  end: number;
  queued: boolean;
}

/** Hands out requested replications stage by stage, since a stage is judged only when complete. */
export class Schedule {
  private readonly lanes = new Map<string, Lane>();
  private queue: Lane[] = [];
  private cursor = 0;
  /** The replication that is being handed out. */
  private stage = 0;

  constructor({ systems, seed, commonRandomNumbers }: Settings) {
    const shared = commonRandomNumbers ? seedSequence(seed, null) : undefined;
    for (const system of systems) {
      const seedOf = shared ?? seedSequence(seed, system);
      this.lanes.set(system, { system, seedOf, next: 0, end: 0, queued: false });
    }
  }

  /** A system's requests follow on from one another. */
  add(requests: readonly Request[]): void {
    for (const { system, from, count } of requests) {
      const lane = this.lanes.get(system)!;
      lane.end = from + count;
      if (!lane.queued) this.queue.push(lane);
      lane.queued = true;
    }
  }

  withdraw(system: string): void {
    this.lanes.get(system)!.end = 0;
  }

  take(): Job | undefined {
    while (this.queue.length > 0) {
      while (this.cursor < this.queue.length) {
        const lane = this.queue[this.cursor++];
        if (lane.next < lane.end && lane.next <= this.stage) {
          const replication = lane.next++;
          return { system: lane.system, replication, seed: lane.seedOf(replication) };
        }
      }
      this.beginPass();
    }
    return undefined;
  }

  private beginPass(): void {
    const { queue } = this;
    let kept = 0;
    let stage = Infinity;
    for (const lane of queue) {
      lane.queued = lane.next < lane.end;
      if (!lane.queued) continue;
      queue[kept++] = lane;
      if (lane.next < stage) stage = lane.next;
    }
    if (kept < queue.length) queue.length = kept;
    this.stage = kept > 0 ? stage : 0;
    this.cursor = 0;
  }
}
