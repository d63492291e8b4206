import type { Batch } from '../machines/protocol.js';

interface GrowingBatch extends Batch {
  readonly from: number;
  readonly values: number[];
}

/** Gathers single observations into batches. */
export class Harvest {
  size = 0;
  private batches: GrowingBatch[] = [];
  private readonly latest = new Map<string, GrowingBatch>();

  add(system: string, replication: number, value: number): void {
    const batch = this.latest.get(system);
    if (batch !== undefined && batch.from + batch.values.length === replication) {
      batch.values.push(value);
    } else {
      const started = { system, from: replication, values: [value] };
      this.batches.push(started);
      this.latest.set(system, started);
    }
    this.size++;
  }

  /** Gives all that has been gathered, and starts afresh. */
  take(): Batch[] {
    const { batches } = this;
    this.batches = [];
    this.latest.clear();
    this.size = 0;
    return batches;
  }
}
