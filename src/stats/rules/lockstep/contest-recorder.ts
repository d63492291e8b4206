import type { StageEstimate } from '../../bounds/pair-test.js';
import { VERDICTS_KEPT } from '../../course.js';
import type { Contest, Contests, IndexPair, Path } from '../../course.js';
import type { Block, Gauge } from './block.js';

const MOST_STAGES = 400;
const MOST_ESTIMATES = 1_000_000;

/**
 * Records enough of a run to draw its closest contests, which are the last to end. Nobody knows in
 * advance which those are, so it keeps every sampled system's estimates at evenly spaced stages.
 * When that would take too much memory it forgets the systems that have left, and if that is not
 * enough it doubles the spacing.
 */
export class ContestRecorder implements Contests {
  private stages: NotedStage[] = [];
  private spacing = 1;
  /** The last stage seen, which is where an open contest stands. */
  private latest?: NotedStage;
  private verdicts: NotedStage[] = [];
  /** The contests that ended before RAMS last narrowed its window. */
  private earlier: Contest[] = [];

  /** The gauges' estimates hold only until the call returns. */
  noteBlock(block: Block, gauges: readonly Gauge[]): void {
    const { start, count, systems } = block;
    if (this.latest !== undefined && start <= this.latest.stage) this.restart();
    const slots = [...systems.keys()];
    const lastStage = start + count - 1;
    for (let stage = start; stage <= lastStage; stage++) {
      const isKept = this.stages.length === 0 || stage % this.spacing === 0;
      if (!isKept && stage < lastStage) continue;
      this.latest = copyStage(block, stage, slots, gauges);
      if (isKept) this.keep(this.latest);
    }
  }

  /** Slots `a` and `b` reached a verdict by `gauges`. If one eliminated the other, it is `a`. */
  noteVerdict(block: Block, stage: number, a: number, b: number, gauges: readonly Gauge[]): void {
    this.verdicts.push(copyStage(block, stage, [a, b], gauges));
    if (this.verdicts.length > VERDICTS_KEPT) this.verdicts.shift();
  }

  ended(): Contest[] {
    const contests = this.verdicts.map((verdict): Contest => {
      const systems = [verdict.systems[0], verdict.systems[1]] as const;
      return { systems, ended: true, paths: this.pathsTo(verdict, systems) };
    });
    return [...contests.reverse(), ...this.earlier].slice(0, VERDICTS_KEPT);
  }

  open(systems: IndexPair): Contest {
    return { systems, ended: false, paths: this.latest ? this.pathsTo(this.latest, systems) : [] };
  }

  private pathsTo(last: NotedStage, pair: IndexPair): Path[] {
    const stages = [...this.stages.filter(({ stage }) => stage < last.stage), last];
    return [...last.estimates.keys()].map((gauge) => ({
      measure: gauge.measure.name,
      points: stages.map((noted) => {
        const [a, b] = pair.map((system) => estimateOf(noted, gauge, system));
        return { stage: noted.stage, ...gauge.standing(a, b, noted.stage) };
      }),
    }));
  }

  private restart(): void {
    this.earlier = this.ended();
    this.stages = [];
    this.verdicts = [];
    this.spacing = 1;
  }

  private keep(noted: NotedStage): void {
    this.stages.push(noted);
    if (this.stages.length <= MOST_STAGES && this.estimates <= MOST_ESTIMATES) return;
    const needed = new Set([noted, ...this.verdicts].flatMap(({ systems }) => systems));
    this.stages = this.stages.map((kept) => restrict(kept, needed));
    // Room for only a stage or two would bring us straight back here.
    while (this.stages.length > MOST_STAGES || this.estimates > 0.75 * MOST_ESTIMATES) {
      this.spacing *= 2;
      this.stages = this.stages.filter(({ stage }, at) => at === 0 || stage % this.spacing === 0);
    }
  }

  private get estimates(): number {
    return this.stages.reduce((sum, { systems }) => sum + systems.length, 0);
  }
}

/** Some systems' estimates at one stage: for each gauge, an estimate and a variance a system. */
interface NotedStage {
  readonly stage: number;
  readonly systems: readonly number[];
  readonly estimates: ReadonlyMap<Gauge, Float64Array>;
}

/** Copies the estimates of `slots` out of the gauges, which the next block overwrites. */
function copyStage(
  { start, count, systems }: Block,
  stage: number,
  slots: readonly number[],
  gauges: readonly Gauge[],
): NotedStage {
  const estimates = new Map<Gauge, Float64Array>();
  for (const gauge of gauges) {
    const values = new Float64Array(2 * slots.length);
    slots.forEach((slot, at) => {
      values[2 * at] = gauge.estimates.estimate[slot * count + stage - start];
      values[2 * at + 1] = gauge.estimates.variance[slot * count + stage - start] ?? 0;
    });
    estimates.set(gauge, values);
  }
  return { stage, systems: slots.map((slot) => systems[slot]), estimates };
}

function estimateOf(
  { systems, estimates }: NotedStage,
  gauge: Gauge,
  system: number,
): StageEstimate {
  const values = estimates.get(gauge)!;
  const at = systems.indexOf(system);
  return { system, estimate: values[2 * at], variance: values[2 * at + 1] };
}

/** The same estimates with only the systems that are `needed`. */
function restrict(noted: NotedStage, needed: ReadonlySet<number>): NotedStage {
  const isNeeded = noted.systems.map((system) => needed.has(system));
  if (!isNeeded.includes(false)) return noted;
  const estimates = [...noted.estimates].map(
    ([gauge, values]) => [gauge, values.filter((_, at) => isNeeded[at >> 1])] as const,
  );
  const systems = noted.systems.filter((_, at) => isNeeded[at]);
  return { stage: noted.stage, systems, estimates: new Map(estimates) };
}
