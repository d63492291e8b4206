/** The p-values of a test of x against y. Choose the side before seeing the data. */
export interface PValues {
  /** For the alternative that x tends to be greater than y. */
  readonly greater: number;
  readonly less: number;
  /** Twice the smaller one, and at most 1. */
  readonly twoSided: number;
}

export function pValues(greater: number, less: number): PValues {
  const [above, below] = [Math.min(1, greater), Math.min(1, less)];
  return { greater: above, less: below, twoSided: Math.min(1, 2 * above, 2 * below) };
}
