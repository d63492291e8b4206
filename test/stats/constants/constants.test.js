import { describe, expect, it } from 'vitest';
import { studentCritical } from '../../../src/stats/distributions/tails.js';
import {
  bechhoferConstant,
  guptaConstant,
  rinottConstant,
  tukeyConstant,
} from '../../../src/stats/index.js';

// Unless a test says otherwise, its values are those of the published tables, recomputed by an
// independent quadrature.
describe('the selection constants', () => {
  it.each([
    [2, 1.64485],
    [4, 2.06208],
    [10, 2.41702],
  ])("give Bechhofer's h for %d systems", (systems, h) => {
    expect(bechhoferConstant({ systems })).toBeCloseTo(h, 5);
  });

  it.each([
    [5, 25, 2.27431],
    [6, 54, 2.2892],
  ])("give Gupta's t for %d systems and %d degrees of freedom", (systems, df, t) => {
    expect(guptaConstant({ systems, df })).toBeCloseTo(t, 5);
  });

  it('hold at the limit of 10,000 systems on one degree of freedom', () => {
    // By SciPy 1.17's adaptive quadrature.
    expect(guptaConstant({ systems: 10_000, df: 1 })).toBeCloseTo(43.426064, 4);
  });

  it.each([
    [0.05, 20, 10, 3.8753, 4],
    [0.1, 20, 10, 3.4374, 4],
    [0.025, 10, 8, 4.6349, 4],
    [0.05, 5, 10, 5.7953, 4],
    [0.05, 200, 10, 3.6052, 4],
    [0.05, 3, 10, 12.1, 2],
  ])("give Rinott's h for α = %d, n₀ = %d, k = %d", (alpha, firstStage, systems, h, digits) => {
    expect(rinottConstant({ systems, firstStage, alpha })).toBeCloseTo(h, digits);
  });

  it.each([
    [4, 36, 0.05, 3.808798, 6],
    [5, 37, 0.05, 4.05432, 6],
    [2, 18, 0.05, 2.971152, 6],
    [1000, 9000, 0.05, 7.37401, 6],
    [3, 1, 0.05, 26.97553, 5],
    [20, 2, 0.001, 120.3016, 4],
  ])("give Tukey's Q for k = %d, ν = %d, α = %d", (systems, df, alpha, q, digits) => {
    expect(tukeyConstant({ systems, df, alpha })).toBeCloseTo(q, digits);
  });

  it.each([
    [1, 1e-9],
    [2.5, 0.2],
    [30, 1e-9],
    [1e5, 0.01],
  ])("are Student's t for two systems at ν = %d, α = %d", (df, alpha) => {
    const level = { systems: 2, df, alpha };
    expect(guptaConstant(level) / studentCritical(alpha, df)).toBeCloseTo(1, 7);
    expect(tukeyConstant(level) / studentCritical(alpha / 2, df)).toBeCloseTo(Math.SQRT2, 7);
  });

  it('are 0 where a guess would do', () => {
    expect(bechhoferConstant({ systems: 4, alpha: 0.8 })).toBe(0);
    expect(rinottConstant({ systems: 2, firstStage: 10, alpha: 0.5 })).toBe(0);
  });

  it('refuse what lies past their limits', () => {
    expect(() => bechhoferConstant({ systems: 10_001 })).toThrow('from 2 to 10000');
    expect(() => tukeyConstant({ systems: 3, df: 0 })).toThrow('df must be');
    expect(() => rinottConstant({ systems: 3, firstStage: 5, alpha: 1e-12 })).toThrow('1e-9');
  });
});
