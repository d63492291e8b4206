// Only one measure is ever compared, and only over what the user would call one system.
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { lines, range, read, readInputs, refusal, valuesOf } from './support.js';
import { workbook } from './workbook.js';

const WOBBLE = [0.31, 0.07, 0.58, 0.22, 0.93, 0.45];
const around = (level) => WOBBLE.map((wobble) => level + wobble);
const COUNTS = [17, 12, 19, 11, 14, 12];
const rowsOf = (...columns) => range(6).map((at) => columns.map((column) => column[at]));
const table = (header, ...columns) => lines(header, rowsOf(...columns).map(String));

describe('a row for each system', () => {
  const AB = { a: [1.5, 2.5], b: [3.5, 4.5] };

  it.each([
    ['scenario,servers,Rep 1,Rep 2,seconds,rank', (name, [x, y]) => `${name},2,${x},${y},90.5,1`],
    [
      ',fit_time,params,split0_score,split1_score,mean_score',
      (name, [x, y], at) => `${at},0.${at}1,${name},${x},${y},${x + 0.5}`,
    ],
    ['plan,run10,run9,cost', (name, [x, y]) => `${name},${y},${x},700`],
    ['plan,1,2,cost', (name, [x, y]) => `${name},${x},${y},700`],
  ])('has only its numbered columns as replications under %s', async (header, write) => {
    const text = lines(
      header,
      Object.entries(AB).map(([name, values], at) => write(name, values, at)),
    );
    expect(await valuesOf(text)).toEqual(AB);
    expect(await valuesOf(text, { layout: 'rows' })).toEqual(AB);
  });

  it('is named by as many settings as it takes', async () => {
    const text = lines('servers,rule,rep1,rep2', '2,x,1,2', '2,y,3,4', '3,x,5,6');
    expect(await valuesOf(text)).toEqual({
      'servers=2 rule=x': [1, 2],
      'servers=2 rule=y': [3, 4],
      'servers=3 rule=x': [5, 6],
    });
    expect((await read(text, { system: 'rule' })).notes).toContain('differ in "servers"');
  });

  it('asks which of several families to read', async () => {
    const text = lines('plan,rep1_p50,rep1_p95,rep2_p50,rep2_p95', 'a,1,10,2,20', 'b,3,30,4,40');
    expect(await refusal(text)).toContain('they could be "rep#_p50", "rep#_p95"');
    expect(await valuesOf(text, { value: 'p95' })).toEqual({ a: [10, 20], b: [30, 40] });
  });

  it('is refused if its columns are neither numbered nor one measure', async () => {
    const text = lines('plan,Mon,Tue,cost', 'a,1.5,2.5,700', 'b,3.5,4.5,800');
    expect(await refusal(text, { layout: 'rows' })).toContain(
      '"Mon" and "cost" are not named as one',
    );
  });

  it('is a row for each measure where the files are the systems', async () => {
    const file = (wait) => lines('Statistic,Rep 1,Rep 2', `wait,${wait}`, 'cost,70,80');
    const files = { 'a.csv': file(AB.a), 'b.csv': file(AB.b) };
    expect(await refusal(files)).toContain('--where Statistic=wait');
    expect(await valuesOf(files, { where: { Statistic: 'wait' } })).toEqual(AB);
  });
});

describe('a column for each design', () => {
  it.each([
    [table('iters,fifo', COUNTS, COUNTS), '"iters" is named as a setting or a counter'],
    [table('NumDocks,gain', around(2), around(3)), '"NumDocks" is named as a setting'],
    [table('mean_wait,total_cost', around(2), around(3)), 'named as different measures'],
    [table('Kunden,Dauer', COUNTS, around(9)), '"Kunden" has only whole numbers'],
    [table('Dauer,Kosten', around(2), around(900)), '"Kosten" is over 100 times "Dauer"'],
    [
      table(['Inputs,,Results', 'x1,x2,x3'], around(2), around(3), around(4)),
      'header has two rows',
    ],
  ])('is refused where the columns are no systems: %#', async (text, reason) => {
    expect(await refusal(text)).toContain(reason);
    expect((await read(text, { layout: 'wide' })).entries[0][1]).toHaveLength(6);
  });

  it.each([
    ['baseline,extra staff', 3],
    ['shortest time,lowest cost', 3],
    ['2 servers,3 machines', 3],
    ['bubble_time,quick_time', 900],
    ['n_fifo,n_lifo', 3],
    ['cpu,gpu', 60],
  ])('is read under %s', async (header, level) => {
    const [a, b] = header.split(',');
    expect(await valuesOf(table(header, around(1), around(level)))).toEqual({
      [a]: around(1),
      [b]: around(level),
    });
  });

  const [old, next] = [around(5), around(3).reverse()];
  const derived = (combine) => old.map((value, at) => combine(value, next[at]).toFixed(2));

  it.each([
    ['difference', around(0)],
    ['Diff', derived((x, y) => y - x)],
    ['old - new', derived((x, y) => x - y)],
    ['speedup', derived((x, y) => x / y)],
  ])('leaves out the derived column %s', async (name, cells) => {
    const { values, notes } = await read(table(`old,new,${name}`, old, next, cells));
    expect(values).toEqual({ old, new: next });
    expect(notes).toContain(`not compared: column "${name}"`);
  });

  it('keeps a system called delta', async () => {
    expect((await valuesOf(table('alpha,beta,delta', old, next, around(4)))).delta).toEqual(
      around(4),
    );
  });
});

describe('a header of two rows', () => {
  const [a, b] = [around(40), around(50)];
  const days = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

  it.each([
    [
      workbook({ Runs: [['About', 'Results'], ['Day', 'a', 'b'], ...rowsOf(days, a, b)] }),
      { a, b },
    ],
    [table(['Rep,Wait,', ',a,b'], range(6, 1), a, b), { a, b }],
    [table(['a,b', 'wait,wait'], a, b), { 'a wait': a, 'b wait': b }],
    [table([',a,b', ',wait,wait', 'rep,,'], range(6), a, b), { 'a wait': a, 'b wait': b }],
  ])('is read: %#', async (content, expected) => {
    const { values, notes } = await read(content);
    expect(values).toEqual(expected);
    expect(notes).toContain('with a header of two rows');
  });

  it.each([
    table(['fifo,,lifo,', '0.5,0.9,0.5,0.9'], a, b, b, a),
    table(['fifo,lifo', '2,3'], a, b),
  ])('is named as the cause where the second holds settings: %#', async (text) => {
    expect(await refusal(text)).toContain('line 2: these numbers look like a second row');
  });
});

describe('a column of measures', () => {
  const log = (header, labels, scale = 1) =>
    lines(
      header,
      range(12).map(
        (at) => `${'ab'[at % 2]},${labels[at < 6 ? 0 : 1]},${(at + 1.5) * (at < 6 ? 1 : scale)}`,
      ),
    );

  it.each([
    ['system,metric,value', ['x', 'y']],
    ['system,variable,value', ['x', 'y']],
    ['system,GoalName,GoalValue', ['x', 'y']],
    ['system,what,result', ['mean wait', 'cost']],
    ['system,time_unit,took', ['ms', 'ns']],
    ['system,Kennzahl,value', ['Dauer', 'Kosten'], 100],
  ])('is never pooled under %s', async (header, labels, scale) => {
    const [text, column] = [log(header, labels, scale), header.split(',')[1]];
    expect(await refusal(text)).toMatch(new RegExp(`"${column}" shows different .*--where`));
    const where = { [column]: labels[0] };
    expect(await valuesOf(text, { where })).toEqual({ a: [1.5, 3.5, 5.5], b: [2.5, 4.5, 6.5] });
  });

  it('names no systems, unless that is asked for', async () => {
    const text = lines('rep,metric,value', '1,wait,2', '1,cost,3');
    expect(await refusal(text)).toContain('different measures: "wait", "cost"');
    expect(await valuesOf(text, { system: 'metric' })).toEqual({ wait: [2], cost: [3] });
  });

  it('is not a column of hospital units', async () => {
    expect((await valuesOf(log('system,unit,value', ['ICU', 'ER']))).a).toHaveLength(6);
  });

  /** The second label begins only after the rows that inference sees. */
  const sorted = (column, labels) =>
    lines(
      `system,${column},value`,
      range(30_000).map((at) => `${'ab'[at % 2]},${labels[at < 29_990 ? 0 : 1]},${at}`),
    );

  it('is found far down a file, and can be chosen there, in a file or a pipe', async () => {
    const text = sorted('metric', ['wait', 'cost']);
    expect(await refusal(text)).toContain('line 29992: column "metric" shows different measures');
    const where = { metric: 'cost' };
    const a = [29_990, 29_992, 29_994, 29_996, 29_998];
    expect((await valuesOf(text, { where })).a).toEqual(a);
    const chunks = text.match(/[^]{1,9000}/g);
    expect((await readInputs(Readable.from(chunks), { where })).values.a).toEqual(a);
  });

  it('is like a parameter, which gets its note far down too', async () => {
    expect((await read(sorted('load', [5, 6]))).notes).toContain(
      'line 29992: rows that differ in "load" count as one design',
    );
  });
});

describe('a parameter with one row for each setting', () => {
  it.each([
    ['threads', [1, 2, 3, 1, 2, 3]],
    ['items', [10, 100, 1000, 20, 200, 2000]],
    ['load', [0.9, 0.5, 0.7, 0.5, 0.7, 0.9]],
    ['params.seedling', [7, 3, '', 9, 4, 8]],
    ['input', ['red', 'green', 'blue', 'cyan', 'pink', 'grey']],
  ])('gets its note: %s', async (name, cells) => {
    const text = table(`system,${name},value`, [...'aaabbb'], cells, around(4));
    expect((await read(text)).notes).toContain(`rows that differ in "${name}" count as one design`);
  });

  it('is not another output', async () => {
    const text = table('system,lost,value', [...'aaabbb'], [0, 0, 1, 0, 2, 2], around(4));
    expect((await read(text)).notes).not.toContain('differ');
  });
});

describe('the where option', () => {
  const rows = [
    ['load', 'a', 'b'],
    [2, 1.5, 3.5],
    [3, 9, 9],
    [2, 2.5, 4.5],
  ];
  const records = rows.slice(1).map(([load, a, b]) => ({ load, a, b }));

  it.each([
    ['CSV', lines(rows.map(String))],
    ['xlsx', workbook({ Runs: rows })],
    ['JSON', JSON.stringify(records)],
    ['JSON Lines', lines(records.map((record) => JSON.stringify(record)))],
  ])('chooses rows of %s, and its column is then no system', async (_, content) => {
    expect(await valuesOf(content, { where: { Load: '2.0' } })).toEqual({
      a: [1.5, 2.5],
      b: [3.5, 4.5],
    });
  });

  it('passes over a file without such rows, and says so', async () => {
    const files = { x: 'system,site,value\na,n,1\n', y: 'system,site,value\na,s,2\n' };
    const { values, notes } = await read(files, { where: { site: 's' } });
    expect(values).toEqual({ a: [2] });
    expect(notes).toMatch(/x: no row has "s" in column "site"/);
  });

  it.each([
    [{ load: 4 }, 'no row has "4" in column "load", which holds "2", "3"'],
    [{ load: 3, a: 1.5 }, 'no row meets every --where at once'],
    [{ size: 4 }, 'runs.csv: --where "size" is not a column'],
    ['load=2', 'where must be columns with their values'],
  ])('is refused as %j', async (where, cause) => {
    expect(await refusal(lines(rows.map(String)), { where })).toContain(cause);
  });
});
