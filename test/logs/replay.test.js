import { appendFileSync, writeFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { firstValueFrom, lastValueFrom } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readLog, replay } from '../../src/node.js';
import { lines, range, refusalOf, rounds, wobble, written } from './support.js';

const KN = { procedure: 'kn', goal: 'max', delta: 0.1 };
const HEADER = 'system,value';
const resultOf = (inputs, options) => lastValueFrom(replay(inputs, { ...KN, ...options }));
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

function pipe(...text) {
  const stream = new PassThrough();
  stream.write(lines(...text));
  return stream;
}

describe('a file', () => {
  const early = rounds({ a: 0, b: 5 }, 20_000);

  it('is searched to its end for systems', async () => {
    const result = await resultOf(written(lines(HEADER, early, rounds({ c: 9 }, 30))));
    expect(result).toMatchObject({ status: 'decided', selected: ['c'] });
  });

  it('is undecided if a late system has too few rows', async () => {
    const result = await resultOf(written(lines(HEADER, early, 'c,9')));
    expect(result.status).toBe('undecided');
    expect(result.pending).toEqual([{ system: 'c', from: 1, count: 19 }]);
  });

  it('is not refused for a bad cell that comes after the decision', async () => {
    const [short] = written(lines(HEADER, early.slice(0, 60), 'a,NA', 'Done.'));
    expect((await resultOf(short)).selected).toEqual(['b']);
  });

  it('is refused for one that comes before', async () => {
    const paths = written(lines(HEADER, early.slice(0, 10), 'a,NA', early));
    expect(await refusalOf(resultOf(paths))).toContain('line 12: "NA"');
  });

  it('is refused for a late conflict with a value that the decision would use', async () => {
    const rows = range(9000).flatMap((at) => [`a,${wobble(0, at)},${at}`, `b,5,${at}`]);
    const paths = written(lines('system,value,replication', rows, 'a,99,3'));
    expect(await refusalOf(resultOf(paths))).toContain('replication 3 of design "a"');
  });

  it.each([
    ['given', lines(HEADER, early), { systems: ['a', 'b'] }],
    [
      'in its header',
      lines(
        'a,b',
        range(40_000).map((at) => `${wobble(0, at)},5.5`),
      ),
      {},
    ],
  ])('is read no further than the decision when the systems are %s', async (_, text, options) => {
    // Reading as far as the open quote would fail.
    const result = await resultOf(written(`${text}"never closed\n`), options);
    expect(result.selected).toEqual(['b']);
    expect(result.observations.received).toBeLessThan(20_000);
  });

  it('gives one result whether it is sorted, interleaved, or completed in a second file', async () => {
    const rows = rounds({ a: 0, b: 0.05, c: -0.1 }, 2000);
    const sorted = rows.toSorted((x, y) => x.charCodeAt(0) - y.charCodeAt(0));
    const outcome = async (files) => {
      const { observations, ...result } = await resultOf(written(files));
      return { ...result, used: observations.used };
    };
    const whole = await outcome(lines(HEADER, rows));
    expect(whole.status).toBe('decided');
    expect(whole.used).toBeGreaterThan(3 * 20);
    expect(await outcome(lines(HEADER, sorted))).toEqual(whole);
    const halves = { x: lines(HEADER, rows.slice(0, 10)), y: lines(HEADER, rows.slice(10)) };
    expect(await outcome(halves)).toEqual(whole);
  });

  it('warns in the result that observations were dropped', async () => {
    const paths = written(lines(HEADER, 'a,NA', early.slice(0, 60)));
    const { warnings } = await resultOf(paths, { skipMissing: true });
    expect(warnings.map(({ code }) => code)).toContain('dropped-observations');
  });

  it('is refused if it has one system', async () => {
    expect(await refusalOf(resultOf(written('system,value\na,1\n')))).toContain('has only "a"');
  });
});

describe('a pipe', () => {
  it('decides while it is open, says which systems it assumed, and is closed', async () => {
    const notes = [];
    const stream = pipe(HEADER, rounds({ a: 0, b: 5 }, 20));
    const result = await resultOf(stream, { onNote: (note) => notes.push(note) });
    expect(result.selected).toEqual(['b']);
    expect(notes.join()).toMatch(/cycled through "a", "b".*--systems/);
    expect(stream.destroyed).toBe(true);
  });

  it('waits to its end when the rows are sorted by system', async () => {
    const stream = pipe(HEADER, rounds({ a: 0 }, 30), rounds({ b: 5 }, 30));
    const result = resultOf(stream);
    await until(() => expect(stream.readableLength).toBe(0));
    await sleep(50);
    stream.end(lines(rounds({ c: 9 }, 30)));
    expect((await result).selected).toEqual(['c']);
  });

  it('refuses a system that turns up after the rows have cycled', async () => {
    const stream = pipe(HEADER, rounds({ a: 0, b: 5 }, 8));
    const result = resultOf(stream, { onNote: () => stream.write('c,9\n') });
    expect(await refusalOf(result)).toMatch(/line 18: design "c" turned up .* --systems/);
  });

  it('says so while it waits for a system that was named', async () => {
    const stream = pipe(HEADER, rounds({ a: 0, b: 5 }, 30));
    const onNote = vi.fn(() => stream.end());
    const result = resultOf(stream, { systems: ['a', 'bee'], onNote });
    expect(await refusalOf(result)).toBe('the log has no design "bee"; it has "a", "b"');
    expect(onNote).toHaveBeenCalledWith('waiting for "bee"; the log has "a", "b"');
  });

  it('counts replications from 1 without waiting for a 0', async () => {
    const rows = range(20, 1).flatMap((at) => [`a,${wobble(0, at)},${at}`, `b,5,${at}`]);
    expect((await resultOf(pipe('system,value,replication', rows))).selected).toEqual(['b']);
  });

  it('is told of bad options without waiting for its systems', async () => {
    const stream = pipe(HEADER, rounds({ a: 0 }, 30));
    expect(await refusalOf(resultOf(stream, { goal: undefined }))).toMatch(/^goal is required/);
  });

  it('ends undecided when the signal aborts', async () => {
    const controller = new AbortController();
    const events = [];
    replay(pipe(HEADER, rounds({ a: 0, b: 5 }, 8)), { ...KN, signal: controller.signal }).subscribe(
      (event) => events.push(event),
    );
    await until(() => expect(events).not.toEqual([]));
    controller.abort();
    expect(events.at(-1)).toMatchObject({ type: 'decide', reason: 'cancelled' });
  });

  it("fails with the signal's reason if that is before any system", async () => {
    const signal = AbortSignal.timeout(20);
    await expect(resultOf(new PassThrough(), { signal })).rejects.toHaveProperty(
      'name',
      'TimeoutError',
    );
  });

  it('is closed when a reader of its batches unsubscribes', async () => {
    const stream = pipe(HEADER, rounds({ a: 0, b: 5 }, 8));
    expect((await firstValueFrom(readLog(stream))).system).toBe('a');
    expect(stream.destroyed).toBe(true);
  });
});

describe('a followed file', () => {
  it('gives a line only once it is whole', async () => {
    const [path] = written(
      `${lines(
        HEADER,
        range(9).map(() => 'a,7'),
      )}a,12`,
    );
    const values = [];
    const reading = readLog(path, { follow: true }).subscribe((batch) =>
      values.push(...batch.values),
    );
    onTestFinished(() => reading.unsubscribe());
    await until(() => expect(values).toHaveLength(9));
    await sleep(250);
    appendFileSync(path, '3.5\n');
    await until(() => expect(values.slice(9)).toEqual([123.5]));
  });

  it('is first read as far as it goes, for its systems', async () => {
    const paths = written(
      lines(HEADER, rounds({ a: 0, b: 5 }, 20_000), rounds({ c: 9, a: 0 }, 30)),
    );
    expect((await resultOf(paths, { follow: true })).selected).toEqual(['c']);
  });

  it('is refused if it is cut short', async () => {
    const [path] = written(lines(HEADER, rounds({ a: 0, b: 5 }, 8)));
    const result = resultOf(path, { follow: true, onNote: () => writeFileSync(path, '') });
    expect(await refusalOf(result)).toContain('cut short');
  });

  it('is refused in a format that is read whole', async () => {
    const paths = written(
      lines(
        'RunId,iteration,Step,n,y',
        range(9).map((at) => `${at},0,1,${at},2.5`),
      ),
    );
    expect(await refusalOf(resultOf(paths, { follow: true }))).toMatch(/--follow .* Mesa/);
  });
});
