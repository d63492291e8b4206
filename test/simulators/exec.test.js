import { chmodSync, readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { execSimulator } from '../../src/simulators/exec/exec.js';
import { supervise } from '../../src/simulators/supervise.js';
import { valueOf } from '../fixtures/simulators/model.js';
import { scratchFile, scratchFolder } from '../support/cli.js';
import { arrange, longLived, oneShot, opened } from '../support/model.js';
import { findProgram, testNeeding } from '../support/optional.js';
import { isRunning, until } from '../support/processes.js';

const python = findProgram(['/usr/bin/python3', 'python3']);
const testWithPython = testNeeding('Python 3', python);

/** A program that prints `text` in answer to its first request. */
const printing = (text) => ['sh', '-c', 'read request; printf "%s\\n" "$0"; read request', text];
/** The same, for a line with so many dots in the middle. */
const padded = (start, dots, end) => {
  const script = `read request; printf %s "$0"; head -c ${dots} /dev/zero | tr '\\0' .; echo "$1"; cat`;
  return ['sh', '-c', script, start, end];
};
const answer = (fields) => `{"system":"a","replication":0,${fields}}`;

describe('the command', () => {
  test('keeps quoted arguments and a path with spaces whole', async () => {
    const script = scratchFile('my model.sh', '#!/bin/sh\n[ "$1|$2" = "a b|c;d" ] && echo $3');
    chmodSync(script, 0o755);
    const { run } = await opened(execSimulator(`"${script}" 'a b' c\\;d {seed}`));
    expect(await run('a')).toBe(100);
  });

  test.each(['$(touch x); -rf', '`touch x` "\'', '{seed} $& \n'])(
    'passes the name %j as one argument, untouched',
    async (name) => {
      const cwd = scratchFolder();
      const script = scratchFile('same.sh', '[ $# = 1 ] && [ "$1" = "--name=$NAME" ] && echo 1');
      const command = `sh ${script} --name={system}`;
      const { run } = await opened(execSimulator(command, { cwd, env: { NAME: name } }));
      expect(await run(name)).toBe(1);
      expect(readdirSync(cwd)).toEqual([]);
    },
  );

  test.each([
    ['', /empty/],
    ['python3 "model.py', /cannot read the command/],
    ['cd models && ./run', /without a shell/],
    ['./run > out.txt', /without a shell, so ">"/],
    ['THREADS=1 ./run', /without a shell, so "THREADS="/],
  ])('%j is refused with the cause', (command, cause) => {
    expect(() => execSimulator(command)).toThrow(cause);
  });

  test('names a program that is missing or not executable', async () => {
    await expect(opened(execSimulator('./no-such-model'))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('"./no-such-model": there is no such program'),
    });
    const { run } = await opened(execSimulator([scratchFile('model.py', ''), '{seed}']));
    await expect(run('a')).rejects.toThrow('not executable');
  });

  test('that cannot start for any other cause ends the run too', async () => {
    const { run } = await opened(execSimulator([`${scratchFile('file', '')}/model`, '{seed}']));
    await expect(run('a')).rejects.toMatchObject({ name: 'FinalError' });
  });
});

describe('a long-lived program', () => {
  test.each([
    ['a stray line first', `starting\n{"level":"info"}\n42\nnull\n${answer('"value":4.2')}`],
    ['an echo of the request', `${answer('"seed":100')}\n${answer('"value":4.2')}`],
    ['a print without a line end', `50% {"a":1} ${answer('"value":4.2')}`],
    ['Windows line ends', `${answer('"value":4.2')}\r`],
    [
      'hundreds of objects within it',
      answer(`"value":4.2,"trace":[${'{"a":"}\\""},'.repeat(500)}1]`),
    ],
    ['a null error and more fields', answer('"error":null,"value":4.2,"more":{"a":1}')],
  ])('is understood despite %s', async (_name, text) => {
    const { run } = await opened(execSimulator(printing(text)));
    expect(await run('a')).toBe(4.2);
  });

  test('is understood after more than the longest line without a line end', async () => {
    const { run } = await opened(execSimulator(padded('', 11e6, answer('"value":1'))));
    expect(await run('a')).toBe(1);
  });

  test('may answer on a line of 2 MB, and past the limit that replication fails', async () => {
    const start = answer('"value":1,"trace":"').slice(0, -1);
    expect(await (await opened(execSimulator(padded(start, 2e6, '"}')))).run('a')).toBe(1);
    const { run } = await opened(execSimulator(padded(start, 11e6, '"}')));
    await expect(run('a')).rejects.toThrow('more than 10,000,000 characters, which is the limit');
  });

  test('may give named outputs, with the numbers that JSON lacks', async () => {
    const outputs = '{"a": NaN, "b": -Infinity, "c": Inf, "d": -nan, "NaN": true, "e": "x NaN"}';
    const { run } = await opened(execSimulator(printing(answer(`"value": ${outputs}`))));
    const expected = { a: NaN, b: -Infinity, c: Infinity, d: NaN, NaN: true, e: 'x NaN' };
    expect(await run('a')).toEqual(expected);
  });

  test('may not answer twice with different outputs', async () => {
    const twice = ['{"a":1,"b":2}', '{"b":2,"a":1}', '{"a":1,"b":3}'];
    const text = twice.map((value) => answer(`"value":${value}`)).join('\n');
    const { open, run } = await opened(execSimulator(printing(text)));
    await run('a').catch(() => {});
    await expect(open.close()).rejects.toThrow('with a=1 b=2 and then with a=1 b=3');
  });

  test.each(['NaN', '-Infinity', 'null', '1e999', '[4.2]'])(
    'fails on the value %s',
    async (value) => {
      const { run } = await opened(execSimulator(printing(answer(`"value": ${value}`))));
      await expect(run('a')).rejects.toThrow(/is not a (finite )?number/);
    },
  );

  test('fails if it answers what it was not asked', async () => {
    const { run } = await opened(execSimulator(printing(answer('"value":1'))));
    await expect(run('a', 5)).rejects.toThrow('replication 0, which it was not asked for');
  });

  test('may answer twice with the same value', async () => {
    arrange({ repeat: 0 });
    const { open, run } = await opened(execSimulator(longLived));
    expect([await run('a', 0), await run('a', 1)]).toEqual([100 / 10007, 101 / 10007]);
    await expect(open.close()).resolves.toBeUndefined();
  });

  test('may not answer twice with different values, whatever retries are left', async () => {
    const log = arrange({ repeat: 1 });
    const { open, run } = await opened(supervise(execSimulator(longLived), { retries: 9 }));
    const twice = /design "a", replication 0 twice, with 0.00\d+ and then with 1.00/;
    await expect(run('a', 0).then(() => run('a', 1))).rejects.toThrow(twice);
    await expect(open.close()).rejects.toThrow(twice);
    expect(new Set(log.all('start').map(({ pid }) => pid)).size).toBe(1);
  });

  test('gets a name in any script intact', async () => {
    const log = arrange();
    const { run } = await opened(execSimulator(longLived));
    await run('窓口 "é"\n🙂');
    expect(log.all('start')[0].system).toBe('窓口 "é"\n🙂');
  });

  test('that exits is reported with its status and last words, and replaced', async () => {
    const log = arrange({ fault: 'exits', times: 1 });
    const { run } = await opened(execSimulator(longLived));
    await expect(run('b', 3)).rejects.toThrow(/exited with status 7.*\n {2}out of memory$/s);
    expect(await run('b', 3)).toBe(valueOf({ system: 'b', seed: 103 }));
    expect(new Set(log.attempts().map(({ pid }) => pid)).size).toBe(2);
  });

  test('that is killed in mid-replication is replaced for the retry', async () => {
    const log = arrange({ fault: 'hangs', times: 1 });
    const retried = [];
    const onRetry = ({ message }) => retried.push(message);
    const { run } = await opened(supervise(execSimulator(longLived), { retries: 1, onRetry }));
    const value = run('b', 3);
    const { pid } = await until(() => log.attempts()[0]);
    process.kill(pid, 'SIGKILL');
    expect(await value).toBe(valueOf({ system: 'b', seed: 103 }));
    expect(retried).toEqual([expect.stringContaining('killed by SIGKILL')]);
  });

  test('that dies while idle is replaced at no cost', async () => {
    const log = arrange();
    const { run } = await opened(execSimulator(longLived));
    await run('a', 0);
    const [{ pid }] = log.all('start');
    process.kill(pid, 'SIGKILL');
    // Signal 0 fails only once we have collected the process.
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow(), { timeout: 60_000 });
    expect(await run('a', 1)).toBe(101 / 10007);
  });

  test('is not timed while it starts, nor while it waits its turn', async () => {
    const script =
      'sleep 2; while read request; do sleep 0.1; echo "${request%?},\\"value\\":1}"; done';
    const { run } = await opened(supervise(execSimulator(['sh', '-c', script]), { timeout: 1.5 }));
    expect(await Promise.all([run('a', 0), run('a', 1), run('a', 2)])).toEqual([1, 1, 1]);
  });

  test('is stopped, with all that it started, even if it ignores SIGTERM', async () => {
    const log = arrange({ fault: 'spins', at: 0, stubborn: true, child: true });
    const { run } = await opened(execSimulator(longLived));
    const withdraw = new AbortController();
    const value = run('b', 0, withdraw.signal);
    await until(() => log.attempts().length === 1);
    expect(log.survivors()).toHaveLength(2);
    withdraw.abort();
    await expect(value).rejects.toThrow('no longer wanted');
    expect(isRunning(log.attempts()[0].pid)).toBe(false);
    await until(() => log.survivors().length === 0);
  });

  test('that waits for more input before answering earns a hint', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const notices = [];
    const onNotice = (message) => notices.push(message);
    const { run } = await opened(execSimulator('sort', { onNotice }));
    run('a').catch(() => {});
    vi.advanceTimersByTime(5000).useRealTimers();
    expect(notices).toEqual([expect.stringContaining('one request at a time')]);
  });

  test('that never answers has the protocol spelt out in its failure', async () => {
    const silent = supervise(execSimulator('sort', { startup: 0.1 }), { timeout: 0.1 });
    await expect((await opened(silent)).run('a')).rejects.toThrow(/timeout.*print and flush/);
    const { run } = await opened(execSimulator('echo 4.2'));
    await expect(run('a')).rejects.toThrow('put {system} and {seed} in the command');
  });

  testWithPython('in Python need not flush', async () => {
    const script =
      'import sys, json\nfor line in sys.stdin: print(json.dumps(dict(json.loads(line), value=1)))';
    const { run } = await opened(execSimulator([python, '-c', script]));
    expect(await run('a')).toBe(1);
  });
});

describe('a program for each replication', () => {
  const shell = (script) => opened(execSimulator(['sh', '-c', script, '{seed}']));

  test.each([
    ['printf "working\\n-1.5e2"', -150],
    ['printf " [1] 4.2\\r\\n\\n"', 4.2],
    ['cat; echo $0', 100],
    [`echo '{"wait": NaN, "late": false}'`, { wait: NaN, late: false }],
  ])('%s gives %j', async (script, value) => {
    expect(await (await shell(script)).run('a')).toEqual(value);
  });

  test.each([
    ['true', 'printed no number'],
    ['echo 7; echo nan', '"nan", is not a number'],
    ['echo 4,2', '"4,2", is not a number'],
    ['echo 0x10', '"0x10", is not a number'],
    ['head -c 11000000 /dev/zero | tr "\\0" 0', 'which is the limit'],
    ['echo 4.2; exit 3', 'exited with status 3'],
    ['seq 1000 >&2; exit 1', /output:\n {2}981\n.* 1000$/s],
  ])('%s fails', async (script, cause) => {
    await expect((await shell(script)).run('a')).rejects.toThrow(cause);
  });

  test('takes what it started with it when it fails', async () => {
    const log = arrange({ fault: 'exits', at: 0, child: true });
    await expect((await opened(execSimulator(oneShot))).run('b', 0)).rejects.toThrow('status 7');
    expect(log.all('child')).toHaveLength(1);
    await until(() => log.survivors().length === 0);
  });
});
