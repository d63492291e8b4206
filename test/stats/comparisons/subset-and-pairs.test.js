import { describe, expect, it } from 'vitest';
import { commonVarianceP, independenceP } from '../../../src/stats/comparisons/assumptions.js';
import {
  banerjeePairs,
  gamesHowell,
  guptaSubset,
  meanInterval,
  tukeyKramer,
  welchSubset,
} from '../../../src/stats/index.js';
import { draw, expectLevel, noise, nullSystems, rate } from '../../support/fixed-sample.js';

const alike = (means, sd, n) => means.map((mean) => ({ n, mean, sd }));
const max = { goal: 'max' };
/** Designs as [n, sd] for each system. */
const even = (systems, n) => draw(systems, () => [n, 1]);
const uneven = [
  [3, 10],
  [30, 1],
  [4, 5],
  [12, 0.1],
];

describe("Gupta's subset", () => {
  it('keeps systems 1, 2 and 4 of the textbook example', () => {
    const { kept, threshold } = guptaSubset(alike([70.6, 76.1, 84.9, 63, 79.5], 11.5, 6), {
      goal: 'min',
    });
    // 63.0 + t(4, 25, 0.95)·11.5·√(2/6)
    expect(threshold).toBeCloseTo(78.1, 1);
    expect(kept).toEqual([0, 1, 3]);
  });

  it('uses h where σ is known, even on single observations', () => {
    const { threshold } = guptaSubset(alike([0, 1, 2, 3], NaN, 1), { goal: 'max', sigma: 1 });
    expect(threshold).toBeCloseTo(3 - 2.06208 * Math.SQRT2, 4);
  });

  it('refuses unequal sample sizes', () => {
    const systems = [...alike([1], 1, 5), ...alike([2], 1, 6)];
    expect(() => guptaSubset(systems, max)).toThrow('systems[1].n must be 5');
  });
});

describe('the Welch-type screen', () => {
  it('allows the root of the summed squared margins', () => {
    // Student's √0.95 quantile on 9 degrees of freedom, from SciPy 1.17.
    const allowance = 2.2543609 * Math.sqrt(2 / 10);
    const systems = alike([0, -0.999 * allowance, -1.001 * allowance], 1, 10);
    expect(welchSubset(systems, max).kept).toEqual([0, 1]);
  });

  it('keeps tied constants and single observations', () => {
    const systems = [...alike([5, 5, 4], 0, 3), ...alike([-100, 100], NaN, 1)];
    expect(welchSubset(systems, max).kept).toEqual([0, 1, 3, 4]);
  });
});

describe('the comparisons of all pairs', () => {
  it("by Tukey–Kramer find only (3, 4) in Spall's example", () => {
    const { differing } = tukeyKramer(alike([2.54, 3.07, 3.64, 1.92], 1.017, 10));
    expect(differing).toEqual([
      {
        higher: 2,
        lower: 3,
        difference: expect.closeTo(1.72, 9),
        halfWidth: expect.closeTo(1.225, 3),
      },
    ]);
  });

  const mixed = [
    { n: 10, mean: 5, sd: 1 },
    { n: 20, mean: 8, sd: 3 },
    { n: 15, mean: 5.5, sd: 2 },
  ];

  it("by Games–Howell and Banerjee agree with SciPy 1.17's quantiles", () => {
    const { halfWidth, differing } = gamesHowell(mixed);
    expect(halfWidth(0, 1)).toBeCloseTo(1.8441161, 6);
    expect(halfWidth(0, 2)).toBeCloseTo(1.522532, 6);
    expect(differing.map(({ higher, lower }) => [higher, lower])).toEqual([
      [1, 0],
      [1, 2],
    ]);
    const margins = [2.9333241 / Math.sqrt(10), (2.6251059 * 3) / Math.sqrt(20)];
    expect(banerjeePairs(mixed).halfWidth(0, 1)).toBeCloseTo(Math.hypot(...margins), 6);
  });

  it.each([gamesHowell, banerjeePairs])(
    'tell constants apart, but not single observations (%#)',
    (method) => {
      const { differing } = method([...alike([1, 1, 2], 0, 3), ...alike([50], NaN, 1)]);
      expect(differing.map(({ higher, lower }) => [higher, lower])).toEqual([
        [2, 0],
        [2, 1],
      ]);
    },
  );
});

describe('under a true null, false alarms stay within the level for', () => {
  const losesBest = (method, design) => (random) =>
    !method(nullSystems(design, random), max).kept.includes(0);
  const findsPair = (method, design) => (random) =>
    method(nullSystems(design, random)).differing.length > 0;

  it.each([
    ["Gupta's subset", losesBest(guptaSubset, even(5, 4))],
    ['the Welch-type screen', losesBest(welchSubset, uneven)],
    [
      'Tukey–Kramer',
      findsPair(tukeyKramer, [
        [3, 1],
        [9, 1],
        [5, 1],
      ]),
    ],
    [
      'Games–Howell, to within the noise, on ten or more replications',
      findsPair(gamesHowell, [
        [10, 4],
        [20, 1],
        [10, 1],
        [12, 2],
        [30, 3],
      ]),
    ],
    ["Banerjee's intervals", findsPair(banerjeePairs, uneven)],
    [
      'the test of a common variance',
      (random) =>
        commonVarianceP(
          nullSystems(
            [
              [3, 1],
              [9, 1],
              [5, 1],
            ],
            random,
          ),
        ) < 0.05,
    ],
    [
      'the interval for a mean',
      (random) => {
        const { low, high } = meanInterval(nullSystems([[3, 1]], random)[0]);
        return low > 0 || high < 0;
      },
    ],
  ])('%s', (_, alarms) => expectLevel(0.05, 5000, alarms));

  it.each([
    [2, 4],
    [2, 30],
    [3, 5],
    [10, 5],
    [10, 30],
  ])('the test of independence on %d systems of %d', (k, n) => {
    const samples = (random) => draw(k, () => Float64Array.from(draw(n, random.normal)));
    expectLevel(0.05, 4000, (random) => independenceP(samples(random)) < 0.05);
  });

  it("Banerjee's intervals, but not Games–Howell, on 30 systems of 4 replications", () => {
    const [design, trials] = [even(30, 4), 300];
    const bound = 0.05 + noise(0.05, trials);
    expect(rate(trials, findsPair(banerjeePairs, design))).toBeLessThanOrEqual(bound);
    expect(rate(trials, findsPair(gamesHowell, design))).toBeGreaterThan(bound);
  });
});
