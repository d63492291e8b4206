import type { MomentPath } from '../../measures/measure.js';
import { accumulate, Moments } from '../../moments.js';
import type { OutputTable, Stretch } from '../../output-table.js';
import { double, group, moments, type Part } from '../../stored.js';
import { LONGEST_BLOCK, type Block, type Gauge } from './block.js';

type Values = Pick<Stretch, 'values' | 'first'>;

/**
 * A value to measure all systems from, so that a large common offset costs no precision: the first
 * observation that is nearest 0. No system can lose more than a bit by it.
 */
export function commonOrigin(firstValues: readonly number[]): number {
  return firstValues.reduce((best, value) => (Math.abs(value) < Math.abs(best) ? value : best));
}

export function firstValueOf({ values, first }: Values): number {
  return values[0 - first];
}

const path: MomentPath = {
  start: 0,
  count: 0,
  offset: 0,
  share: new Float64Array(LONGEST_BLOCK),
  sum: new Float64Array(LONGEST_BLOCK),
  m2: new Float64Array(LONGEST_BLOCK),
};

/**
 * Each system's running moments, from which it writes the estimates of a block. A system that stops
 * within a block is followed to the block's end all the same, so these are not its final statistics.
 */
export class MomentPaths {
  readonly moments: Moments[] = [];
  origin = 0;

  constructor(systems: number) {
    for (let system = 0; system < systems; system++) this.moments.push(new Moments());
  }

  state(): Part {
    return group({ moments: moments(this.moments), origin: double(this, 'origin') });
  }

  /** Takes in the block's observations. Replication r − 1 is the one that stage r adds. */
  read(block: Block, stretches: readonly Values[], gauges: readonly Gauge[]): void {
    const { start, count, systems } = block;
    if (start === 1) {
      for (const system of systems) this.moments[system] = new Moments();
      this.origin = commonOrigin(systems.map((system) => firstValueOf(stretches[system])));
    }
    for (let slot = 0; slot < systems.length; slot++) {
      const { values, first } = stretches[systems[slot]];
      const moments = this.moments[systems[slot]];
      const from = start - 1 - first;
      accumulate(moments, values, from, from + count, path);
      path.offset = moments.first - this.origin;
      write(block, slot, gauges);
    }
  }
}

/** Writes the estimates of a one-stage block as though each system kept its mean and variance. */
export function readEstimates(block: Block, output: OutputTable, gauges: readonly Gauge[]): void {
  const moments = new Moments();
  block.systems.forEach((system, slot) => {
    const { n, mean, m2 } = output.momentsOf(system, moments);
    path.offset = mean;
    path.share[0] = 1 / block.start;
    path.sum[0] = 0;
    path.m2[0] = m2 * ((block.start - 1) / (n - 1));
    write(block, slot, gauges);
  });
}

function write({ start, count }: Block, slot: number, gauges: readonly Gauge[]): void {
  path.start = start;
  path.count = count;
  for (const { measure, estimates } of gauges) {
    measure.trace(path, estimates.estimate, estimates.variance, slot * count);
  }
}
