import { describe, expect, it } from 'vitest';
import { scratchFile, seqsel } from '../../support/cli.js';
import { lessin } from '../../support/fixed-sample.js';

function log(data) {
  const rows = Object.entries(data).flatMap(([name, values]) =>
    values.map((value) => `${name},${value}\n`),
  );
  return `system,value\n${rows.join('')}`;
}

const three = { ...lessin, c: lessin.a.map((_, at) => 9 + ((at * 7) % 10) / 10) };
const compare = (data, ...flags) => seqsel(['compare', '-', ...flags], { input: log(data) });

describe('seqsel compare', () => {
  it('prints the systems best first, the pairs that differ and a conclusion', async () => {
    const { status, stdout } = await seqsel([
      'compare',
      scratchFile('runs.csv', log(three)),
      '--goal',
      'min',
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^design +n +mean +95% interval +sd +P\(best\) +subset\na +10 +0\.9006 .* 67\.0% +yes\nb .*\nc .* no\n/,
    );
    expect(stdout).toContain('Welch-type screen');
    expect(stdout).toMatch(/2 of 3.*Games–Howell.*\nbetter.*\na +c .*\nb +c /);
    expect(stdout).toMatch(/the lowest mean belongs to "a" or "b".*\n$/);
  });

  it('prints JSON with every system in listing order and every pair that differs', async () => {
    const { systems, pairs } = JSON.parse((await compare(three, '--goal', 'max', '--json')).stdout);
    expect(systems.map(({ name, inSubset }) => [name, inSubset])).toEqual([
      ['a', false],
      ['b', false],
      ['c', true],
    ]);
    // Ten values 0.1 apart have variance 0.01·10·11/12.
    expect(systems[2]).toMatchObject({
      n: 10,
      mean: expect.closeTo(9.45),
      sd: expect.closeTo(Math.sqrt(1.1 / 12), 9),
      probabilityBest: expect.closeTo(1, 12),
    });
    expect(pairs.differing.map(({ better, worse }) => better + worse)).toEqual(['cb', 'ca']);
  });

  it('prints valid JSON for more than ten thousand pairs', async () => {
    const constants = Object.fromEntries(
      Array.from({ length: 150 }, (_, at) => [`s${at}`, [at, at]]),
    );
    const { pairs } = JSON.parse((await compare(constants, '--goal', 'max', '--json')).stdout);
    expect(pairs.differing).toHaveLength((150 * 149) / 2);
  });

  it('reaches the tests, the candidate and the quantiles by flags', async () => {
    const flags = '--goal max --systems a,b --test rank-sum,ordered --candidate b --quantile 0.5';
    const { stdout } = await compare(three, ...flags.split(' '));
    expect(stdout).toMatch(/rank-sum +U = 33, exact +0\.2176 +0\.9048 +0\.1088\n/);
    expect(stdout).toMatch(/ordered +L = 9 of 10 +0\.3636 +0\.9091 +0\.1818\n/);
    expect(stdout).toContain('There is no evidence that "b" is better than any other.');
    expect(stdout).toMatch(/\nb .* 0\.8555 +0\.4838 to 2\.196\n/);
  });

  it('keeps warnings off standard output, and a name from driving the terminal', async () => {
    const { stdout, stderr } = await compare(
      { 'a\u001b[2J\u009b': [1, 1], b: [2, 3] },
      '--goal',
      'min',
    );
    expect(stderr).toMatch(/^warning \(zero-variance\): .*gave the same value/m);
    expect(stdout).not.toContain('gave the same value');
    expect(stdout).toContain('a\\u001b[2J\\u009b');
    expect(
      [...(stdout + stderr)].filter((character) => '\u001b\u009b'.includes(character)),
    ).toEqual([]);
  });

  it('reports every problem with the flags before reading any file', async () => {
    const { status, stderr } = await seqsel(['compare', 'absent.csv', '--alpha', '5']);
    expect(status).toBe(2);
    expect(stderr).toMatch(/--goal is required.*\n.*--alpha must be/);
  });
});
