import { ranksFrom } from '../../order-statistics.js';
import type { Stretch } from '../../output-table.js';

const ranked = new Float64Array(3);

/**
 * RAMS's window: it cuts each system's observations into samples of N, and estimates the
 * q-quantile from each sample at the ranks on either side of qN.
 */
export class QuantileWindow {
  /** N */
  size = 100;
  /** The position at which samples of this size began. */
  start = 0;
  /** Each system's unfinished sample. */
  samples: Float64Array[];

  constructor(
    systems: number,
    private readonly q: number,
  ) {
    while (Math.floor(q * this.size) < 1) this.size *= 10;
    this.samples = Array.from({ length: systems }, () => new Float64Array(0));
  }

  /** Starts again at `position` with samples ten times the size, whose ranks are that much closer. */
  narrow(position: number): void {
    this.size *= 10;
    this.start = position;
    this.samples.fill(new Float64Array(0));
  }

  /**
   * Takes a system's observations from position `from` up to `to`. For each sample that they
   * complete it writes (X₍w₎ + X₍w+1₎)/2 at w = ⌊qN⌋ to `lower` and at w = ⌈qN⌉ to `upper`.
   */
  take(
    system: number,
    { values, first }: Stretch,
    from: number,
    to: number,
    lower: Float64Array,
    upper: Float64Array,
  ): void {
    const { size } = this;
    const rank = Math.floor(this.q * size);
    const ranksCoincide = rank === this.q * size;
    for (let position = from, stage = 0; position < to; stage++) {
      const filled = (position - this.start) % size;
      const count = Math.min(size - filled, to - position);
      const start = position - first;
      position += count;
      if (count === size) {
        ranksFrom(values, start, size, rank, ranked);
      } else {
        if (this.samples[system].length === 0) this.samples[system] = new Float64Array(size);
        this.samples[system].set(values.subarray(start, start + count), filled);
        if (filled + count < size) return;
        ranksFrom(this.samples[system], 0, size, rank, ranked);
      }
      lower[stage] = (ranked[0] + ranked[1]) / 2;
      upper[stage] = ranksCoincide ? lower[stage] : (ranked[1] + ranked[2]) / 2;
    }
  }
}
