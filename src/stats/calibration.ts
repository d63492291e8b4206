/**
 * Every constant of the margin that was set by simulation rather than by theory.
 */
export const DEPTH = { slope: 2.1, offset: 1.3, earlyWeight: 6, earlyScale: 3 } as const;
export const CROWDING_SURCHARGE = 20;
export const PAIR_TEST_ENDS_AT = 0.65;
export const SKEW_WEIGHT = 8;
export const BINARY_SKEW_WEIGHT = 1.5;
export const SMALL_SAMPLE_LEAN = 50;
export const RISK_LEAN = { least: 2, kurtosis: 4, skewness: 12, smallSample: 50 } as const;
export const LARGE_RISK_LEAN = 6;
export const STEADINESS_LEAN = { kurtosis: 4, skewness: 6, smallSample: 50 } as const;
export const TAIL = { kurtosis: 4, smallSample: 10 } as const;
export const FEWEST_EVENTS = 10;
export const LONG_ENOUGH = 500;
export const LONG_ENOUGH_TO_LOSE = 30;
export const WAIT_FOR_RIVALS = 100;
export const EARLY_RANGE_FACTOR = 30;
export const LOPSIDED_SHARE = { objective: 1 / 3, limit: 1 / 2 } as const;
export const FEW_OBSERVATIONS = 10;
export const PAIRING_MUST_SAVE = 0.8;
export const LONGER_TAIL = { skewness: 0.7, weight: 2 } as const;
export const CAUTION = 0.75;
export const GROWTH_DIVISOR = 10;
export const PULL = { least: 0.9, overriding: 1.5, most: 5 } as const;
export const NEAR_THE_TOP = 0.3;
export const WANTED_SHARE = 0.7;
export const CROWDED = {
  from: 5000,
  mostPull: 20,
  rivalsForAChallenger: 1000,
  challengerBelow: 30,
} as const;
