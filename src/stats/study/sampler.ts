import { OutputTable, type Stretch } from '../output-table.js';
import type { Random } from '../random/random.js';
import type { Rule } from '../rules/rule.js';
import type { Population } from './populations.js';

/** A stretch that is written in place. */
class DrawnStretch implements Stretch {
  first = 0;
  start = 0;
  next = 0;

  constructor(public values: Float64Array) {}

  get end(): number {
    return this.next;
  }

  /** Room for `count` more values. Without `keepsAll`, they take the place of those before. */
  extend(count: number, keepsAll: boolean): Float64Array {
    if (!keepsAll) this.first = this.start = this.next;
    const held = this.next - this.first;
    if (held + count > this.values.length) {
      const old = this.values;
      this.values = new Float64Array(2 * (held + count));
      this.values.set(old.subarray(0, held));
    }
    this.next += count;
    return held === 0 ? this.values : this.values.subarray(held);
  }

  reset(): void {
    this.first = this.start = this.next = 0;
  }
}

/** Stands in for a simulator, by drawing from known distributions. Nothing in it waits or fails. */
export class Sampler {
  /** Those that the question uses. */
  readonly outputs: readonly OutputTable<DrawnStretch>[];
  /** For each output, the part of the normal variates that all systems share. */
  private readonly common: readonly DrawnStretch[];
  /** The most stages that are drawn at once. */
  private readonly longest: number;

  /** `correlation` is that of the normal variates from which the systems' outputs are derived. */
  constructor(
    private readonly populations: readonly (readonly Population[])[],
    signs: readonly (1 | -1)[],
    private readonly correlation: number,
  ) {
    this.longest = Math.min(1024, Math.max(16, Math.floor(2 ** 20 / populations[0].length)));
    const stretch = (): DrawnStretch => new DrawnStretch(new Float64Array(this.longest));
    this.outputs = populations.map((own, at) => new OutputTable(own.map(stretch), signs[at]));
    this.common = populations.map(stretch);
  }

  /** Forgets the last run. */
  reset(): void {
    for (const { stretches, rows } of this.outputs) {
      for (const stretch of stretches) stretch.reset();
      rows.fill(0);
    }
    for (const stretch of this.common) stretch.reset();
  }

  /** Draws what the rule requires next, within its budget. Stages are drawn several at a time. */
  draw(rule: Rule, random: Random): void {
    const { sampling, keepsHistory = false } = rule;
    const endOf = (system: number): number => {
      if (!sampling.inStep) return sampling.required(system);
      const position = sampling.countOf(system);
      const wanted = Math.max(
        16,
        rule.needed(sampling.sampled[0]) - position,
        Math.floor(position / 16),
      );
      return Math.min(position + Math.min(wanted, this.longest), sampling.affordable(system));
    };
    const { correlation } = this;
    for (let output = 0; output < this.outputs.length; output++) {
      const common = this.common[output];
      for (const system of sampling.sampled) {
        const stretch = this.outputs[output].stretches[system];
        const { fill, coupled } = this.populations[output][system];
        const from = stretch.next;
        const count = endOf(system) - from;
        const values = stretch.extend(count, keepsHistory);
        if (correlation === 0) {
          fill(random, values, count);
          continue;
        }
        const lacking = from + count - common.next;
        if (lacking > 0) {
          const room = common.extend(lacking, !sampling.inStep);
          random.fillNormal(room, 0, lacking, 0, Math.sqrt(correlation));
        }
        random.fillNormal(values, 0, count, 0, Math.sqrt(1 - correlation));
        const shared = common.values;
        const offset = from - common.first;
        for (let t = 0; t < count; t++) values[t] = coupled(shared[offset + t] + values[t], random);
      }
    }
  }
}
