import type { Measure } from '../bounds/measures.js';
import type { Reading, Standing } from '../bounds/pair-test.js';
import type { IndexPair } from './rule.js';
import type { Block, Track } from './track.js';

/** A test as a chart needs it: its readings, and where any two of them stand between its bounds. */
export interface Gauge {
  readonly measure: Measure;
  readonly track: Track;
  standing(a: Reading, b: Reading, stage: number): Standing;
}

/** How one pair fared, stage by stage, on each measure that it was judged by. */
export interface Contest {
  /** If one eliminated the other, the winner is first. */
  readonly systems: IndexPair;
  readonly ended: boolean;
  readonly paths: readonly {
    readonly measure: Measure['name'];
    readonly points: readonly (Standing & { readonly stage: number })[];
  }[];
}

/** Some systems' readings at one stage: for each gauge, an estimate and a variance a system. */
interface Frame {
  readonly stage: number;
  readonly systems: readonly number[];
  readonly readings: ReadonlyMap<Gauge, Float64Array>;
}

const VERDICTS_KEPT = 6;
const MOST_FRAMES = 400;
const MOST_READINGS = 500_000;

/**
 * Records enough of a run to draw its closest contests, which are the last to end. Nobody knows in
 * advance which those are, so it keeps every sampled system's readings at evenly spaced stages,
 * and doubles the spacing whenever that would take too much memory.
 */
export class ContestRecorder {
  private frames: Frame[] = [];
  private spacing = 1;
  private lastStage = 0;
  private verdicts: Frame[] = [];
  /** The frames from before RAMS narrowed its window, for the verdicts that were reached then. */
  private earlier: Contest[] = [];

  noteBlock(block: Block, gauges: readonly Gauge[]): void {
    const { firstStage, count, systems } = block;
    if (firstStage <= this.lastStage) this.restart();
    this.lastStage = firstStage;
    const slots = [...systems.keys()];
    for (let stage = firstStage; stage < firstStage + count; stage++) {
      if (this.frames.length > 0 && stage % this.spacing !== 0) continue;
      this.frames.push({ stage, systems, readings: read(block, stage, slots, gauges) });
      this.thin();
    }
  }

  /** Slots `a` and `b` reached a verdict by `gauges`. */
  noteVerdict(block: Block, stage: number, a: number, b: number, gauges: readonly Gauge[]): void {
    const systems = [block.systems[a], block.systems[b]];
    this.verdicts.push({ stage, systems, readings: read(block, stage, [a, b], gauges) });
    if (this.verdicts.length > VERDICTS_KEPT) this.verdicts.shift();
  }

  /** The last contests to end, the latest first. */
  ended(): Contest[] {
    const contests = this.verdicts.map((verdict) => {
      const before = this.frames.filter(({ stage }) => stage < verdict.stage);
      const [i, j] = verdict.systems;
      return contestOf([i, j], true, [...verdict.readings.keys()], [...before, verdict]);
    });
    return [...contests.reverse(), ...this.earlier].slice(0, VERDICTS_KEPT);
  }

  /** The contest so far between two systems that are still sampled. */
  open(pair: IndexPair): Contest {
    return contestOf(pair, false, [...(this.frames[0]?.readings.keys() ?? [])], this.frames);
  }

  private restart(): void {
    this.earlier = this.ended();
    this.frames = [];
    this.verdicts = [];
    this.spacing = 1;
  }

  private thin(): void {
    const readings = this.frames.reduce((sum, { systems }) => sum + systems.length, 0);
    if (this.frames.length <= MOST_FRAMES && readings <= MOST_READINGS) return;
    this.spacing *= 2;
    this.frames = this.frames.filter(({ stage }, at) => at === 0 || stage % this.spacing === 0);
  }
}

function read(
  { firstStage, count }: Block,
  stage: number,
  slots: readonly number[],
  gauges: readonly Gauge[],
): Map<Gauge, Float64Array> {
  const entries = gauges.map((gauge): [Gauge, Float64Array] => {
    const values = new Float64Array(2 * slots.length);
    slots.forEach((slot, at) => {
      values[2 * at] = gauge.track.estimate[slot * count + stage - firstStage];
      values[2 * at + 1] = gauge.track.variance[slot * count + stage - firstStage];
    });
    return [gauge, values];
  });
  return new Map(entries);
}

function contestOf(
  systems: IndexPair,
  ended: boolean,
  gauges: readonly Gauge[],
  frames: readonly Frame[],
): Contest {
  const paths = gauges.map((gauge) => ({
    measure: gauge.measure.name,
    points: frames.map((frame) => {
      const values = frame.readings.get(gauge)!;
      const [a, b] = systems.map((system) => {
        const at = frame.systems.indexOf(system);
        return { system, estimate: values[2 * at], variance: values[2 * at + 1] };
      });
      return { stage: frame.stage, ...gauge.standing(a, b, frame.stage) };
    }),
  }));
  return { systems, ended, paths };
}
