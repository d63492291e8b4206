/**
 * What a test can conclude about one system against another. Each is a bit, so that a number can
 * hold a set of them; where several hold at once, the lowest bit is the result.
 */
export const OPEN = 0;
export const EQUAL = 1;
export const BETTER = 2;
export const WORSE = 4;
/** `≥`: better or equal. */
export const NO_WORSE = 8;
/** `≤`: worse or equal. */
export const NO_BETTER = 16;

/** The error allowed for calling one of two equals better, and for missing a real difference. */
export interface Levels {
  readonly outer: number;
  readonly inner: number;
}

/** The result, given the set of all outcomes that hold. */
export function firstOf(outcomes: number): number {
  return outcomes & -outcomes;
}

/**
 * Estimates of one measure, each known to lie between `low` and `high` and to have at least
 * `variance` per observation. At a single stage `low` and `high` are the same array.
 */
export interface Envelope {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly variance: Float64Array;
}

/** One system's estimate at one stage, with its variance per observation. */
export interface StageEstimate {
  readonly system: number;
  readonly estimate: number;
  readonly variance: number;
}

/** Where a pair stands between its bounds. Positive differences favour the first system. */
export interface Standing {
  readonly difference: number;
  /** Beyond ±outer, one system is better. */
  readonly outer: number;
  /** Within ±inner, they are equal; 0 while that cannot be said. */
  readonly inner: number;
}

/** A sequential test of two systems. Its bounds only narrow as the stage grows. */
export interface PairTest {
  /** Works out the constants of a stage, multiplying the widths by `scale`. */
  moveTo(stage: number, scale: number): void;
  /** The set of outcomes that could hold for estimates `a` and `b`. */
  outcomes(estimates: Envelope, a: number, b: number): number;
  standing(a: StageEstimate, b: StageEstimate): Standing;
}

/**
 * The `scale` at which a block's last stage stands in for all its stages. It is a hair below 1
 * because rounding may keep a width from shrinking exactly in step with the stage.
 */
export const CAUTIOUS = 1 - 1e-9;
