import { describe, expect, it } from 'vitest';
import { compare } from '../../src/compare/compare.js';
import { conclusion } from '../../src/compare/conclusion.js';
import { checkOptions } from '../../src/compare/options.js';
import { comparisonText } from '../../src/compare/text/comparison.js';
import { createRandom } from '../../src/stats/index.js';
import { draw, expectClose, expectLevel, lessin } from '../support/fixed-sample.js';

function analyse(data, options = {}) {
  const samples = Object.entries(data).map(([name, values]) => ({
    name,
    values: Float64Array.from(values),
  }));
  return compare(samples, checkOptions({ goal: 'max', ...options }));
}

/** Normal samples for systems given as { name: [n, mean, sd] }. */
function normalData(systems, random = createRandom(1)) {
  const sample = ([n, mean, sd]) => draw(n, () => mean + sd * random.normal());
  return Object.fromEntries(Object.entries(systems).map(([name, spec]) => [name, sample(spec)]));
}

const plans = (length, make) =>
  Object.fromEntries(Array.from({ length }, (_, at) => [`plan ${at}`, make(at)]));
const codes = (data, options) => analyse(data, options).warnings.map(({ code }) => code);
const apart = normalData({ low: [12, 0, 1], high: [12, 30, 5], middle: [15, 10, 1] });

describe('a comparison', () => {
  it.each([
    ['avc', 0.33],
    ['bem', 0.3],
    ['kernel', 0.42278],
  ])("estimates P(best) by %s as in Lessin's example", (estimator, p) => {
    const { systems } = analyse(lessin, { estimator });
    expectClose(
      systems.map(({ probabilityBest }) => probabilityBest),
      [p, 1 - p],
      5,
    );
  });

  it('follows the goal in the subset, the pairs, the candidate and the tests', () => {
    const { high, low } = apart;
    const options = { candidate: 'low', test: ['welch-t'] };
    const [least, most] = ['min', 'max'].map((goal) =>
      analyse({ high, low }, { ...options, goal }),
    );
    expect([least.subset.systems, most.subset.systems]).toEqual([['low'], ['high']]);
    expect([least, most].map(({ pairs }) => pairs.differing[0].better)).toEqual(['low', 'high']);
    expect([least.candidate.outcome, most.candidate.outcome]).toEqual([
      'better-than-all',
      'no-evidence',
    ]);
    expect(least.tests[0].p.secondBetter).toBeLessThan(1e-6);
    expect(most.tests[0].p.firstBetter).toBe(least.tests[0].p.secondBetter);
  });

  it('pools no variances unless told to, and uses Games–Howell only on enough replications', () => {
    const methods = (data, options) => {
      const { subset, pairs, candidate } = analyse(data, { candidate: 'a', ...options });
      return [subset.method, pairs.method, candidate.method];
    };
    const short = { a: [1, 2, 3], b: [2, 3, 5] };
    expect(methods(lessin)).toEqual(['welch', 'games-howell', 'welch']);
    expect(methods(short)).toEqual(['welch', 'banerjee', 'conservative']);
    expect(methods(short, { sigma: [1] })).toEqual(['gupta', 'tukey-kramer', 'exact']);
    expect(methods(short, { sigma: [1, 2] })).toEqual(['welch', 'banerjee', 'slepian']);
  });

  it.each([
    [4, 3],
    [12, 5],
    [5, 10],
  ])('calls %d identical means of %d replications different no more often than α', (k, n) => {
    const design = plans(k, (at) => [n, 0, 1 + at]);
    expectLevel(
      0.05,
      1500,
      (random) => analyse(normalData(design, random)).pairs.differing.length > 0,
    );
  });

  it('runs those of all the tests that the sample sizes allow', () => {
    const names = (data) => analyse(data, { test: ['all'] }).tests.map(({ test }) => test);
    expect(names(lessin)).toHaveLength(6);
    expect(names({ a: [1, 2], b: [1, 2, 3] })).toEqual([
      'welch-t',
      'pooled-t',
      'rank-sum',
      'ordered',
    ]);
    expect(names({ a: [1], b: [2] })).toEqual(['rank-sum', 'ordered', 'randomization']);
  });

  it('gives null for what too little data cannot give', () => {
    const [single, few] = analyse({ a: [1], b: [1, 2, 3] }, { quantile: 0.75 }).systems;
    expect(single).toMatchObject({
      sd: null,
      interval: { low: null },
      inSubset: true,
      quantile: { estimate: null },
    });
    expect(few.quantile).toEqual({ estimate: 3, low: 1, high: null });
  });

  it.each([
    [{ subset: 'gupta' }, 'subset gupta needs the same number of replications'],
    [{ test: ['rank-sum'] }, 'test needs two designs, not 3'],
    [{ candidate: 'x' }, '"x" is not among the designs, which are "low", "high" and "middle"'],
    [{ candidate: 'low', sigma: [1, 2] }, 'sigma must give one number or 3, not 2'],
    [{ candidate: 'low', candidateMethod: 'slepian' }, 'without --sigma'],
    [{ quantile: 95 }, 'quantile must be between 0 and 1, not 95'],
  ])('refuses %o', (options, message) => {
    expect(() => analyse(apart, options)).toThrow(message);
  });

  it('leaves out the pairs past 2,000 systems, and refuses more than 10,000', () => {
    const many = (k) => plans(k, (at) => [at, at + 1]);
    expect(analyse(many(2001))).toMatchObject({
      pairs: null,
      warnings: [{ code: 'too-many-pairs' }],
    });
    expect(() => analyse(many(10_001))).toThrow('compare takes at most 10,000');
  });
});

describe('the warnings', () => {
  const { normal, uniform } = createRandom(2);
  const common = draw(30, normal);
  const coupled = { a: common, b: common.map((value) => value + 0.3 * normal()) };
  const plain = draw(60, normal);

  it('are silent on sound data', () => expect(codes(apart)).toEqual([]));

  it.each([
    ['single-observation', { a: [1], b: [1, 2] }],
    ['zero-variance', { a: [1, 1], b: [1, 2] }],
    ['non-normal', { plain, rare: plain.map((_, at) => (at % 20 === 9 ? 50 : uniform())) }],
    ['serial-correlation', { plain, sorted: draw(60, normal).sort((x, y) => x - y) }],
    ['unequal-variances', apart, { pairs: 'tukey-kramer' }],
    ['few-replications', { a: [1, 2], b: [1, 3] }, { pairs: 'games-howell' }],
    ['dependent-systems', coupled],
    ['unused-replications', apart, { estimator: 'bem' }],
    ['out-of-step', coupled, { estimator: 'bem', skipMissing: true }],
    ['quantile-out-of-reach', apart, { quantile: 0.99 }],
  ])('include %s where it applies', (code, data, options) => {
    expect(codes(data, options)).toEqual([code]);
  });
});

describe('the conclusion', () => {
  it.each([
    [apart, 'With 95% confidence, "high" has the highest mean.'],
    [{ a: [1, 2] }, '"a" is the only design, so there is nothing to compare it with.'],
    [
      lessin,
      'These replications are too few to rule out any design with 95% confidence; "b" leads so far.',
    ],
    [
      { ...lessin, c: [-9, -9.1, -9.2] },
      'the highest mean belongs to "b" or "a"; "b" leads so far',
    ],
    [{ a: [2, 2], b: [2, 2], c: [1, 1] }, '"a" and "b" share the highest mean'],
    [{ lottery: [0, 0, 0, 40], safe: [1, 2, 1, 2] }, '"safe" looks most likely to win (75.0%)'],
  ])('claims no more than the data shows (%#)', (data, sentence) => {
    expect(conclusion(analyse(data))).toContain(sentence);
  });
});

describe('the text', () => {
  it('fits on a screen or two for 1,051 systems with ties and zero variances', () => {
    const { uniform } = createRandom(1);
    // The first 40 always give 0.
    const counts = (at) => draw(50, () => Math.floor(uniform() * Math.floor(at / 20)));
    const comparison = analyse(plans(1051, counts), { goal: 'min' });
    const lines = comparisonText(comparison, {}).split('\n');
    expect(lines.length).toBeLessThan(50);
    expect(lines.join()).not.toMatch(/NaN|Infinity|null|undefined/);
    expect(lines).toContain('… and 1,036 more; --all shows them');
    expect(comparison.subset.systems).toHaveLength(40);
  });

  it('shows every system with --all', () => {
    const comparison = analyse(plans(40, (at) => [at, 100]));
    expect(comparisonText(comparison, { all: true }).match(/^plan /gm)).toHaveLength(40);
  });

  it('shows enough digits to tell close means apart', () => {
    const text = comparisonText(analyse({ a: [5000.11, 5000.13], b: [5000.51, 5000.53] }), {});
    expect(text).toMatch(/b +2 +5000\.52 .*\na +2 +5000\.12 /);
  });
});
