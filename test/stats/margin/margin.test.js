/** Expected values are the formulas in Python's 40-digit decimals, unless a test names R. */
import { describe, expect, it } from 'vitest';
import * as outcomes from '../../../src/stats/bounds/pair-test.js';
import { differenceInterval, skewedMeanInterval } from '../../../src/stats/margin/interval.js';
import { MarginTest } from '../../../src/stats/margin/margin-test.js';
import { baseDepth, depth, reachDown, reachUp } from '../../../src/stats/margin/reach.js';
import { mean, riskAdjustedMean, steadiness } from '../../../src/stats/measures/measures.js';
import { OutputTable } from '../../../src/stats/output-table.js';

const skewed = [1, 2, 2, 3, 4, 4, 5, 7, 9, 23];

const near = (expected) =>
  Object.fromEntries(
    Object.entries(expected).map(([key, value]) => [key, expect.closeTo(value, 7)]),
  );

/** An output of which these samples, one for each system, have been taken. */
function measured(samples, { isConstrained = true, isExact = false } = {}) {
  const stretches = samples.map((sample) => {
    return { values: Float64Array.from(sample), first: 0, start: 0, next: sample.length };
  });
  const table = Object.assign(new OutputTable(stretches, 1), { isExact });
  const counts = Float64Array.from(samples, ({ length }) => length);
  const use = isConstrained ? 'limit' : 'leaders';
  const terms = { use, top: 1, alpha: 0.05, firstStage: 10, counts, isLastLook: () => false };
  const output = mean.accumulator(table, terms);
  counts.forEach((count, system) => output.take(system, 0, count));
  return { read: (system, measure = mean) => measure.read(output, system) };
}

/** n values, all `usual` but for `events`. */
const mostly = (usual, n, events = []) => [...events, ...Array(n - events.length).fill(usual)];

describe('a reading', () => {
  const output = measured([skewed, skewed.map((value) => -value)]);

  it('of the mean leans towards the long tail', () => {
    const right = { estimate: 6, variance: 4.155555556, leanDown: 5, leanUp: 21.2433198 };
    expect(output.read(0)).toMatchObject(near(right));
    expect(output.read(1)).toMatchObject(near({ estimate: -6, leanDown: 21.2433198, leanUp: 5 }));
  });

  it.each([
    [0.25, { estimate: 4.388410033, variance: 4.155555556, leanDown: 32.22093015 }],
    [1, { estimate: -0.4463598686, variance: 17.90324545, leanDown: 59.44186029 }],
  ])('of the mean less %d standard deviations leans further down', (G, expected) => {
    expect(output.read(0, riskAdjustedMean(G))).toMatchObject(
      near({ ...expected, leanUp: 21.2433198 }),
    );
  });

  it('of steadiness leans only down, whichever side the tail is on', () => {
    const expected = {
      estimate: -3.72703122,
      variance: 2.135473039,
      leanDown: 40.25937044,
      leanUp: 0,
    };
    expect(output.read(0, steadiness)).toMatchObject(near(expected));
    expect(output.read(1, steadiness)).toMatchObject(near(expected));
  });

  it('of a true-or-false output leans less than one of the same shape', () => {
    // A share of 0.2 has a skewness of (1 − 2·0.2)/√(0.2·0.8) = 1.5.
    const leanOf = (event) => measured([mostly(0, 100, Array(20).fill(event))]).read(0).leanUp;
    expect(leanOf(1)).toBeCloseTo(1.5 * 1.5 + 0.5, 9);
    expect(leanOf(2)).toBeCloseTo(8 * 1.5 + 0.5, 9);
  });
});

describe('the reach', () => {
  it('is Student’s t, widened by the lean', () => {
    const reading = measured([skewed], { isConstrained: false }).read(0);
    expect(reachDown(reading, 6)).toBeCloseTo(14.18913359, 7);
    expect(reachUp(reading, 6)).toBeCloseTo(40.16445953, 7);
  });

  it('comes to √Z standard errors as n grows', () => {
    const reading = { n: 1e14, variance: 4, leanUp: 3, unseenUp: 0 };
    expect(reachUp(reading, 9)).toBeCloseTo(6, 5);
  });

  it.each([
    ['is exact', [mostly(3, 10)], { isExact: true }, 0, 0],
    ['is true or false', [mostly(0, 10), mostly(1, 10)], {}, 1, 1],
    ['has varied over a range of 22', [mostly(3, 499), skewed], {}, 660, 660],
    ['has so varied, at n = 500', [mostly(3, 500), skewed], {}, 22, 22],
    ['has not varied, at n = 29', [mostly(3, 29), mostly(7, 29)], {}, Infinity, Infinity],
    ['has not varied, at n = 30', [mostly(3, 30)], {}, Infinity, 0],
    ['has not varied, at n = 500', [mostly(3, 500)], {}, 0, 0],
    ['is constrained and has only been 0', [mostly(0, 500)], {}, 1, 1],
    ['is the objective and has only been 0', [mostly(0, 500)], { isConstrained: false }, 0, 0],
  ])('of a constant is J·Z/(2n), where the output %s', (_, samples, about, down, up) => {
    const reading = measured(samples, about).read(0);
    const Z = 2 * reading.n;
    expect([reachDown(reading, Z), reachUp(reading, Z)]).toEqual([down, up]);
  });

  it('of a sparse system’s risk-adjusted mean is infinite until n = 500', () => {
    const reachAt = (n) => reachUp(measured([mostly(3, n, [4])]).read(0, riskAdjustedMean(1)), 6);
    expect(reachAt(499)).toBe(Infinity);
    expect(reachAt(500)).toBeLessThan(Infinity);
  });
});

it.each([
  ['9 events among 100', mostly(0, 100, skewed.slice(1)), true],
  ['10 events among 100', mostly(0, 100, skewed), false],
  ['9 events below the usual value', mostly(50, 100, skewed.slice(1)), true],
  ['events on both sides of it', mostly(0, 100, [-1, 1]), false],
  ['4 events among 9', mostly(0, 9, [1, 2, 3, 4]), true],
  ['4 events among 8', mostly(0, 8, [1, 2, 3, 4]), false],
])('tells whether a system with %s is sparse', (_, sample, expected) => {
  expect(measured([sample]).read(0, steadiness).isSparse).toBe(expected);
});

it.each([
  // (Σd)²/Σd² is 136²/10,204 = 1.8 here, and 50²/584 = 4.3 for `skewed`.
  ['one far value among ten', [0, 1, 2, 3, 4, 5, 6, 7, 8, 100], [0, Infinity]],
  ['its mirror image', [0, -1, -2, -3, -4, -5, -6, -7, -8, -100], [Infinity, 0]],
  ['an ordinary skew', skewed, [0, 0]],
  ['exactly ten events', mostly(0.1, 49, Array(10).fill(0.7)), [0, 0]],
])('waits for the tail of a lopsided system only: %s', (_, sample, expected) => {
  const { unseenDown, unseenUp } = measured([sample], { isConstrained: false }).read(0);
  expect([unseenDown, unseenUp]).toEqual(expected);
});

it('waits for the tail of an ordinary skew too, where the output has a limit', () => {
  expect(measured([skewed]).read(0).unseenUp).toBe(Infinity);
});

describe('the depth', () => {
  it('starts from 2.1·ln(1/p) − 1.3, and at least 1', () => {
    expect([0.05, 0.001, 0.5].map((p) => baseDepth(p))).toEqual(
      [4.991037774, 13.20628609, 1].map((value) => expect.closeTo(value, 7)),
    );
  });

  it.each([
    [0, 0, 4.991037774],
    [1, 2, 4.991037774],
    [200, 2, 10.57233386],
    [1e15, 1, 18.93144359],
    [1, 0, 18.93144359],
  ])('at V = %d and V* = %d is %d', (variance, finalVariance, expected) => {
    expect(depth(baseDepth(0.05), variance, finalVariance)).toBeCloseTo(expected, 7);
  });
});

describe('the test of a pair', () => {
  const seen = { estimate: 0, unseenDown: 0, unseenUp: 0 };
  const a = { ...seen, n: 100, variance: 0.01, leanDown: 1, leanUp: 2 };
  const b = { ...seen, n: 400, variance: 0.03, leanDown: 0.5, leanUp: 3 };
  const test = new MarginTest(0.5, { inner: 0.01, outer: 0.005 });

  it('shares the depth in proportion to variance', () => {
    const inner = { below: 0.7228200754, above: 0.6753174922 };
    const outer = { below: 0.7866250298, above: 0.7313377455 };
    expect(test.margins(a, b, 'inner')).toMatchObject(near(inner));
    expect(test.margins(a, b, 'outer')).toMatchObject(near(outer));
  });

  it.each([
    [0.79, 'BETTER'],
    [0.78, 'NO_WORSE'],
    [0.23, 'NO_WORSE'],
    [0.22, 'OPEN'],
    [-0.17, 'OPEN'],
    [-0.18, 'NO_BETTER'],
    [-0.73, 'NO_BETTER'],
    [-0.74, 'WORSE'],
  ])('with those margins takes a difference of %d for %s', (estimate, outcome) => {
    expect(test.outcome({ ...a, estimate }, b)).toBe(outcomes[outcome]);
  });

  it('calls a sure difference inside the zone equal, and wants no more of either', () => {
    const precise = [0.3, 0].map((estimate) => ({ ...a, estimate, variance: 1e-6 }));
    expect(test.outcome(...precise)).toBe(outcomes.EQUAL);
    expect(test.wants(...precise)).toEqual([false, false]);
  });

  it('wants the noisier system, or both if they are alike', () => {
    expect(test.wants(a, { ...a, variance: 0.04 })).toEqual([false, true]);
    expect(test.wants(b, b)).toEqual([true, true]);
  });
});

describe('the interval for a sample of fixed size', () => {
  const intervalOf = (sample) => skewedMeanInterval(Float64Array.from(sample), 0.05);
  const about = (ends) => ends.map((end) => expect.closeTo(end, 5));

  it('is Student’s, widened by the lean', () => {
    // With R's qt and qnorm.
    expect(intervalOf(skewed)).toEqual(about([-3.375035706, 30.850331241]));
  });

  it('is Wilson’s for a share', () => {
    // R: prop.test(3, 20, correct = FALSE)
    expect(intervalOf(mostly(0, 20, [1, 1, 1]))).toEqual(about([0.0523687459, 0.3604188647]));
  });

  it.each([
    [0.02, 0.02],
    [0.1, 0.02],
    [0, 0.1],
    [0.3, 0.2],
  ])('covers a difference of shares that is 1 with chance %d and −1 with %d', (up, down) => {
    // The exact coverage, over every sample of 30. No such interval reaches 95% at all chances.
    const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));
    const term = (chance, count) => chance ** count / factorial(count);
    let coverage = 0;
    for (let ups = 0; ups <= 30; ups++) {
      for (let downs = 0; ups + downs <= 30; downs++) {
        const sample = mostly(0, 30, [...Array(ups).fill(1), ...Array(downs).fill(-1)]);
        const [low, high] = differenceInterval(Float64Array.from(sample), 0.05);
        if (low > up - down || high < up - down) continue;
        const ties = term(1 - up - down, 30 - ups - downs);
        coverage += factorial(30) * term(up, ups) * term(down, downs) * ties;
      }
    }
    expect(coverage).toBeGreaterThan(0.94);
  });
});
