import type { Random } from '../random/random.js';
import type { Rule } from '../rules/rule.js';
import type { Population } from './populations.js';

/** Feeds a rule from known distributions. It needs no machine, as nothing waits or goes wrong. */
export class Sampler {
  private readonly columns: { values: Float64Array; first: number }[];
  private readonly common: Float64Array;

  /** `correlation` is that of the normal variates from which the systems' outputs are derived. */
  constructor(
    private readonly populations: readonly Population[],
    private readonly correlation: number,
  ) {
    const length = Math.min(1024, Math.max(16, Math.floor(2 ** 20 / populations.length)));
    this.columns = populations.map(() => ({ values: new Float64Array(length), first: 0 }));
    this.common = new Float64Array(length);
  }

  /** Runs `rule` until it finishes or cannot afford another stage. */
  play(rule: Rule, random: Random, budget: number): void {
    const { field } = rule;
    while (!field.finished) {
      const { position, sampled } = field;
      const wanted = Math.max(16, rule.needed(sampled[0]) - position, Math.floor(position / 16));
      const affordable = Math.floor((budget - field.used) / field.active);
      const count = Math.min(wanted, affordable, this.common.length);
      if (count === 0) return;
      this.draw(sampled, position, count, random);
      const end = position + count;
      while (field.position < end && !field.finished)
        rule.advance(this.columns, end - field.position);
    }
  }

  private draw(systems: readonly number[], position: number, count: number, random: Random): void {
    const { correlation, common } = this;
    if (correlation > 0) random.fillNormal(common, 0, count, 0, Math.sqrt(correlation));
    for (const system of systems) {
      const column = this.columns[system];
      const { values } = column;
      const { fill, coupled } = this.populations[system];
      column.first = position;
      if (correlation === 0) {
        fill(random, values, count);
      } else {
        random.fillNormal(values, 0, count, 0, Math.sqrt(1 - correlation));
        for (let t = 0; t < count; t++) values[t] = coupled(common[t] + values[t], random);
      }
    }
  }
}
