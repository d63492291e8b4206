import { appendFileSync, existsSync, linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withJournal } from '../../src/journal/with-journal.js';
import { select } from '../../src/streams/select.js';
import { valueOf } from '../fixtures/simulators/model.js';
import { root, scratchFile, scratchFolder } from '../support/cli.js';
import { essence, options, withOutputs } from '../support/model.js';
import { jsonLines } from '../support/processes.js';

const newPath = () => join(scratchFolder(), 'run.jsonl');
const nameOf = ({ system, replication }) => `${system} ${replication}`;
const namesIn = (path) => jsonLines(path).slice(1).map(nameOf);

/** Gives the result, the replications that were really run, and the notices. */
async function run(path, { simulate: model = valueOf, ...changes } = {}, extras = {}) {
  const [ran, notices] = [[], []];
  const simulate = (job) => (ran.push(nameOf(job)), model(job));
  const onNotice = (notice) => notices.push(notice);
  const selection = { ...options, ...changes, simulate };
  const result = await select(withJournal(path, selection, { ...extras, onNotice }));
  return { result: essence(result), ran, notices };
}

async function journalOf(changes, extras) {
  const path = newPath();
  await run(path, changes, extras);
  return path;
}

test('with more designs, only what is new is run, and only what is used is copied', async () => {
  const old = await journalOf({ systems: ['a', 'z', 'b'], firstStage: 40 });
  appendFileSync(old, '{"system":"a","repl');
  const before = readFileSync(old);
  const [fresh, path] = [await run(newPath()), newPath()];

  const { result, ran, notices } = await run(path, {}, { reuse: old });
  expect(result).toEqual(fresh.result);
  expect(ran).toEqual(fresh.ran.filter((name) => name.startsWith('c')));
  expect(namesIn(path)).toEqual(fresh.ran);
  expect(notices).toEqual([
    expect.stringMatching(/holds \d+ observations that this run can reuse/),
  ]);
  expect(readFileSync(old).equals(before)).toBe(true);
  expect(await run(path)).toMatchObject({ result, ran: [] });
});

test('several journals are reused without keeping one, and the first named is believed', async () => {
  const reuse = [
    await journalOf({ systems: ['a', 'b'], firstStage: 40 }),
    await journalOf({
      systems: ['b', 'c'],
      firstStage: 40,
      simulate: (job) => (job.system === 'b' ? -9 : valueOf(job)),
    }),
  ];
  const { result } = await run(newPath());
  expect(await run(undefined, {}, { reuse })).toMatchObject({ result, ran: [] });
});

test('a question about another output needs no new runs', async () => {
  const reuse = await journalOf({ ...withOutputs, firstStage: 40 });
  const question = { ...withOutputs, objective: 'lucky', delta: 0.9 };
  const { result } = await run(newPath(), question);
  expect(await run(undefined, question, { reuse })).toMatchObject({ result, ran: [] });
});

test('a replication is run again if its parameters differ, or it lacks an output in use', async () => {
  const lacking = (job) => ({ ...valueOf(job), ...(job.replication === 1 && { lucky: NaN }) });
  const reuse = await journalOf({ ...withOutputs, firstStage: 40, simulate: lacking });
  const systems = { ...withOutputs.systems, c: { mean: 0.7, label: '' } };
  const question = { ...withOutputs, systems, objective: 'lucky', delta: 0.9 };
  const fresh = await run(newPath(), question);
  const { result, ran } = await run(newPath(), question, { reuse });
  expect(result).toEqual(fresh.result);
  expect(ran).toEqual(fresh.ran.filter((name) => /^c| 1$/.test(name)));
});

test('nothing is taken from a journal of numbers for a question about an output', async () => {
  const systems = { a: {}, b: {} };
  const question = { systems, objective: 'wait', simulate: ({ seed }) => ({ wait: seed % 2 }) };
  const { notices } = await run(undefined, question, { reuse: await journalOf() });
  expect(notices).toEqual([expect.stringContaining('has all of the outputs ["wait"]')]);
});

test('a version 1 journal is reused', async () => {
  const reuse = join(root, 'test/fixtures/journals/version-1.jsonl');
  const question = { delta: 0.5, seed: 7 };
  const { result } = await run(newPath(), question);
  expect(await run(undefined, question, { reuse })).toMatchObject({ result, ran: [] });
});

test.each([
  [{ seed: 7 }, 'other seeds, as it was run with --seed 7.'],
  [{ commonRandomNumbers: true }, 'as it was run with --common-random-numbers.'],
  [{ systems: ['x', 'y'] }, "none of its observations is of one of this run's designs"],
])('nothing is taken from a run with %j, and it says why', async (changes, reason) => {
  const fresh = await run(newPath());
  expect(await run(undefined, {}, { reuse: await journalOf(changes) })).toEqual({
    ...fresh,
    notices: [expect.stringContaining(reason)],
  });
});

test('reusing what another model gave earns a warning', async () => {
  const reuse = await journalOf({}, { model: 'one' });
  const noticesAs = async (model) => (await run(undefined, {}, { reuse, model })).notices;
  expect(await noticesAs('one')).toHaveLength(1);
  expect((await noticesAs('two'))[1]).toContain('The model has changed');
});

test.each([
  ['is missing', newPath, 'cannot reuse the journal'],
  ['is a folder', scratchFolder, 'not a regular file'],
  ['is a table', () => scratchFile('runs.csv', 'system,value\na,1\n'), 'is not a journal'],
])('a file that %s is refused before a journal is begun', async (_name, reuse, cause) => {
  const path = newPath();
  await expect(run(path, {}, { reuse: reuse() })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(cause),
  });
  expect(existsSync(path)).toBe(false);
});

test("a run's own journal is not reused, under any name", async () => {
  const path = await journalOf();
  linkSync(path, `${path}.link`);
  await expect(run(path, {}, { reuse: `${path}.link` })).rejects.toThrow('both reused and written');
});

test('a path that was left out by mistake does not lose the journal in silence', async () => {
  await expect(run(undefined)).rejects.toThrow('reuse is required');
});
