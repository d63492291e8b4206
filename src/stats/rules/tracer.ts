import type { Measure, MomentPath } from '../bounds/measures.js';
import { accumulate, Moments } from '../moments.js';
import type { Column } from './rule.js';
import { LONGEST_BLOCK } from './track.js';
import type { Block, Track } from './track.js';

/** A measure, and the track that its readings go to. */
export interface Traced {
  readonly measure: Measure;
  readonly track: Track;
}

/**
 * A value to measure all systems from, so that a large common offset costs no precision: the first
 * observation that is nearest 0. No system can lose more than a bit by it.
 */
export function commonOrigin(firstValues: readonly number[]): number {
  return firstValues.reduce((best, value) => (Math.abs(value) < Math.abs(best) ? value : best));
}

const path: MomentPath = {
  firstStage: 0,
  count: 0,
  offset: 0,
  share: new Float64Array(LONGEST_BLOCK),
  sum: new Float64Array(LONGEST_BLOCK),
  m2: new Float64Array(LONGEST_BLOCK),
  m3: new Float64Array(LONGEST_BLOCK),
  m4: new Float64Array(LONGEST_BLOCK),
};

/**
 * Each system's running moments, from which it writes the readings of a block. A system that stops
 * within a block is traced to the block's end all the same, so these are not its final statistics.
 * Its fields are stored in snapshots.
 */
export class Tracer {
  moments: Moments[] = [];
  private origin = 0;

  constructor(systems: number) {
    for (let system = 0; system < systems; system++) this.moments.push(new Moments());
  }

  /** Takes in the block's observations. Replication r − 1 is the one that stage r adds. */
  trace(block: Block, columns: readonly Column[], outputs: readonly Traced[]): void {
    const { firstStage, count, systems } = block;
    if (firstStage === 1) {
      for (const system of systems) this.moments[system] = new Moments();
      this.origin = commonOrigin(systems.map((system) => columns[system].values[0]));
    }
    for (let slot = 0; slot < systems.length; slot++) {
      const { values, first } = columns[systems[slot]];
      const moments = this.moments[systems[slot]];
      const start = firstStage - 1 - first;
      accumulate(moments, values, start, start + count, path);
      path.offset = moments.first - this.origin;
      write(block, slot, outputs);
    }
  }
}

/** Writes the readings of a one-stage block as though each system kept the shape of `moments`. */
export function freeze(
  block: Block,
  moments: readonly Moments[],
  outputs: readonly Traced[],
): void {
  const stage = block.firstStage;
  block.systems.forEach((system, slot) => {
    const { n, mean, m2, m3, m4 } = moments[system];
    const growth = (stage - 1) / (n - 1);
    path.offset = mean;
    path.share[0] = 1 / stage;
    path.sum[0] = 0;
    path.m2[0] = m2 * growth;
    path.m3[0] = m3 * growth * Math.sqrt((growth * n) / stage);
    path.m4[0] = m4 * growth * ((growth * n) / stage);
    write(block, slot, outputs);
  });
}

function write({ firstStage, count }: Block, slot: number, outputs: readonly Traced[]): void {
  path.firstStage = firstStage;
  path.count = count;
  for (const { measure, track } of outputs) {
    measure.fill(path, track.estimate, track.variance, slot * count);
  }
}
