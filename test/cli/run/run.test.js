import { select } from 'seqsel';
import { describe, expect, test } from 'vitest';
import { valueOf } from '../../fixtures/simulators/model.js';
import { scratchFile, seqsel, startSeqsel } from '../../support/cli.js';
import {
  arrange,
  essence,
  flags,
  longLived,
  modelFile,
  oneShot,
  options,
} from '../../support/model.js';
import { testNeeding } from '../../support/optional.js';
import { until } from '../../support/processes.js';

const expected = essence(await select({ ...options, simulate: valueOf }));
const run = (...args) => seqsel(['run', ...flags, ...args]);
const inProcess = ['--model', modelFile];
/** Only there can the processes that a JavaScript model starts be found. */
const testOnLinux = testNeeding('Linux', process.platform === 'linux');

describe.each([
  ['in the process', inProcess, testOnLinux],
  ['on threads', [...inProcess, '--workers', '2'], testOnLinux],
  ['under --exec', ['--exec', longLived, '--workers', '2'], test],
])('a model %s', (_name, simulator, test) => {
  test('may print without spoiling --json, and leaves no process after a decision', async () => {
    const log = arrange({ noisy: true, child: true });
    const { status, stdout, stderr } = await run(...simulator, '--json');
    expect([status, essence(JSON.parse(stdout))]).toEqual([0, expected]);
    expect(stderr).toContain('{"progress": 0.5}');
    expect(log.all('child')).toHaveLength(3);
    await until(() => log.survivors().length === 0);
  });

  for (const [fault, cause] of [
    ['throws', /the pump broke/],
    ['exits', /exited with (status|code:) 7/],
  ]) {
    test(`that ${fault} fails the run with the replication, and leaves no process`, async () => {
      const log = arrange({ fault, child: true });
      const { status, stdout, stderr } = await run(...simulator);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toContain(`design "b", replication 3, seed ${log.attempts()[0].seed} failed`);
      expect(stderr).toMatch(cause);
      await until(() => log.survivors().length === 0);
    });
  }

  test('that spins gives way to Ctrl-C, with a result and no process left', async () => {
    const log = arrange({ fault: 'spins', at: 0, child: true });
    const { child, finished } = startSeqsel([
      'run',
      ...flags,
      ...simulator,
      '--systems',
      'b,a',
      '--json',
    ]);
    await until(() => log.attempts().length === 1);
    child.kill('SIGINT');
    const { status, stdout } = await finished;
    expect([status, JSON.parse(stdout).reason]).toEqual([130, 'cancelled']);
    await until(() => log.survivors().length === 0);
  });
});

test.each([longLived, oneShot])(
  'a busy program does not outlive our SIGKILL (%#)',
  async (exec) => {
    const log = arrange({ fault: 'spins', at: 0, child: true, stubborn: true });
    const { child } = startSeqsel(['run', ...flags, '--exec', exec, '--workers', '2']);
    await until(() => log.attempts().length === 1);
    expect(log.survivors().length).toBeGreaterThanOrEqual(2);
    child.kill('SIGKILL');
    await until(() => log.survivors().length === 0);
  },
);

test('--timeout stops an endless loop in a --model, and --retries carries on', async () => {
  arrange({ fault: 'spins', times: 1 });
  const { stdout, stderr } = await run(
    ...inProcess,
    '--timeout',
    '1000ms',
    '--retries',
    '3',
    '--json',
  );
  expect(essence(JSON.parse(stdout))).toEqual(expected);
  expect(stderr).toMatch(/Retrying: design "b", replication 3, .*timeout of 1 s/);
});

test('a failure shows the line of the model that threw', async () => {
  arrange({ fault: 'throws' });
  for (const more of [[], ['--workers', '1', '--retries', '1']]) {
    const { stderr } = await run(...inProcess, ...more);
    expect(stderr).toMatch(/at .*throws .*model\.js:\d+/);
    expect(stderr).not.toMatch(/dist.streams|node:internal/);
  }
});

test("control characters in a program's output do not reach the terminal", async () => {
  arrange({ noisy: true, fault: 'exits' });
  const { stderr } = await run('--exec', longLived);
  expect(stderr).toContain('\\u001b[31mred');
  expect(stderr).not.toContain('\u001b');
});

test('a promise that can never settle fails the run', async () => {
  arrange({ fault: 'forgets' });
  expect(await run(...inProcess)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/replication 3.*can never settle/),
  });
});

test('the model names the systems, --events ends with the decision, and a budget gives 3', async () => {
  const args = '--procedure kn --goal max --delta 0.25 --max-observations 9 --events'.split(' ');
  const { status, stdout } = await seqsel(['run', ...inProcess, ...args]);
  const events = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([status, events[0].type]).toEqual([3, 'request-more']);
  expect(events.at(-1)).toMatchObject({ type: 'decide', selected: ['a', 'b', 'c'] });
});

test.each([
  [[], /--model or --exec is required/],
  [['--model', 'missing.js'], /missing.js: there is no such model file/],
  [['--model', 'examples/simpy/workshop.py'], /another language runs with --exec/],
  [[...inProcess, '--exec', 'cat'], /cannot be used with/],
  [[...inProcess, '--systems', 'a,z'], /--systems names "z"/],
  [[...inProcess, '--timeout', 'soon'], /Give a time/],
  [[...inProcess, '--workers', '0', '--retries', '-1', '--delta', '0'], /3 problems/],
  [['--exec', 'no-such-program'], /no such program/],
])('%j is refused with the cause', async (args, cause) => {
  expect(await run(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test('a model with a syntax error is refused with the cause', async () => {
  const { status, stderr } = await run('--model', scratchFile('model.mjs', 'export const = 1'));
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be loaded: Unexpected')]);
});

test.each(['process.exit(0);', 'await new Promise(() => {});'])(
  'a model that stops at `%s` as it loads is refused with the cause',
  async (source) => {
    const { status, stderr } = await run('--model', scratchFile('model.mjs', source));
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be loaded: it exits')]);
  },
);

test.each([
  [
    'new Promise(() => setTimeout(fail))',
    /^seqsel: design "a", replication 0, seed \d+ failed: an error was not caught while it ran/,
  ],
  [
    '(Promise.resolve().then(fail), job.seed)',
    /^seqsel: .* after design "\w", replication \d+ had ended/,
  ],
])('an uncaught error from %s is told in our words, with its line', async (answer, message) => {
  const source = `const fail = () => { throw new Error('the pump broke'); };
    export const simulate = (job) => ${answer};`;
  const { status, stdout, stderr } = await run('--model', scratchFile('model.mjs', source));
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(message)]);
  expect(stderr).toMatch(/the pump broke\n +at .*model\.mjs:1:\d+\)?\n$/);
});

test.each([[[]], [['--workers', '2']]])(
  "a model's systems may have parameters, or come from --grid %j",
  async (more) => {
    const simulate =
      'export const simulate = ({ parameters, seed }) => ({ score: 9 * parameters.n + (seed % 2), spare: NaN });';
    const systems = 'export const systems = { few: { n: 1 }, some: { n: 2 }, many: { n: 3 } };';
    const question = 'run --procedure kn --goal max --delta 1 --objective score --json'.split(' ');
    for (const [source, choice, selected] of [
      [systems + simulate, [], 'many'],
      [systems + simulate, ['--systems', 'some,few'], 'some'],
      [systems + simulate, ['--grid', 'n=4,5'], 'n=5'],
      [simulate, ['--grid', 'n=4,5'], 'n=5'],
    ]) {
      const model = ['--model', scratchFile('model.mjs', source)];
      const { stdout, stderr } = await seqsel([...question, ...model, ...choice, ...more]);
      expect(stdout && JSON.parse(stdout).selected, stderr).toEqual([selected]);
    }
  },
);
