export const ExitStatus = {
  /** Decided or infeasible. */
  done: 0,
  /** The simulator or the program failed. */
  failed: 1,
  /** Bad usage or input. */
  refused: 2,
  undecided: 3,
  interrupted: 130,
} as const;
