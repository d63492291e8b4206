import type { Request } from '../machines/protocol.js';
import { Roster } from '../machines/roster.js';

/**
 * The replications that have been requested and not yet started. It hands them out stage by stage,
 * since a stage is judged only when it is complete. Systems go by their place in the listing.
 */
export class Schedule {
  /** The replication that {@link take} last handed out. */
  replication = 0;
  private readonly roster: Roster;
  /** Each system's next replication to start, and where its requests end. */
  private readonly next: Float64Array;
  private readonly end: Float64Array;
  /** The systems that may have some left, in the first `queued` entries. */
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private queued = 0;
  private cursor = 0;
  /** The replication that this pass over the queue is handing out. */
  private stage = 0;

  constructor(systems: readonly string[]) {
    this.roster = new Roster(systems);
    this.next = new Float64Array(systems.length);
    this.end = new Float64Array(systems.length);
    this.queue = new Int32Array(systems.length);
    this.isQueued = new Uint8Array(systems.length);
  }

  /** A system's requests follow on from one another. */
  add(requests: readonly Request[]): void {
    for (const { system, from, count } of requests) {
      const place = this.roster.placeOf(system)!;
      this.end[place] = from + count;
      if (!this.isQueued[place]) this.queue[this.queued++] = place;
      this.isQueued[place] = 1;
    }
  }

  withdraw(system: string): void {
    this.end[this.roster.placeOf(system)!] = 0;
  }

  /** The system to run next, or −1 if nothing is requested. */
  take(): number {
    const { next, end, queue } = this;
    while (this.queued > 0) {
      while (this.cursor < this.queued) {
        const place = queue[this.cursor++];
        if (next[place] < end[place] && next[place] <= this.stage) {
          this.replication = next[place]++;
          return place;
        }
      }
      this.beginPass();
    }
    return -1;
  }

  private beginPass(): void {
    const { next, end, queue } = this;
    let kept = 0;
    let stage = Infinity;
    for (let at = 0; at < this.queued; at++) {
      const place = queue[at];
      if (next[place] < end[place]) {
        queue[kept++] = place;
        stage = Math.min(stage, next[place]);
      } else {
        this.isQueued[place] = 0;
      }
    }
    this.queued = kept;
    this.stage = kept > 0 ? stage : 0;
    this.cursor = 0;
  }
}
