import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.js';
import { lines, range, read, readInputs, refusal, refusalOf } from './support.js';
import { valuesOf, written } from './support.js';

const HEADER = 'system,replication,value';

describe('replication numbers', () => {
  it('order the observations, from 0 or 1, through any shuffle, repeats and cut into files', async () => {
    const folder = scratchFolder();
    const logs = fc.tuple(fc.integer({ min: 1, max: 200 }), fc.nat(1)).chain(([count, origin]) => {
      const rows = range(count).flatMap((at) => [
        `a,${at + origin},${at}.5`,
        `b,${at + origin},-${at}.5`,
      ]);
      const all = [...rows, ...rows.filter((_, at) => at % 7 === 0)];
      return fc.record({
        count: fc.constant(count),
        rows: fc.shuffledSubarray(all, { minLength: all.length }),
        cut: fc.integer({ min: 1, max: all.length - 1 }),
      });
    });
    await fc.assert(
      fc.asyncProperty(logs, async ({ count, rows, cut }) => {
        const files = { x: lines(HEADER, rows.slice(0, cut)), y: lines(HEADER, rows.slice(cut)) };
        const a = range(count).map((at) => at + 0.5);
        const { values } = await readInputs(written(files, folder));
        expect(values).toEqual({ a, b: a.map((value) => -value) });
      }),
      { seed: 5, numRuns: 60 },
    );
  });

  it('count from 0 even if that comes last in a large file', async () => {
    const rows = range(20_000, 1).map((at) => `a,${at},${at}`);
    const { a } = await valuesOf(lines(HEADER, rows, 'a,0,0'));
    expect(a).toEqual(range(20_001));
  });

  it('count from 0 in a stream that has many rows before its first in order', async () => {
    const rows = range(40)
      .map((at) => `a,${at + 1},${at + 1}`)
      .toSpliced(1, 1);
    const stream = Readable.from([lines(HEADER, rows), 'a,2,2\na,0,0\n']);
    expect((await readInputs(stream)).values.a).toEqual(range(41));
  });

  it('order the rows of a wide table, whose columns may be short', async () => {
    expect(await valuesOf(',a,b\n2,3.5,\n0,1.5,7\n1,2.5,8\n')).toEqual({
      a: [1.5, 2.5, 3.5],
      b: [7, 8],
    });
  });

  it('that run across all systems give the order too', async () => {
    const text = lines('run,system,value', '3,a,30', '2,b,20', '1,a,10', '6,b,60', '4,b,40');
    expect(await valuesOf(text)).toEqual({ a: [10, 30], b: [20, 40, 60] });
  });

  it.each([
    [['a,1,5', 'a,2,6', 'a,4,7'], 'replication 3 of design "a" is missing', 1],
    [['a,0,5', 'b,1,6'], 'replication 0 of design "b" is missing', 1],
    [['a,70,5', 'a,200,6'], 'replication 1 of design "a" is missing', 198],
  ])('name the gap in %j, or close it when asked', async (rows, gap, absent) => {
    expect(await refusal(lines(HEADER, rows))).toContain(`runs.csv: ${gap}`);
    const { entries, notes } = await read(lines(HEADER, rows), { skipMissing: true });
    expect(entries.flatMap(([, values]) => values)).toEqual(range(rows.length, 5));
    expect(notes).toContain(`dropped ${absent} missing`);
  });

  it.each([0, 1, 9])('name a conflicting duplicate of %i', async (number) => {
    const text = lines(HEADER, 'a,0,1', 'a,1,1', 'a,9,1', `a,${number},1.0000000001`);
    expect(await refusal(text)).toContain(
      `line 5: replication ${number} of design "a" came before`,
    );
    expect((await valuesOf(text, { rowOrder: true })).a).toHaveLength(4);
  });

  it.each(['1.5', '-1', 'two'])('are refused if one is %s', async (cell) => {
    const text = lines(HEADER, 'a,1,5', `a,${cell},6`);
    expect(await refusal(text)).toContain(`line 3: "${cell}" in column "replication" is not`);
  });

  it('are carried on by a file that has none', async () => {
    const files = { x: lines(HEADER, 'a,2,6', 'a,1,5'), y: 'system,value\na,7\n' };
    expect(await valuesOf(files)).toEqual({ a: [5, 6, 7] });
  });
});

describe('a missing response', () => {
  it.each(['', 'NA', 'NaN', 'Infinity', '#DIV/0!', 'timed out', '0x10', '1e999'])(
    '%j is refused with its place, or dropped and counted',
    async (cell) => {
      const text = lines(
        'system,rep,wait',
        `a,1,${cell}`,
        'a,2,5',
        'b,1,6',
        `b,2,${cell}`,
        'b,3,7',
      );
      expect(await refusal(text)).toMatch(/runs.csv line 2: .* in column "wait" .*--skip-missing/);
      const { values, notes } = await read(text, { skipMissing: true });
      expect(values).toEqual({ a: [5], b: [6, 7] });
      expect(notes).toContain('dropped 2 missing observations');
    },
  );

  it('is not the end of a shorter column', async () => {
    const { values, notes } = await read('a,b,c\n1,2,3\n4,,6\n7\n', { skipMissing: true });
    expect(values).toEqual({ a: [1, 4, 7], b: [2], c: [3, 6] });
    expect(notes).not.toContain('dropped');
  });

  it.each([
    'a,b\n5,6\n5,\n5,7\n',
    'rep,a,b\n1,5,6\n2,5,\n3,5,7\n',
    'rep,a,b\n3,5,7\n2,5,\n1,5,6\n',
  ])('is a blank within a column, as in %j', async (text) => {
    expect(await refusal(text)).toContain('line 3: the cell in column "b" is empty');
    const { values, notes } = await read(text, { skipMissing: true });
    expect(values.b).toEqual([6, 7]);
    expect(notes).toContain('dropped 1 missing observation');
  });

  it('is not a number in accounting dress, which is never dropped', async () => {
    expect(await refusal('a,b\n1,2\n(4.5),3\n', { skipMissing: true })).toContain(
      'line 3: "(4.5)" in column "a" is not a plain number',
    );
  });
});

it('refuses a file that is given twice', async () => {
  const [path] = written('a,b\n1,2\n');
  expect(await refusalOf(readInputs([path, path]))).toContain('is given twice');
});
