import type { Reading } from '../bounds/pair-test.js';
import type { Gauge } from './contests.js';
import type { Block } from './track.js';

/** Some systems' readings at one stage: for each gauge, an estimate and a variance a system. */
export interface Frame {
  readonly stage: number;
  readonly systems: readonly number[];
  readonly readings: ReadonlyMap<Gauge, Float64Array>;
}

/** Copies the readings of `slots` out of the gauges' tracks, which the next block overwrites. */
export function readFrame(
  { firstStage, count, systems }: Block,
  stage: number,
  slots: readonly number[],
  gauges: readonly Gauge[],
): Frame {
  const readings = new Map<Gauge, Float64Array>();
  for (const gauge of gauges) {
    const values = new Float64Array(2 * slots.length);
    slots.forEach((slot, at) => {
      values[2 * at] = gauge.track.estimate[slot * count + stage - firstStage];
      values[2 * at + 1] = gauge.track.variance[slot * count + stage - firstStage] ?? 0;
    });
    readings.set(gauge, values);
  }
  return { stage, systems: slots.map((slot) => systems[slot]), readings };
}

export function readingOf({ systems, readings }: Frame, gauge: Gauge, system: number): Reading {
  const values = readings.get(gauge)!;
  const at = systems.indexOf(system);
  return { system, estimate: values[2 * at], variance: values[2 * at + 1] };
}

/** The same frame with only the systems that are `needed`. */
export function restrict(frame: Frame, needed: ReadonlySet<number>): Frame {
  const isNeeded = frame.systems.map((system) => needed.has(system));
  if (!isNeeded.includes(false)) return frame;
  const readings = [...frame.readings].map(
    ([gauge, values]) => [gauge, values.filter((_, at) => isNeeded[at >> 1])] as const,
  );
  const systems = frame.systems.filter((_, at) => isNeeded[at]);
  return { stage: frame.stage, systems, readings: new Map(readings) };
}
