import type { BoundsName } from '../bounds/bounds.js';
import type { Moments } from '../moments.js';
import type { ContestRecorder } from './contests.js';
import type { Field } from './field.js';

/** A stretch of one system's observations, signed so that larger is better. */
export interface Column {
  readonly values: Float64Array;
  /** The replication that `values[0]` holds. */
  readonly first: number;
}

/** What a rule is told. The options that its procedure requires are sure to be there. */
export interface RuleParameters {
  /** How many systems there are, CMVS's standard included. */
  readonly systems: number;
  readonly alpha: number;
  readonly bounds: BoundsName;
  readonly firstStage: number;
  readonly delta: number;
  readonly sdRatio: number;
  /** The standard's place in the listing. */
  readonly standard: number;
  readonly riskAversion: number;
  readonly theta: number;
  readonly sigma: number;
}

export type IndexPair = readonly [number, number];

/** The answer so far, in listing order. */
export interface Selection {
  readonly selected: readonly number[];
  readonly equal: readonly IndexPair[];
  readonly nondominant: readonly IndexPair[];
}

/** The arithmetic of a procedure. Systems are numbered by their place in the listing. */
export interface Rule {
  readonly field: Field;
  /**
   * All else that the rule must remember, as numbers, arrays, typed arrays and objects of those.
   * Snapshots store it and put it back in place, so its shape is part of their format.
   */
  readonly memory: object;
  /**
   * Each system's moments, if the rule keeps them: it saves working them out twice. They may have
   * run past the position at which a system stopped.
   */
  readonly moments?: readonly Moments[];
  /** Set this to have the closest contests recorded, where the rule has any. */
  recorder?: ContestRecorder;

  /**
   * Takes from 1 up to `available` more observations of each sampled system, starting at
   * `field.position`, and judges every stage that they complete. How the data is cut into calls
   * makes no difference to the outcome.
   */
  advance(columns: readonly Column[], available: number): void;
  /** The position that a sampled system is sure to reach, which can be asked for without waste. */
  needed(system: number): number;
  /** The position beyond which nothing should be asked for yet; Infinity if there is none. */
  useful(system: number): number;
  selection(): Selection;
  /**
   * Jumps ahead to about `position`, as though each system's estimates stayed as in `moments`.
   * A forecast calls this on a copy of the rule. Without it, the forecast is what is `needed`.
   */
  project?(moments: readonly Moments[], position: number): void;
}

/** Past this many tied systems, listing every pair of them would take gigabytes. */
const MOST_TIED = 2000;

/** The answer of a rule that ends with one survivor, or with several that tie. */
export function survivorsAsEquals(field: Field): Selection {
  const selected = field.survivors();
  const equal: IndexPair[] = [];
  if (field.finished) {
    const firsts = selected.length > MOST_TIED ? 1 : selected.length;
    for (let a = 0; a < firsts; a++) {
      for (let b = a + 1; b < selected.length; b++) equal.push([selected[a], selected[b]]);
    }
  }
  return { selected, equal, nondominant: [] };
}
