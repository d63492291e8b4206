/** What `seqsel compare --json` prints. Null stands for a figure that the data cannot give. */
import type { Warning } from '../machines/protocol.js';
import type { CandidateMethod, Goal, ManyToOne } from '../stats/index.js';

export const ESTIMATORS = ['avc', 'bem', 'kernel'] as const;
export const SUBSET_METHODS = ['welch', 'gupta'] as const;
export const PAIR_METHODS = ['games-howell', 'banerjee', 'tukey-kramer'] as const;
export const TESTS = [
  'welch-t',
  'pooled-t',
  'paired-t',
  'rank-sum',
  'ordered',
  'randomization',
] as const;

export type Estimator = (typeof ESTIMATORS)[number];
export type SubsetMethod = (typeof SUBSET_METHODS)[number];
export type PairMethod = (typeof PAIR_METHODS)[number];
export type TestName = (typeof TESTS)[number];

export interface Comparison {
  readonly goal: Goal;
  readonly alpha: number;
  readonly estimator: Estimator;
  /** In listing order. */
  readonly systems: readonly ComparedSystem[];
  /** Contains the system with the best mean, with probability 1 − α. */
  readonly subset: { readonly method: SubsetMethod; readonly systems: readonly string[] };
  /** Null for one system, or for too many. */
  readonly pairs: Pairs | null;
  readonly candidate?: CandidateResult;
  readonly tests?: readonly TestResult[];
  /** The P of each system's `quantile`. */
  readonly quantile?: number;
  readonly warnings: readonly Warning[];
}

export interface Bounds {
  readonly low: number | null;
  readonly high: number | null;
}

export interface ComparedSystem {
  readonly name: string;
  readonly n: number;
  readonly mean: number;
  readonly sd: number | null;
  /** For this mean alone, at level 1 − α. */
  readonly interval: Bounds;
  /** Of giving the best value in one replication of each system. */
  readonly probabilityBest: number;
  readonly inSubset: boolean;
  readonly quantile?: Bounds & { readonly estimate: number | null };
}

export interface Pairs {
  readonly method: PairMethod;
  readonly compared: number;
  /** Ordered by the better system's mean and then the worse one's, best first. */
  readonly differing: readonly {
    readonly better: string;
    readonly worse: string;
    /** By how much the better mean leads, with its interval; all hold together at level 1 − α. */
    readonly lead: number;
    readonly low: number;
    readonly high: number;
  }[];
}

export interface CandidateResult {
  readonly name: string;
  readonly method: CandidateMethod;
  readonly outcome: ManyToOne['outcome'];
  readonly comparisons: readonly {
    readonly rival: string;
    readonly lead: number;
    readonly criticalDifference: number | null;
    readonly p: number;
    readonly adjustedP: number;
    readonly better: boolean;
  }[];
}

export interface TestResult {
  readonly test: TestName;
  /** t, U, L or Σd, for the first system against the second. */
  readonly statistic: number | null;
  readonly df?: number;
  readonly exact?: boolean;
  /** M, for ordered comparisons, and L/M. */
  readonly positions?: number;
  readonly share?: number;
  readonly p: {
    readonly twoSided: number;
    readonly firstBetter: number;
    readonly secondBetter: number;
  };
}

/** The systems from the best mean to the worst. */
export function bestFirst<T extends { mean: number }>(systems: readonly T[], goal: Goal): T[] {
  return systems.toSorted((a, b) => (goal === 'max' ? b.mean - a.mean : a.mean - b.mean));
}
