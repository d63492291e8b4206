import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { estimateScene } from '../../src/cli/estimate/scene.js';
import { view } from '../../src/cli/progress/view.js';
import { estimateMeans } from '../../src/index.js';
import { createRandom } from '../../src/stats/random/random.js';
import { root, scratchFile, scratchFolder, seqsel, startSeqsel } from '../support/cli.js';
import { startRedis, testWithRedis } from '../support/redis.js';

const model = () =>
  scratchFile(
    'ward.mjs',
    `import { createRandom } from ${JSON.stringify(join(root, 'dist/stats/index.js'))};
export function simulate({ system, seed }) {
  const random = createRandom(seed);
  return { wait: (system === 'b' ? 8 : 10) * Math.exp(0.5 * random.normal()), late: random.uniform() < 0.4 };
}`,
  );

const unwrapped = (text) => text.replaceAll(/\s+/g, ' ');
const json = async (args, options) => {
  const { status, stdout, stderr } = await seqsel(['estimate', ...args, '--json'], options);
  expect(stdout, stderr).not.toBe('');
  return { exit: status, stderr, ...JSON.parse(stdout) };
};

/** A table of `length` rows, each made by `row` from its number and a normal variate. */
function logOf(header, length, row) {
  const random = createRandom(5);
  const rows = Array.from({ length }, (_, at) => row(at, random.normal().toFixed(4) * 1, random));
  return [...(header ? [header] : []), ...rows, ''].join('\n');
}

describe('with a live model', () => {
  it('leads with a sentence for a methods section', async () => {
    const args = ['--model', model(), '--precision', '10%'];
    const [{ status, stdout }, { systems }] = await Promise.all([
      seqsel(['estimate', ...args]),
      json(args),
    ]);
    const [{ n, outputs }] = systems;
    const [, runs, mean, low, high] =
      /^Over (\d+) replications, the mean of wait was (\S+) \(95% confidence interval (\S+) to (\S+)\) and the mean of late was .*That meets a precision of ±10%\. Of the outputs, late needed the most runs\./
        .exec(unwrapped(stdout))
        .map(Number);
    expect([status, runs]).toEqual([0, n]);
    expect(mean).toBeCloseTo(outputs.wait.mean, 2);
    expect(low).toBeLessThanOrEqual(outputs.wait.interval[0]);
    expect(high).toBeGreaterThanOrEqual(outputs.wait.interval[1]);
    expect(high - low).toBeCloseTo(outputs.wait.interval[1] - outputs.wait.interval[0], 1);
    expect(stdout).not.toContain('--rarest');
  });

  it('names --rarest when the watch took most of the runs', async () => {
    const { stdout } = await seqsel(['estimate', '--model', model(), '--precision', 'wait=100']);
    expect(unwrapped(stdout)).toContain(
      'took 64 of the 74 runs; if the model has none, --rarest 1',
    );
  });

  it('gives the same on threads, and from a program', async () => {
    const path = model();
    const program = scratchFile(
      'ward.mjs',
      `import { createInterface } from 'node:readline';
import { simulate } from ${JSON.stringify(path)};
for await (const line of createInterface({ input: process.stdin }))
  console.log(JSON.stringify({ ...JSON.parse(line), value: simulate(JSON.parse(line)) }));`,
    );
    const ways = [
      ['--model', path],
      ['--model', path, '--workers', '2'],
      ['--exec', `node ${program}`, '--workers', '2'],
    ];
    const [first, ...others] = await Promise.all(
      ways.map((way) => json([...way, '--precision', '20%'])),
    );
    for (const { systems } of others) expect(systems).toEqual(first.systems);
  });

  testWithRedis('gives the same through Redis', async () => {
    const [path, { url }] = [model(), await startRedis()];
    startSeqsel(['worker', '--model', path, '--redis', url]);
    const { systems } = await json(['--redis', url, '--precision', '20%']);
    expect(systems).toEqual((await json(['--model', path, '--precision', '20%'])).systems);
  });

  it('resumes from a journal, which a later selection and a finer estimate can reuse', async () => {
    const journal = join(scratchFolder(), 'ward.jsonl');
    const live = ['--model', model(), '--systems', 'a,b'];
    const args = [...live, '--precision', '20%'];
    const stopped = await json([...args, '--journal', journal, '--max-observations', '50']);
    expect(stopped).toMatchObject({ exit: 3, reason: 'budget' });
    const resumed = await json([...args, '--journal', journal]);
    expect(resumed.stderr).toContain('which holds 50 observations');
    expect(resumed.systems).toEqual((await json(args)).systems);
    expect((await json([journal, '--precision', '20%'])).systems).toEqual(resumed.systems);

    const reusable = `holds ${resumed.observations.used} observations that this run can reuse`;
    const question = ['--objective', 'wait', '--goal', 'min', '--delta', '0.5'];
    const selection = await seqsel(['run', ...live, ...question, '--reuse', journal]);
    expect(selection.stdout).toMatch(/^Selected: b/);
    expect(selection.stderr).toContain(reusable);
    expect((await seqsel(['replay', journal, ...question])).stdout).toMatch(/^Selected: b/);
    expect((await json([...live, '--precision', '10%', '--reuse', journal])).stderr).toContain(
      reusable,
    );
    const changed = await seqsel(['estimate', ...live, '--precision', '10%', '--journal', journal]);
    expect(changed.stderr).toMatch(/--precision is "10%", but was "20%".*--reuse/);
  });

  it('stops when the time is up', async () => {
    const result = await json(['--model', model(), '--precision', '1e-9', '--max-time', '0.5']);
    expect(result).toMatchObject({ exit: 3, reason: 'time' });
  });

  it.each([
    [['--precision', '0'], '--precision must be half the width of an interval, above 0'],
    [['--precision', 'wiat=1'], 'output "wiat" is missing'],
    [['--precision', '1', '--precision', 'wait=1'], 'Give one precision for all outputs'],
    [['--goal', 'min'], '--goal belongs to a selection'],
    [['--at-most', 'wait=3'], '--at-most or --at-least belongs to a selection'],
    [['--procedure', 'kn'], '--procedure belongs to a selection'],
    [['--bounds', 'published'], '--bounds must be "adaptive"'],
    [['--confirm', '10'], '--confirm belongs to a selection'],
    [['--value', 'wait'], '--value is for reading a log'],
    [['runs.csv'], '--model is for a live model'],
  ])('refuses %j', async (args, message) => {
    const { status, stderr } = await seqsel(['estimate', '--model', model(), ...args]);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});

describe('with a log', () => {
  it('uses all of the data, and says how many more runs each design needs', async () => {
    const input = logOf('system,value', 500, (at, z) =>
      at < 300 ? `calm,${50 + z}` : `wild,${50 + 20 * z}`,
    );
    const { exit, systems, forecast } = await json(['-', '--precision', '1'], { input });
    expect(exit).toBe(3);
    expect(systems).toMatchObject([
      { n: 300, done: true, reachedAt: 10 },
      { n: 200, done: false, reachedAt: null },
    ]);
    const plainly = (1.96 * systems[1].outputs.value.sd) ** 2;
    expect(forecast.systems[0].count).toBe(0);
    expect(200 + forecast.systems[1].count).toSatisfy((n) => n > plainly && n < 1.15 * plainly);
    const { stdout } = await seqsel(['estimate', '-', '--precision', '1'], { input });
    expect(unwrapped(stdout)).toMatch(/more replications: [\d,]+ of wild\. Add them to the log/);
    expect((await json(['-', '--precision', '5'], { input })).exit).toBe(0);
  });

  it('asks for the watch where a short log only looks precise', async () => {
    const input = logOf('wait', 20, (_, z) => 100 + z);
    const { status, stdout, stderr } = await seqsel(['estimate', '-'], { input });
    expect(status).toBe(3);
    expect(unwrapped(stdout)).toMatch(/too few runs for rare events to have shown.*about 54 more/);
    expect(stderr).toContain('short-watch');
  });

  const truth = (random) => (random.uniform() < 0.3 ? 'True' : 'False');
  it.each([
    ['a bare column', '', (_, z) => z, [], { 1: ['value'] }],
    ['a named column', 'wait', (_, z) => z, [], { log: ['wait'] }],
    ['a named column, by name', 'wait', (_, z) => z, ['--precision', 'wait=1'], { log: ['wait'] }],
    [
      'a column for each design',
      'a,b',
      (_, z) => `${z},${2 * z}`,
      [],
      { a: ['value'], b: ['value'] },
    ],
    [
      'the outputs of one design',
      'rep,wait,cost,late',
      (at, z, random) => `${at},${5 + z},${900 + z},${truth(random)}`,
      [],
      { log: ['wait', 'cost', 'late'] },
    ],
    [
      'designs with outputs and a setting',
      'policy,beds,rep,wait,late',
      (at, z, random) => `${at % 2 ? 'new,5' : 'old,4'},${at >> 1},${z},${truth(random)}`,
      [],
      { old: ['wait', 'late'], new: ['wait', 'late'] },
    ],
    [
      'the outputs that are named first',
      'policy,wait,cost',
      (at, z) => `${at % 2 ? 'new' : 'old'},${z},${9 + z}`,
      ['--precision', 'cost=1'],
      { old: ['cost', 'wait'], new: ['cost', 'wait'] },
    ],
    [
      'the response alone',
      'policy,wait,cost',
      (at, z) => `${at % 2 ? 'new' : 'old'},${z},${9 + z}`,
      ['--value', 'cost'],
      { old: ['cost'], new: ['cost'] },
    ],
  ])('reads %s', async (_, header, row, args, expected) => {
    const { systems, observations } = await json([
      scratchFile('log.csv', logOf(header, 100, row)),
      ...args,
    ]);
    expect(
      Object.fromEntries(systems.map(({ name, outputs }) => [name, Object.keys(outputs)])),
    ).toEqual(expected);
    expect(observations.used).toBe(header === 'a,b' ? 200 : 100);
  });

  it.each([
    [
      'fast,time',
      (at, z) => `${at < 50},${z}`,
      [],
      'could name the designs or be an output; pass --system fast',
    ],
    [
      'fast,time',
      (at, z) => `${at < 50},${z}`,
      ['--precision', 'time=1'],
      'could name the designs',
    ],
    ['wait', (_, z) => z, ['--precision', 'cost=1'], '--precision "cost" is not a column'],
    [
      'rep,wait,cost',
      (at, z) => `${at},${z},${at === 70 ? '' : 900 + z}`,
      [],
      'line 72: the cell in column "cost" is empty',
    ],
  ])('refuses a table of %s that it cannot be sure of', async (header, row, args, message) => {
    const { status, stderr } = await seqsel(['estimate', '-', ...args], {
      input: logOf(header, 100, row),
    });
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  it('refuses files whose outputs it would mix up', async () => {
    const files = ['wait,cost,queue', 'wait,queue,cost'].map((header, at) =>
      scratchFile(
        `${at}.csv`,
        logOf(`policy,${header}`, 20, (_, z) => `p${at},${z},${9 + z},${99 + z}`),
      ),
    );
    const { status, stderr } = await seqsel(['estimate', ...files]);
    expect(stderr).toContain('the files have different outputs');
    expect(status).toBe(2);
    expect((await json([...files, '--value', 'cost'])).systems).toHaveLength(2);
  });

  it('warns that the journal of a selection is biased', async () => {
    const journal = join(scratchFolder(), 'run.jsonl');
    await seqsel([
      'run',
      '--model',
      model(),
      ...'--systems a,b --objective wait --goal min --delta 1 --journal'.split(' '),
      journal,
    ]);
    const { systems, warnings } = await json([journal]);
    expect(Object.keys(systems[1].outputs)).toEqual(['wait', 'late']);
    expect(warnings.map(({ code }) => code)).toContain('selection-journal');
  });

  it('writes a table in which names stay text, and may replace it', async () => {
    const csv = join(scratchFolder(), 'means.csv');
    writeFileSync(csv, 'system,status,outcome,old\n');
    const input = logOf('system,value', 100, (_, z) => `=1+1,${50 + z}`);
    const { systems } = await json(['-', '--csv', csv], { input });
    const { mean, sd, interval, precision } = systems[0].outputs.value;
    expect(readFileSync(csv, 'utf8').split('\r\n')).toEqual([
      'system,status,outcome,n,reached at,more runs,mean,sd,low,high,precision,reached',
      `'=1+1,done,,100,10,0,${[mean, sd, ...interval, precision]},true`,
      '',
    ]);
  });
});

describe('the live view', () => {
  async function frame(precision, canvas = { columns: 80, rows: 20 }) {
    const random = createRandom(1);
    const column = (make) => Array.from({ length: 10 }, make);
    const values = { wait: column(() => 10 + random.normal()), late: column((_, at) => at === 3) };
    let lines;
    const watch = (progress) => (lines = () => view(progress, { rate: 1 }, canvas, estimateScene));
    await lastValueFrom(of({ system: 'model', values }).pipe(estimateMeans({ precision, watch })));
    return lines();
  }

  it("shows each output's precision against its target, and names the one that costs the runs", async () => {
    const lines = await frame({ wait: 2, late: 0.01 });
    expect(lines[0]).toBe('0 of 1 design precise enough (estimate, narrowing)');
    expect(lines[2]).toMatch(/^waiting for late: ±0\.2\d+, to reach ±0\.01$/);
    expect(lines.slice(4).map(unwrapped)).toEqual([
      'design n output mean ± target',
      expect.stringMatching(/^model 10 wait [\d.]+ 0\.\d+ 2 reached$/),
      expect.stringMatching(/^ late 0\.10 0\.2\d+ 0\.01$/),
    ]);
  });

  it('says when only the watch is lacking, and fits a small terminal', async () => {
    expect((await frame(5))[2]).toContain('watching for rare events up to run 74');
    const lines = await frame(5, { columns: 30, rows: 5 });
    expect(lines.length).toBeLessThanOrEqual(5);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(30);
  });
});

it('can be studied', async () => {
  const outputs = {
    wait: { distribution: 'normal', mean: 10, sd: 8 },
    late: { distribution: 'bernoulli', p: 0.9 },
  };
  const input = JSON.stringify({ systems: [{ name: 'ward', outputs }] });
  const args = ['study', '-', '--runs', '400', '--workers', '1', '--json'];
  const rows = JSON.parse((await seqsel([...args, '--precision', '10%,1000'], { input })).stdout);
  expect(rows.map(({ options }) => options.precision)).toEqual(['10%', 1000]);
  expect(rows.map(({ observations }) => observations)).toEqual([expect.closeTo(265, -1.5), 74]);
  for (const { pcs } of rows) expect(pcs).toSatisfy((share) => share > 0.92 && share < 0.99);
  const [named] = JSON.parse(
    (await seqsel([...args, '--precision', 'late=10%'], { input })).stdout,
  );
  expect(named.observations).toBeLessThan(90);
});
