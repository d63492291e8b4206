import { sharesOfCombinations } from '../best/avc.js';
import { avcSampleSize } from '../best/sample-size.js';
import { Field } from './field.js';
import { keepBest } from './keep-best.js';
import { survivorsAsEquals } from './rule.js';
import type { Column, Rule, RuleParameters, Selection } from './rule.js';

/** Shares this close are equal but for rounding. */
const TIE = 1e-13;

/**
 * AVC (Miller, Nelson and Reilly 1998): one round of v replications each, then the system that wins
 * most of the vᵏ combinations of them. It has to keep every observation until then.
 */
export class AvcRule implements Rule {
  readonly field: Field;
  readonly memory: { samples: Float64Array[] };
  /** v */
  private readonly size: number;

  constructor(parameters: RuleParameters) {
    this.field = new Field(parameters.systems);
    this.size = avcSampleSize(parameters);
    this.memory = { samples: this.field.sampled.map(() => new Float64Array(this.size)) };
  }

  advance(columns: readonly Column[], available: number): void {
    const { field, memory } = this;
    const { position } = field;
    const end = Math.min(position + available, this.size);
    columns.forEach(({ values, first }, system) => {
      memory.samples[system].set(values.subarray(position - first, end - first), position);
    });
    field.moveTo(end);
    if (end < this.size) return;
    const shares = sharesOfCombinations(memory.samples.map((values) => values.sort()));
    keepBest(field, shares, 'fewer-wins', TIE);
  }

  needed(): number {
    return this.size;
  }

  useful(): number {
    return this.size;
  }

  selection(): Selection {
    return survivorsAsEquals(this.field);
  }
}
