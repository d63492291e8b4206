import type { Recording } from '../../course.js';
import type { Setup } from '../sampling.js';
import { blockCapacity, LONGEST_BLOCK, type Block, type Gauge } from './block.js';
import { ContestRecorder } from './contest-recorder.js';
import { LockstepRule } from './lockstep-rule.js';

/** A forecast looks at positions that are this far apart. */
const FORECAST_GROWTH = 1.1;

/**
 * A rule that judges every stage from n₀ on, without paying for every stage.
 *
 * It works a block of stages at a time. Bounds only narrow, so if a system's extremes over the
 * block cannot cross the bounds of the block's last stage, no stage within it could have. Only
 * what fails that screen is judged stage by stage. The decisions are exactly those of judging
 * everything at every stage.
 */
export abstract class StagewiseRule extends LockstepRule {
  protected recorder?: ContestRecorder;
  protected abstract readonly gauges: readonly Gauge[];
  private readonly capacity: number;

  constructor(
    setup: Setup,
    /** n₀ */
    protected readonly firstStage: number,
  ) {
    super(setup);
    this.capacity = blockCapacity(setup.systems);
  }

  /** Writes the block's estimates from its observations. */
  protected abstract read(block: Block): void;
  /** Writes the estimates of a one-stage block from the estimates so far. */
  protected abstract readEstimates(block: Block): void;
  /** Notes whatever could reach a verdict within the block, and tells whether there is any. */
  protected abstract screen(block: Block): boolean;
  /** Judges what the screen noted at the block's stage t. False if the block must end there. */
  protected abstract judgeStage(block: Block, t: number): boolean;

  /** Whether the first stage that can be judged has arrived. */
  get firstStageComplete(): boolean {
    const { sampling } = this;
    const lacksOne = sampling.position + 1 >= this.positionAt(this.firstStage);
    return sampling.finished || (lacksOne && sampling.available() > 0);
  }

  get noOpenPairs(): boolean {
    return this.sampling.finished;
  }

  /** Takes the first stage but for its last observation, with which judging begins. */
  takeFirstStage(): boolean {
    const left = this.positionAt(this.firstStage) - 1 - this.sampling.position;
    const count = Math.min(left, this.sampling.available());
    if (count > 0) this.advance(count);
    return count > 0;
  }

  judge(): boolean {
    const count = this.sampling.available();
    if (count > 0) this.advance(count);
    return count > 0;
  }

  /** A first stage goes on, untested. */
  override prolong(): boolean {
    if (this.sampling.available() === 0) return super.prolong();
    this.advance(1, false);
    return true;
  }

  record(): Recording {
    return { contests: (this.recorder = new ContestRecorder()) };
  }

  project(): number {
    const { position, stage, sampled } = this.sampling;
    const next = this.stageAt(Math.ceil(position * FORECAST_GROWTH));
    const block = { start: Math.max(this.firstStage, stage + 1, next), count: 1, systems: sampled };
    this.readEstimates(block);
    this.judgeBlock(block);
    return 0;
  }

  needed(): number {
    return this.positionAt(Math.max(this.firstStage, this.sampling.stage + 1));
  }

  /** Takes from 1 up to `available` more observations of each sampled system. */
  protected advance(available: number, mayTest = true): void {
    const block = this.nextBlock(available);
    this.read(block);
    this.judgeBlock(block, mayTest);
  }

  protected positionAt(stage: number): number {
    return stage;
  }

  /** The last stage that is complete at `position`. */
  protected stageAt(position: number): number {
    return position;
  }

  /** Stage n₀ is a block by itself. Later blocks are short beside r, to keep the screen tight. */
  protected nextBlock(stagesAvailable: number): Block {
    const { stage, sampled } = this.sampling;
    const wanted =
      stage < this.firstStage
        ? Math.max(1, this.firstStage - 1 - stage)
        : Math.max(16, Math.floor(stage / 16));
    const fitting = Math.min(LONGEST_BLOCK, Math.floor(this.capacity / sampled.length));
    const count = Math.min(stagesAvailable, wanted, fitting);
    return { start: stage + 1, count, systems: sampled };
  }

  protected judgeBlock(block: Block, mayTest = true): void {
    const { sampling } = this;
    const { start, count } = block;
    const tested = mayTest && start >= this.firstStage;
    if (tested) this.recorder?.noteBlock(block, this.gauges);
    if (tested && this.screen(block)) {
      for (let t = 0; t < count; t++) {
        sampling.moveTo(this.positionAt(start + t), start + t);
        if (!this.judgeStage(block, t) || sampling.finished) break;
      }
      sampling.prune();
    } else {
      sampling.moveTo(this.positionAt(start + count - 1), start + count - 1);
    }
  }
}
