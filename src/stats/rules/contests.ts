import type { Measure } from '../bounds/measures.js';
import type { Reading, Standing } from '../bounds/pair-test.js';
import { readFrame, readingOf, restrict } from './frames.js';
import type { Frame } from './frames.js';
import type { IndexPair } from './rule.js';
import type { Block, Track } from './track.js';

/** A test as a chart needs it: its readings, and where any two of them stand between its bounds. */
export interface Gauge {
  readonly measure: Measure;
  readonly track: Track;
  standing(a: Reading, b: Reading, stage: number): Standing;
}

/** Where a pair stood on one measure, from its first test to its last. */
export interface Path {
  readonly measure: Measure['name'];
  readonly points: readonly (Standing & { readonly stage: number })[];
}

/** How one pair fared, stage by stage, on each measure that it was judged by. */
export interface Contest {
  /** If one eliminated the other, the winner is first. */
  readonly systems: IndexPair;
  readonly ended: boolean;
  readonly paths: readonly Path[];
}

const VERDICTS_KEPT = 4;
const MOST_FRAMES = 400;
const MOST_READINGS = 1_000_000;

/**
 * Records enough of a run to draw its closest contests, which are the last to end. Nobody knows in
 * advance which those are, so it keeps every sampled system's readings at evenly spaced stages.
 * When that would take too much memory it forgets the systems that have left, and if that is not
 * enough it doubles the spacing.
 */
export class ContestRecorder {
  private frames: Frame[] = [];
  private spacing = 1;
  /** The last stage seen, which is where an open contest stands. */
  private latest?: Frame;
  private verdicts: Frame[] = [];
  /** The contests that ended before RAMS last narrowed its window. */
  private earlier: Contest[] = [];

  noteBlock(block: Block, gauges: readonly Gauge[]): void {
    const { firstStage, count, systems } = block;
    if (this.latest !== undefined && firstStage <= this.latest.stage) this.restart();
    const slots = [...systems.keys()];
    const lastStage = firstStage + count - 1;
    for (let stage = firstStage; stage <= lastStage; stage++) {
      const isKept = this.frames.length === 0 || stage % this.spacing === 0;
      if (!isKept && stage < lastStage) continue;
      this.latest = readFrame(block, stage, slots, gauges);
      if (isKept) this.keep(this.latest);
    }
  }

  /** Slots `a` and `b` reached a verdict by `gauges`. */
  noteVerdict(block: Block, stage: number, a: number, b: number, gauges: readonly Gauge[]): void {
    this.verdicts.push(readFrame(block, stage, [a, b], gauges));
    if (this.verdicts.length > VERDICTS_KEPT) this.verdicts.shift();
  }

  /** The last contests to end, the latest first. */
  ended(): Contest[] {
    const contests = this.verdicts.map((verdict): Contest => {
      const systems = [verdict.systems[0], verdict.systems[1]] as const;
      return { systems, ended: true, paths: this.pathsTo(verdict, systems) };
    });
    return [...contests.reverse(), ...this.earlier].slice(0, VERDICTS_KEPT);
  }

  /** The contest so far between two systems that are still sampled. No paths before a test. */
  open(systems: IndexPair): Contest {
    return { systems, ended: false, paths: this.latest ? this.pathsTo(this.latest, systems) : [] };
  }

  private pathsTo(last: Frame, pair: IndexPair): Path[] {
    const frames = [...this.frames.filter(({ stage }) => stage < last.stage), last];
    return [...last.readings.keys()].map((gauge) => ({
      measure: gauge.measure.name,
      points: frames.map((frame) => {
        const [a, b] = pair.map((system) => readingOf(frame, gauge, system));
        return { stage: frame.stage, ...gauge.standing(a, b, frame.stage) };
      }),
    }));
  }

  private restart(): void {
    this.earlier = this.ended();
    this.frames = [];
    this.verdicts = [];
    this.spacing = 1;
  }

  private keep(frame: Frame): void {
    this.frames.push(frame);
    if (this.frames.length <= MOST_FRAMES && this.readings <= MOST_READINGS) return;
    const needed = new Set([frame, ...this.verdicts].flatMap(({ systems }) => systems));
    this.frames = this.frames.map((kept) => restrict(kept, needed));
    // Room for only a frame or two would bring us straight back here.
    while (this.frames.length > MOST_FRAMES || this.readings > 0.75 * MOST_READINGS) {
      this.spacing *= 2;
      this.frames = this.frames.filter(({ stage }, at) => at === 0 || stage % this.spacing === 0);
    }
  }

  private get readings(): number {
    return this.frames.reduce((sum, { systems }) => sum + systems.length, 0);
  }
}
