import type { Moments } from '../moments.js';
import type { ContestRecorder, Gauge } from './contests.js';
import { Field } from './field.js';
import type { Column, Rule, Selection } from './rule.js';
import { LONGEST_BLOCK, trackCapacity } from './track.js';
import type { Block } from './track.js';

/**
 * A rule that judges every stage from n₀ on, without paying for every stage.
 *
 * It works a block of stages at a time. Bounds only narrow, so if a system's extremes over the
 * block cannot cross the bounds of the block's last stage, no stage within it could have. Only
 * what fails that screen is judged stage by stage. The decisions are exactly those of judging
 * everything at every stage.
 */
export abstract class StagewiseRule implements Rule {
  readonly field: Field;
  abstract readonly memory: object;
  recorder?: ContestRecorder;
  protected abstract readonly gauges: readonly Gauge[];
  private readonly capacity: number;

  constructor(
    systems: number,
    /** n₀ */
    protected readonly firstStage: number,
  ) {
    this.field = new Field(systems);
    this.capacity = trackCapacity(systems);
  }

  /** Writes the block's readings from its observations. */
  protected abstract trace(block: Block, columns: readonly Column[]): void;
  /** Writes the readings of a one-stage block from fixed estimates. */
  protected abstract freeze(block: Block, moments: readonly Moments[]): void;
  /** Notes whatever could reach a verdict within the block, and tells whether there is any. */
  protected abstract screen(block: Block): boolean;
  /** Judges what the screen noted at the block's stage t. False if the block must end there. */
  protected abstract judge(block: Block, t: number): boolean;
  abstract selection(): Selection;

  advance(columns: readonly Column[], available: number): void {
    const block = this.nextBlock(available);
    this.trace(block, columns);
    this.conclude(block);
  }

  project(moments: readonly Moments[], position: number): void {
    const firstStage = Math.max(this.firstStage, this.field.stage + 1, this.stageAt(position));
    const block = { firstStage, count: 1, systems: this.field.sampled };
    this.freeze(block, moments);
    this.conclude(block);
  }

  needed(): number {
    return this.positionAt(Math.max(this.firstStage, this.field.stage + 1));
  }

  useful(): number {
    return Infinity;
  }

  protected positionAt(stage: number): number {
    return stage;
  }

  /** The last stage that is complete at `position`. */
  protected stageAt(position: number): number {
    return position;
  }

  /** The phase that follows the first stage. */
  protected phaseAfterFirstStage(): string {
    return 'screening';
  }

  /** Stage n₀ is a block by itself. Later blocks are short beside r, to keep the screen tight. */
  protected nextBlock(stagesAvailable: number): Block {
    const { stage, sampled } = this.field;
    const wanted =
      stage < this.firstStage
        ? Math.max(1, this.firstStage - 1 - stage)
        : Math.max(16, Math.floor(stage / 16));
    const fitting = Math.min(LONGEST_BLOCK, Math.floor(this.capacity / sampled.length));
    const count = Math.min(stagesAvailable, wanted, fitting);
    return { firstStage: stage + 1, count, systems: sampled };
  }

  protected conclude(block: Block): void {
    const { field } = this;
    const { firstStage, count } = block;
    if (firstStage === this.firstStage) field.phase = this.phaseAfterFirstStage();
    const tested = firstStage >= this.firstStage;
    if (tested) this.recorder?.noteBlock(block, this.gauges);
    if (tested && this.screen(block)) {
      for (let t = 0; t < count; t++) {
        field.moveTo(this.positionAt(firstStage + t), firstStage + t);
        if (!this.judge(block, t) || field.finished) break;
      }
      field.prune();
    } else {
      field.moveTo(this.positionAt(firstStage + count - 1), firstStage + count - 1);
    }
  }
}
