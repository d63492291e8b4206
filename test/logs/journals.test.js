import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { grid, select } from '../../src/index.js';
import { replay, withJournal } from '../../src/node.js';
import { createRandom } from '../../src/stats/index.js';
import { scratchFolder, seqsel } from '../support/cli.js';
import { essence } from '../support/model.js';
import { lines, refusalOf, written } from './support.js';

const systems = grid({ staff: [1, 2, 3], rule: ['a', 'b'] });

function simulate({ parameters: { staff, rule }, seed }) {
  const random = createRandom(seed);
  const wait =
    12 / staff + (rule === 'a' ? 0.3 : 0) + (staff + rule.charCodeAt(0) - 96) * random.normal();
  return {
    cost: 10 * staff + (rule === 'a' ? 0 : 3),
    wait,
    late: wait > 9,
    rare: seed % 3 ? null : seed % 7,
  };
}

const WAIT = { objective: 'wait', goal: 'min' };
const LIMITED = {
  objective: 'cost',
  goal: 'min',
  delta: '1%',
  exact: ['cost'],
  baseline: 'staff=3 rule=b',
  constraints: [{ output: 'wait', atMost: 7 }],
};

/** Several workers, whose answers come out of order, run replications ahead. */
const onWorkers = (model) => ({
  workers: 8,
  simulate: async (job) => {
    for (let turn = 0; turn < job.seed % 3; turn++) await new Promise(setImmediate);
    return model(job);
  },
});

/** Makes a journal in a sitting for each set of options, and gives the last result. */
async function recorded(...sittings) {
  const path = join(scratchFolder(), 'run.jsonl');
  let result;
  for (const options of sittings)
    result = await select(withJournal(path, { systems, simulate, ...options }));
  return { path, result };
}

async function replayed(inputs, options) {
  const notes = [];
  const result = await lastValueFrom(
    replay(inputs, { ...options, onNote: (note) => notes.push(note) }),
  );
  return { result, notes: notes.join('\n') };
}

/** What has arrived beyond what was used, and so what is pending, depends on timing. */
const settled = (result) => ({ ...essence(result), type: 'decide', pending: [] });

describe('a journal gives the result of its run', () => {
  const failing = (job) => {
    if (job.system === 'staff=1 rule=a' && job.replication >= 3) throw new Error('no staff');
    return job.system === 'staff=3 rule=b' && job.replication === 14
      ? { wait: Infinity }
      : simulate(job);
  };
  const budget = (maxObservations) => ({ ...WAIT, maxObservations, ...onWorkers(simulate) });
  const drop = { ...WAIT, delta: 0.5, onFailure: 'drop' };
  it.each([
    ['limits and a baseline', LIMITED],
    ['limits, on workers', { ...LIMITED, ...onWorkers(simulate) }],
    ['the top two, unpaired', { ...WAIT, delta: 0.5, top: 2, commonRandomNumbers: false }],
    ['a budget and no δ', budget(400)],
    ['a budget that was raised', budget(200), budget(701)],
    ['a budget that δ outlasted', { ...budget(150), delta: 0.01 }],
    ['kn', { ...WAIT, procedure: 'kn', delta: 1 }],
    ['leave to drop designs, unused', drop],
    ['dropped designs', { ...drop, ...onWorkers(failing) }],
    ['dropped designs and a budget', { ...budget(300), onFailure: 'drop', ...onWorkers(failing) }],
    ['failures that a later sitting made good', { ...drop, simulate: failing }, drop],
  ])('with %s', async (_, ...sittings) => {
    const { path, result } = await recorded(...sittings);
    expect(settled((await replayed(path)).result)).toEqual(settled(result));
  });

  it('that stopped at a failure and was resumed to drop it', async () => {
    const path = join(scratchFolder(), 'run.jsonl');
    const run = (onFailure) =>
      select(withJournal(path, { ...drop, systems, simulate: failing, onFailure }));
    await expect(run('stop')).rejects.toThrow('no staff');
    const result = await run('drop');
    expect(result.eliminated.filter(({ reason }) => reason === 'failed')).toHaveLength(2);
    expect(settled((await replayed(path)).result)).toEqual(settled(result));
  });

  it('from a stream', async () => {
    const { path, result } = await recorded(budget(400));
    expect(settled((await replayed(createReadStream(path))).result)).toEqual(settled(result));
  });
});

describe('another question of a journal', () => {
  const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

  it.each(['kn', 'paulson', 'rinott'])(
    'drops what %s cannot take, and says what changed',
    async (procedure) => {
      const { path } = await recorded(LIMITED);
      expect(await refusalOf(replayed(path, { procedure }))).toMatch(/^delta is required/);
      const { result, notes } = await replayed(path, { procedure, delta: 1 });
      expect(result).toMatchObject({ procedure, objective: 'cost' });
      expect(codesOf(result)).not.toContain('ignored-option');
      expect(notes.match(/(?<=the run's )\w+/g)).toEqual(['baseline', 'constraints']);
    },
  );

  it.each([
    [
      { procedure: 'best', top: 2 },
      { procedure: 'mvs', sdRatio: 1.5 },
    ],
    [{ procedure: 'paulson', bounds: 'adaptive', allocation: 'equal' }, { procedure: 'kn' }],
    [{ procedure: 'paulson', bounds: 'adaptive', allocation: 'equal' }, { bounds: 'published' }],
    [{ procedure: 'mvs', sdRatio: 1.5 }, { procedure: 'best' }],
    [
      { procedure: 'kn', firstStage: 30 },
      { procedure: 'bem', theta: 2 },
    ],
    [{ baseline: 'staff=1 rule=a' }, { top: 2 }],
    [{ baseline: 'staff=1 rule=a' }, { systems: ['staff=3 rule=a', 'staff=2 rule=b'] }],
  ])('goes from %j to %j', async (before, after) => {
    const { path } = await recorded({ ...WAIT, delta: 1, maxObservations: 600, ...before });
    expect(codesOf((await replayed(path, after)).result)).not.toContain('ignored-option');
  });

  it('says that a refused option is the run’s', async () => {
    const { path } = await recorded({ ...WAIT, delta: 1 });
    expect(await refusalOf(replayed(path, { procedure: 'avc', theta: 2 }))).toMatch(
      /^commonRandomNumbers .*the journal/,
    );
  });

  it('keeps a first stage only if it was chosen', async () => {
    const firstStageOf = async (options) => {
      const { path } = await recorded({ ...WAIT, delta: 50, procedure: 'kn', ...options });
      return (await replayed(path, { procedure: 'best', rarest: 1 })).result.systems[0].n;
    };
    expect(await firstStageOf({})).toBe(10);
    expect(await firstStageOf({ firstStage: 25 })).toBe(25);
  });

  it('can limit or compare any output, and keeps the parameters of some systems', async () => {
    const { path } = await recorded({ ...WAIT, delta: 1, procedure: 'kn', firstStage: 200 });
    const some = ['staff=3 rule=a', 'staff=2 rule=a', 'staff=1 rule=a'];
    const { result } = await replayed(path, {
      ...LIMITED,
      procedure: 'best',
      systems: some,
      baseline: some[0],
    });
    expect(result.selected).toEqual([some[1]]);
    expect(result.systems.map(({ parameters }) => parameters.staff)).toEqual([3, 2, 1]);
    expect((await replayed(path, { value: 'late' })).notes).toMatch(
      /check that its goal and delta suit "late"/,
    );
  });

  it('goes on past its budget with a table of further runs', async () => {
    const { path } = await recorded({ ...LIMITED, delta: undefined, maxObservations: 60 });
    const rows = Object.entries(systems).map(([system, parameters]) => {
      const { cost, wait } = simulate({ parameters, seed: 5 });
      return `${system},10,${wait},${cost}`;
    });
    const [more] = written(lines('system,replication,wait,cost', rows));
    const { result } = await replayed([path, more], { value: 'cost' });
    expect(result.systems[3]).toMatchObject({ n: 11, outputs: { late: { n: 10 } } });
  });

  it('warns of pairing that the run did not have', async () => {
    const paired = async (commonRandomNumbers) => {
      const { path } = await recorded({ ...WAIT, delta: 1, commonRandomNumbers });
      return codesOf((await replayed(path, { commonRandomNumbers: true })).result);
    };
    expect(await paired(false)).toContain('unpaired-journal');
    expect(await paired(true)).not.toContain('unpaired-journal');
  });

  it('is pointed from compare to replay', async () => {
    const { path } = await recorded({ ...WAIT, delta: 1 });
    const { stdout, stderr } = await seqsel(['compare', path, '--goal', 'min', '--json']);
    expect(codesOf(JSON.parse(stdout))).toContain('sequential-data');
    expect(stderr).toContain('seqsel replay');
  });

  it.each([
    {},
    { procedure: 'kn' },
    { procedure: 'paulson' },
    { procedure: 'rinott' },
    { procedure: 'mvs', sdRatio: 1.3 },
    { procedure: 'rams', riskAversion: 1, bounds: 'adaptive' },
  ])('never says to run more than it forecasts: %j', async (options) => {
    const { path } = await recorded({ ...WAIT, delta: 0.01, ...options, maxObservations: 200 });
    const { pending, forecast } = (await replayed(path)).result;
    const total = pending.reduce((sum, { count }) => sum + count, 0);
    expect(total).toBeGreaterThan(0);
    expect(total).toBeLessThanOrEqual(forecast.observations);
  });
});
