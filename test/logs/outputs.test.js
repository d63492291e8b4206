import { Readable } from 'node:stream';
import { from, lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { selectBest } from '../../src/index.js';
import { replay } from '../../src/node.js';
import { fixture, lines, range, refusalOf, rounds, wobble, written } from './support.js';

const DESIGNS = { two: [100, 14], three: [150, 8], four: [200, 5] };
const HEADER = 'policy,rep,cost,wait,late';
const QUESTION = {
  goal: 'min',
  objective: 'cost',
  delta: 10,
  exact: ['cost'],
  constraints: [
    { output: 'wait', atMost: 10 },
    { output: 'late', atMost: 0.5, tolerance: 0.2 },
  ],
};

const runs = range(120).flatMap((rep) =>
  Object.entries(DESIGNS).map(([system, [cost, wait]]) => {
    return { system, rep, cost, wait: wobble(wait, rep * cost), late: (rep * wait) % 7 === 3 };
  }),
);
const rowsOf = (some, spell = String) =>
  some.map(({ system, rep, cost, wait, late }) => [system, rep, cost, wait, spell(late)].join());
const log = (some = runs, spell) => lines(HEADER, rowsOf(some, spell));

/** How much has arrived at the decision depends on the order of the rows. */
const settled = ({ observations, ...result }) => ({ ...result, used: observations.used });
const replayed = (inputs, options) => lastValueFrom(replay(inputs, options)).then(settled);

/** The same replications, pushed without a log. */
function pushed(some) {
  const batches = some.map(({ system, cost, wait, late }) => {
    return { system, values: { cost: [cost], wait: [wait], late: [late] } };
  });
  const systems = Object.keys(DESIGNS);
  return lastValueFrom(from(batches).pipe(selectBest({ ...QUESTION, systems }))).then(settled);
}

describe('limits on other columns', () => {
  const late = (rep) => rep % 5 !== 0 || rep === 0;
  const capitalised = (truth) => (truth ? 'True' : 'False');
  it.each([
    ['one file', () => written(log())],
    ['TRUE', () => written(log(runs, (truth) => `${truth}`.toUpperCase()))],
    ['True', () => written(log(runs, capitalised))],
    ['rows sorted by cost', () => written(log(runs.toSorted((a, b) => a.cost - b.cost)))],
    ['rows in reverse', () => written(log(runs.toSorted((a, b) => b.rep - a.rep)))],
    ['rows that come twice', () => written(log([...runs.slice(0, 30), ...runs]))],
    ['a stream', () => Readable.from(log().split(/(?<=\n)/))],
    ['decimal commas', () => written(log().replaceAll(',', ';').replaceAll('.', ','))],
    ['a currency', () => written(log().replace(/,(100|150|200),(?=[\d.]+,[tf])/g, ',$$$1,'))],
    ['JSON Lines', () => written(lines(runs.map((run) => JSON.stringify(run))))],
    [
      'files with their columns in different orders',
      () =>
        written({
          'a.csv': log(runs.filter(({ rep }) => late(rep))),
          'b.csv': lines(
            'late,wait,cost,rep,policy',
            rowsOf(runs.filter(({ rep }) => !late(rep))).map((row) =>
              row.split(',').reverse().join(),
            ),
          ),
        }),
    ],
  ])('give the result of the same data pushed: %s', async (_, inputs) => {
    const expected = await pushed(runs);
    expect(expected).toMatchObject({ status: 'decided', selected: ['three'], objective: 'cost' });
    expect(await replayed(inputs(), QUESTION)).toEqual(expected);
  });

  it('keep or drop a replication whole', async () => {
    const lost = { 0: 'wait', 2: 'cost', 3: 'late', 5: 'row' };
    const damaged = runs
      .filter(({ rep }) => lost[rep] !== 'row')
      .map((run) => ({ ...run, [lost[run.rep]]: 'NA' }));
    const inputs = written(log(damaged));
    expect(await refusalOf(replayed(inputs, QUESTION))).toMatch(
      /line 2: "NA" in column "wait".*--skip-missing/,
    );
    const { warnings, ...result } = await replayed(inputs, { ...QUESTION, skipMissing: true });
    expect({ ...result, warnings: [] }).toEqual(await pushed(runs.filter(({ rep }) => !lost[rep])));
    expect(warnings).toMatchObject([{ code: 'dropped-observations' }]);
  });

  it('refuse a repeated replication that differs in any of them', async () => {
    const inputs = written(log([...runs, { ...runs[7], wait: 1 }]));
    expect(await refusalOf(replayed(inputs, QUESTION))).toContain('came before with another value');
  });

  it('take value and objective for one option', async () => {
    const inputs = written(log());
    const byValue = { ...QUESTION, objective: undefined, value: 'Cost' };
    expect(await replayed(inputs, byValue)).toEqual(await pushed(runs));
    expect(await refusalOf(replayed(inputs, { ...QUESTION, value: 'wait' }))).toContain('give one');
  });

  it('do not guess the objective, and list the columns', async () => {
    const inputs = written(log());
    const open = { ...QUESTION, objective: undefined };
    expect(await refusalOf(replayed(inputs, open))).toMatch(/"cost", "wait".*--value/);
    const constraints = [{ output: 'queue', atLeast: 1 }];
    expect(await refusalOf(replayed(inputs, { ...QUESTION, constraints }))).toMatch(
      /--at-least "queue" is not a column.*"cost", "wait", "late"/,
    );
  });

  it('read several scalars of OMNeT++', async () => {
    const run = (hosts, rep) =>
      `run r${hosts}-${rep}\nattr repetition ${rep}\nitervar hosts ${hosts}\n` +
      `scalar net delay ${wobble(hosts, rep)}\nscalar net loss ${wobble(9 / hosts, rep)}`;
    const inputs = written(
      lines(
        'version 3',
        range(20).flatMap((rep) => [1, 3].map((hosts) => run(hosts, rep))),
      ),
    );
    const constraints = [{ output: 'loss', atMost: 6 }];
    expect((await replayed(inputs, { goal: 'min', value: 'delay', constraints })).selected).toEqual(
      ['3'],
    );
  });

  it.each([
    ['a column for each design', () => written('a,b\n1.5,2.5\n1.7,2.1\n')],
    ['a row for each design', () => written('plan,rep1,rep2,rep3\na,1.5,2.5,1.1\nb,1.7,2.1,1.2\n')],
    ['one measure', () => written('system,metric,value\na,cost,1.5\nb,cost,2.5\n')],
    ['"times" alone', () => fixture('hyperfine.json')],
  ])('are refused with the cause: %s', async (cause, inputs) => {
    const options = { goal: 'min', constraints: [{ output: 'wait', atMost: 1 }] };
    expect(await refusalOf(replayed(inputs(), options))).toContain(cause);
  });
});

describe('one column', () => {
  it('is named in the result if the log names it', async () => {
    const rows = rounds({ a: 0, b: 5 }, 25);
    const objectiveOf = async (header) =>
      (await replayed(written(lines(header, rows)), { goal: 'min' })).objective;
    expect(await objectiveOf('plan,wait')).toBe('wait');
    expect(await objectiveOf('system,value')).toBeUndefined();
  });

  it('of true and false is a probability, but a stray TRUE is no number', async () => {
    const rows = range(8).flatMap((at) => [`a,${at < 2}`, `b,${at < 6}`]);
    const { systems } = await replayed(written(lines('system,late', rows)), { goal: 'min' });
    expect(systems.map(({ mean }) => mean)).toEqual([0.25, 0.75]);
    const stray = written('system,value\na,1.5\nb,2.5\na,TRUE\nb,2\n');
    expect(await refusalOf(replayed(stray, { goal: 'min' }))).toContain('"TRUE"');
  });

  it('is used to its end where no δ is given and nothing is decided sooner', async () => {
    const inputs = written(lines('system,value', rounds({ a: 0, b: 0.001, c: 0.002 }, 500)));
    expect(await replayed(inputs, { goal: 'min' })).toMatchObject({
      status: 'decided',
      used: 1500,
    });
  });

  it.each([
    ['plan,total cost', ['a,3', 'b,4']],
    ['system,Value', ['a,3', 'b,4']],
    [[], ['a,3', 'b,4']],
    ['a,b', ['3,4']],
  ])('can be listed as exact when a warning says so: %s', async (header, rows) => {
    const inputs = written(lines(header, Array(12).fill(rows).flat()));
    const [{ message }] = (await replayed(inputs, { goal: 'min' })).warnings;
    const exact = [/--exact ["']?(.*?)["']?\)/.exec(message)[1]];
    expect(await replayed(inputs, { goal: 'min', exact })).toMatchObject({
      selected: ['a'],
      gap: 0,
      warnings: [],
    });
  });
});
