/** One replication of one system. */
export interface Job {
  readonly system: string;
  /** Counted from 0. */
  readonly replication: number;
  /** An integer from 1 to 2³¹ − 2. */
  readonly seed: number;
}

/**
 * Runs a replication and gives its observation. `signal` aborts when the answer is no longer
 * wanted, because the system was eliminated or the run is over. The answer is then ignored, but the
 * job counts as a busy worker until its promise settles.
 */
export type Simulate = (job: Job, signal: AbortSignal) => number | PromiseLike<number>;

/** What every adapter returns. It holds nothing until it is opened, so it can serve many runs. */
export interface Simulator {
  /** `signal` aborts if the run is cancelled before the simulator is ready. */
  open(signal: AbortSignal): OpenSimulator | Promise<OpenSimulator>;
}

/** A simulator at work for one run. */
export interface OpenSimulator {
  /** How many replications to keep in flight. It is read anew as the run goes on. */
  readonly workers: number;
  readonly simulate: Simulate;
  /** Releases every process, thread and connection. Called once, however the run ends. */
  close(): void | Promise<void>;
}
