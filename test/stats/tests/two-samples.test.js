import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  createRandom,
  Moments,
  orderedTest,
  pairedTTest,
  pooledTTest,
  randomizationTest,
  rankSumTest,
  welchTTest,
} from '../../../src/stats/index.js';
import { binomialTail } from '../../../src/stats/distributions/tails.js';
import {
  combinations,
  draw,
  expectLevel,
  lessin,
  noise,
  sum,
  tiedSample,
} from '../../support/fixed-sample.js';

/** The paired example of Schmeiser 1975. */
const x = [7.4, 6.88, 7.12, 7.42, 7.18, 6.64, 6.98, 7.13, 6.93, 7.36];
const y = [7.32, 6.82, 7.09, 7.43, 7.07, 6.66, 6.95, 7.08, 6.88, 7.33];

/** Every way to deal `values` into a sample of `size` and the rest. */
function deals(values, size) {
  return combinations(values.map(() => [0, 1]))
    .filter((picks) => sum(picks) === size)
    .map((picks) => [1, 0].map((side) => values.filter((_, at) => picks[at] === side)));
}

function expectShares(p, statistics, observed) {
  const share = (holds) => statistics.filter(holds).length / statistics.length;
  expect(p.greater).toBeCloseTo(
    share((value) => value >= observed),
    12,
  );
  expect(p.less).toBeCloseTo(
    share((value) => value <= observed),
    12,
  );
}

describe('the t tests', () => {
  it("match Spall's pooled example", () => {
    const { t, p } = pooledTTest({ mean: 2.01, sd: 1.1, n: 30 }, { mean: 2.5, sd: 0.98, n: 30 });
    expect(t).toBeCloseTo(-1.82174, 5);
    expect(p.less).toBeCloseTo(0.036826, 6);
  });

  it("match Schmeiser's paired example", () => {
    expect(pairedTTest(x, y).p.greater).toBeCloseTo(0.004269, 6);
  });

  it("match SciPy 1.17's Welch test", () => {
    const { t, df, p } = welchTTest(Moments.of(lessin.a), Moments.of(lessin.b.slice(0, 7)));
    expect(t).toBeCloseTo(-0.13356055, 8);
    expect(df).toBeCloseTo(14.58452953, 8);
    expect(p.twoSided).toBeCloseTo(0.89557556, 8);
  });

  it('cope with constants, and refuse samples that cannot be paired', () => {
    expect(welchTTest(Moments.of([1, 1]), Moments.of([1, 1])).p.twoSided).toBe(1);
    expect(pairedTTest([2, 2], [1, 1]).p.greater).toBe(0);
    expect(() => pairedTTest([1, 2, 3], [1, 2])).toThrow('the length of y must be that of x, 3');
  });
});

describe('the rank sum test', () => {
  it("matches Lessin's example", () => {
    expect(rankSumTest(lessin.b, lessin.a)).toMatchObject({
      u: 67,
      exact: true,
      p: { greater: expect.closeTo(0.108781, 6) },
    });
  });

  it('equals a count over every deal of the values, ties included', () => {
    const u = ([xs, ys]) => sum(xs.flatMap((a) => ys.map((b) => (Math.sign(a - b) + 1) / 2)));
    const agrees = fc.property(tiedSample(5), tiedSample(5), (xs, ys) => {
      const result = rankSumTest(xs, ys);
      expect(result.u).toBe(u([xs, ys]));
      expectShares(result.p, deals([...xs, ...ys], xs.length).map(u), result.u);
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });

  it("matches SciPy 1.17's approximation on large tied samples", () => {
    const cycle = (length, period) => Array.from({ length }, (_, at) => at % period);
    expect(rankSumTest(cycle(80, 7), cycle(70, 9))).toMatchObject({
      u: 2192,
      exact: false,
      p: { twoSided: expect.closeTo(0.0210913078, 9) },
    });
    expect(rankSumTest(cycle(80, 1), cycle(70, 1)).p.twoSided).toBe(1);
  });
});

describe('ordered comparisons', () => {
  it("give L = 9 and p = 2/11 on Lessin's example", () => {
    expect(orderedTest(lessin.a, lessin.b)).toMatchObject({
      below: 9,
      share: 0.9,
      p: { less: 2 / 11 },
    });
  });

  it('have a uniform null distribution: each L arises in 132 of the 924 deals of 6 and 6', () => {
    const counts = draw(7, () => 0);
    for (const [xs, ys] of deals([...Array(12).keys()], 6)) counts[orderedTest(xs, ys).below]++;
    expect(counts).toEqual(draw(7, () => 132));
  });

  it('subsample the larger sample by the seed', () => {
    const large = [...Array(100).keys()];
    const counts = (seeds) => seeds.map((seed) => orderedTest([20, 50, 80], large, { seed }).below);
    expect(orderedTest([20, 50, 80], large).positions).toBe(3);
    expect(counts([1, 2, 3, 4, 5, 6])).toEqual(counts([1, 2, 3, 4, 5, 6]));
    expect(new Set(counts([1, 2, 3, 4, 5, 6])).size).toBeGreaterThan(1);
  });
});

describe('the paired randomization test', () => {
  it("gives 7/1024 on Schmeiser's example, where ties must survive subtraction", () => {
    // Schmeiser's 3/1024 counts only the larger sums.
    expect(randomizationTest(x, y)).toMatchObject({ exact: true, p: { greater: 7 / 1024 } });
    const shifted = [x, y].map((values) => values.map((value) => value + 1e6));
    expect(randomizationTest(...shifted).p.greater).toBe(7 / 1024);
  });

  it('equals a count over every choice of signs, made in whole cents', () => {
    const cents = fc.oneof(fc.integer({ min: 700, max: 708 }), fc.integer({ min: -9, max: 9 }));
    const pairs = fc.array(fc.tuple(cents, cents), { minLength: 1, maxLength: 10 });
    const agrees = fc.property(pairs, (pairs) => {
      const { p } = randomizationTest(
        ...[0, 1].map((side) => pairs.map((pair) => pair[side] / 100)),
      );
      const sums = combinations(pairs.map(([a, b]) => [a - b, b - a])).map(sum);
      expectShares(p, sums, sums[0]);
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  it('is the sign test on differences of one size: exactly at 40 pairs, by sampling beyond', () => {
    const test = (n, wins) =>
      randomizationTest(
        Array.from({ length: n }, (_, at) => (at < wins ? 0.3 : 0.1)),
        draw(n, () => 0.2),
      );
    expect(test(40, 26)).toMatchObject({
      exact: true,
      p: { greater: expect.closeTo(binomialTail(26, 40, 0.5), 12) },
    });
    const [sampled, expected] = [test(70, 41), binomialTail(41, 70, 0.5)];
    expect(sampled.exact).toBe(false);
    expect(Math.abs(sampled.p.greater - expected)).toBeLessThan(noise(expected, 9999));
    expect(test(70, 70).p.greater).toBe(1 / 10_000);
  });

  it('repeats itself for a seed', () => {
    const { normal } = createRandom(1);
    const samples = [draw(50, normal), draw(50, normal)];
    const [first, again, other] = [7, 7, 8].map(
      (seed) => randomizationTest(...samples, { seed }).p,
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});

describe('under a true null, false alarms stay within the level for', () => {
  const normal = (n, random, sd = 1) => draw(n, () => sd * random.normal());
  /** Skewed, and full of ties. */
  const counts = (n, random) => draw(n, () => Math.floor(-2 * Math.log(random.uniform())));

  it.each([
    ["Welch's t", (r) => welchTTest(Moments.of(normal(10, r, 3)), Moments.of(normal(20, r)))],
    ['the pooled t', (r) => pooledTTest(Moments.of(normal(3, r)), Moments.of(normal(6, r)))],
    ['the paired t', (r) => pairedTTest(normal(4, r), normal(4, r, 2))],
    ['the exact rank sum', (r) => rankSumTest(counts(7, r), counts(9, r))],
    ['the approximate rank sum', (r) => rankSumTest(counts(52, r), counts(55, r))],
    ['ordered comparisons', (r, seed) => orderedTest(counts(39, r), counts(50, r), { seed })],
    ['the exact randomization test', (r) => randomizationTest(counts(12, r), counts(12, r))],
    [
      'the sampled randomization test',
      (r, seed) => randomizationTest(normal(45, r), normal(45, r), { seed, draws: 39 }),
    ],
  ])('%s', (_, test) => {
    expectLevel(0.05, 4000, (random, trial) => test(random, trial).p.greater <= 0.05);
    expectLevel(0.05, 4000, (random, trial) => test(random, trial).p.twoSided <= 0.05);
  });
});
