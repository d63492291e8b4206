import type { BoundsName } from '../stats/bounds/bounds.js';

/** The options that a procedure's machine takes as its input. */
export interface MachineOptions {
  /** Must name the machine's own procedure, if given. */
  readonly procedure?: string;
  /** The names of the systems, CMVS's standard included. */
  readonly systems: readonly string[];
  /** Whether larger or smaller output is better. A guess would give a confident wrong answer. */
  readonly goal: 'max' | 'min';
  /** 1 − the probability of correct selection. Default 0.05. */
  readonly alpha?: number;
  /** δ, the smallest difference worth detecting. */
  readonly delta?: number;
  /** MVS, CMVS: R > 1, the smallest ratio of standard deviations worth detecting. */
  readonly sdRatio?: number;
  /** CMVS: the system whose variance is the limit. It is never selected. */
  readonly standard?: string;
  /** RAMS: G, how much mean one standard deviation is worth. */
  readonly riskAversion?: number;
  /** BEM, AVC: θ* > 1, the smallest ratio of chances of winning worth detecting. */
  readonly theta?: number;
  /** Bechhofer: σ, the known standard deviation that all systems share. */
  readonly sigma?: number;
  /** n₀, where the procedure leaves it free. Default 20. */
  readonly firstStage?: number;
  /** Default `published`. */
  readonly bounds?: BoundsName;
  /** A budget of observations used. Reaching it ends the run undecided. */
  readonly maxObservations?: number;
  /** The observations asked of a system at a time. Default: automatic. */
  readonly batchSize?: number;
  /** How many observations a system may run ahead of the current stage. Default 50 million. */
  readonly maxBuffered?: number;
  /** The root of every replication's seed. Default 1. */
  readonly seed?: number;
  /** Give all systems the same seed in each replication. */
  readonly commonRandomNumbers?: boolean;
}

export const defaults = {
  alpha: 0.05,
  firstStage: 20,
  bounds: 'published',
  maxBuffered: 50_000_000,
  seed: 1,
  commonRandomNumbers: false,
} as const;

/** Options that have been checked, with their defaults filled in. The internals trust them. */
export type Settings = MachineOptions &
  Required<Pick<MachineOptions, 'procedure' | keyof typeof defaults>>;

/** How far past the current stage a system's observations are taken in, and so may be asked for. */
export function bufferLimit({ maxBuffered, batchSize = 0 }: Settings): number {
  return Math.max(maxBuffered, batchSize);
}
