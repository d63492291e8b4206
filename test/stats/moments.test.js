import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Moments } from '../../src/stats/index.js';
import { describe as twoPass } from '../machines/twins/plain-run.js';

const series = fc
  .array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 3, maxLength: 200 })
  .filter((values) => new Set(values).size > 1)
  .map((values) => values.map((value) => value / 1024));

it('agrees with two passes over the data, even at an offset of 10⁹', () => {
  const property = fc.property(series, fc.constantFrom(0, 1e9), (values, offset) => {
    const expected = twoPass(values);
    const moments = Moments.of(values.map((value) => value + offset));
    expect(moments.mean - offset).toBeCloseTo(expected.mean, 6);
    expect(moments.variance / expected.variance).toBeCloseTo(1, 9);
    expect(moments.skewness).toBeCloseTo(expected.skewness, 7);
    expect(moments.kurtosis).toBeCloseTo(expected.kurtosis, 7);
  });
  fc.assert(property, { seed: 1 });
});

it('is the same to the last bit one value at a time', () => {
  const property = fc.property(series, (values) => {
    expect(values.reduce((moments, value) => moments.add(value), new Moments())).toEqual(
      Moments.of(values),
    );
  });
  fc.assert(property, { seed: 2 });
});

it('gives a constant series a variance of exactly 0', () => {
  expect(Moments.of(Array(1000).fill(0.1))).toMatchObject({ mean: 0.1, variance: 0 });
});

it('gives von Neumann’s autocorrelation', () => {
  // By hand: the squared steps sum to 3 and M₂ is 5.
  expect(Moments.of([1, 2, 3, 4]).autocorrelation).toBeCloseTo(1 - 3 / 10, 12);
});
