/** A line of Paulson's (1964) kind: a difference beyond `slope + V·width` has crossed it. */
export interface Line {
  /** d */
  readonly slope: number;
  /** p, the chance of crossing it when the true difference is 0. */
  readonly level: number;
}

/** (r − 1)(p^(−2/(r−1)) − 1), which falls to −2 ln p as r grows. */
export function spreadFactor(level: number, stage: number): number {
  return (stage - 1) * Math.expm1((-2 * Math.log(level)) / (stage - 1));
}

/** c(p)/r = (r − 1)(p^(−2/(r−1)) − 1)/(4dr): how far a unit of variance moves the line out. */
export function lineWidth({ slope, level }: Line, stage: number): number {
  return spreadFactor(level, stage) / (4 * slope * stage);
}

const RUNGS = 13;

/**
 * Lines with slopes dₖ = d₀·3ᵏ that share one error level by the weights w₀ = 0.7 and
 * wₖ = 0.3/(k(k + 1)). A single line is quick only on differences near twice its slope; with a
 * ladder, some rung suits a difference of any size.
 */
export function ladder(firstSlope: number, level: number): Line[] {
  return Array.from({ length: RUNGS }, (_, k) => ({
    slope: firstSlope * 3 ** k,
    level: level * (k === 0 ? 0.7 : 0.3 / (k * (k + 1))),
  }));
}
