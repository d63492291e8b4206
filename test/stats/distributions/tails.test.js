import { expect, it } from 'vitest';
import {
  binomialTail,
  normalTail,
  studentCritical,
  studentTail,
} from '../../../src/stats/distributions/tails.js';

// Every expected value is SciPy 1.17's, unless it is worked out here.
const expectDigits = (actual, expected) => expect(actual / expected).toBeCloseTo(1, 9);

it.each([
  [1, 0.15865525393145707],
  [3, 0.0013498980316300933],
  [5, 2.866515718791933e-7],
  [10, 7.61985302416047e-24],
  [30, 4.906713927147908e-198],
])('the normal tail keeps its relative accuracy at %d', (z, tail) => {
  expectDigits(normalTail(z), tail);
  expectDigits(normalTail(-z), 1 - tail);
});

it.each([
  [2, 1, 0.14758361765043326],
  [2.5, 7.3, 0.019825117332800214],
  [40, 4, 1.1670081613006339e-6],
  [5, 1e4, 2.9151633068313295e-7],
  [-1, 3, 0.8044988905221148],
  [0, 3, 0.5],
])("Student's tail is right at %d with %d degrees of freedom", (t, df, tail) => {
  expectDigits(studentTail(t, df), tail);
});

it.each([
  [0.025, 9, 2.2621571627982053],
  [1e-8, 2, 7071.067705799458],
  [1e-6, 500, 4.810085161637655],
])("Student's critical value is right at level %d with %d degrees of freedom", (alpha, df, t) => {
  expectDigits(studentCritical(alpha, df), t);
});

it('the binomial tail counts outcomes', () => {
  expectDigits(binomialTail(8, 10, 0.5), (45 + 10 + 1) / 1024);
  expect([binomialTail(0, 10, 0.5), binomialTail(11, 10, 0.5)]).toEqual([1, 0]);
});
