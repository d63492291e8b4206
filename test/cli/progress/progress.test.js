import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import xterm from '@xterm/headless';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { showProgress } from '../../../src/cli/progress/progress.js';
import { selectionScene } from '../../../src/cli/selection/scene.js';
import { bin, root, scratchFolder, startSeqsel } from '../../support/cli.js';
import { recordedRun } from '../../support/runs.js';

const fixture = (name) => join(root, 'test/fixtures/progress', name);
const args = [
  'run',
  '--model',
  fixture('model.js'),
  ...'--procedure kn --goal max --delta 1e-6'.split(' '),
];
const patiently = { timeout: 60_000, interval: 50 };
const LIVE = /in contention \(kn|observations, .*\/s|^× /m;

/** The command with both its outputs on one terminal. `screen` includes what has scrolled off. */
function onTerminal(more = [], env = {}) {
  const folder = scratchFolder();
  const [output, cue] = ['output', 'cue'].map((name) => join(folder, name));
  const file = openSync(output, 'a');
  const preload = ['--import', pathToFileURL(fixture('as-terminal.js')).href];
  const child = spawn(process.execPath, [...preload, bin, ...args, ...more], {
    stdio: ['ignore', file, file],
    env: { ...process.env, TERM: 'xterm', NO_COLOR: '', CUE: cue, ...env },
  });
  closeSync(file);
  onTestFinished(() => void child.kill('SIGKILL'));
  const bytes = () => readFileSync(output, 'utf8');
  const screen = async () => {
    const terminal = new xterm.Terminal({
      cols: 80,
      rows: 24,
      convertEol: true,
      allowProposedApi: true,
    });
    await new Promise((resolve) => terminal.write(`$ seqsel\n${bytes()}`, resolve));
    const { active } = terminal.buffer;
    const lines = Array.from({ length: active.length }, (_, row) => active.getLine(row));
    return lines
      .map((line) => line.translateToString(true))
      .join('\n')
      .trimEnd();
  };
  return {
    child,
    bytes,
    screen,
    status: once(child, 'close').then(([status]) => status),
    cue: (word) => writeFileSync(cue, word),
    shows: (pattern) => expect.poll(screen, patiently).toMatch(pattern),
  };
}

describe('on a terminal', () => {
  test('a live view comes, and gives way to the result', async () => {
    const run = onTerminal();
    await run.shows(/2 of 3 designs in contention.*\n.*observations, .*\/s, /);
    await run.shows(/^south \\u001b\[2J待ち +\d+ +0\.\d+ +0\.5\d+$/m);
    await run.shows(/^× hopeless: fell behind /m);
    expect(run.bytes()).toContain('\x1b[1m');
    run.cue('decide');
    expect(await run.status).toBe(0);
    expect(await run.screen()).toMatch(/^\$ seqsel\nSelected: north\n/);
    expect(await run.screen()).not.toMatch(LIVE);
  });

  test('an error leaves only its message, and NO_COLOR is respected', async () => {
    const run = onTerminal([], { NO_COLOR: '1' });
    await run.shows(LIVE);
    run.cue('fail');
    expect(await run.status).toBe(1);
    expect(await run.screen()).toMatch(/^\$ seqsel\nseqsel: design/);
    expect(await run.screen()).not.toMatch(LIVE);
    expect(
      run
        .bytes()
        .split('\x1b')
        .filter((code) => /^\[[\d;]*m/.test(code)),
    ).toEqual([]);
  });

  test('all that a model prints is kept, part lines too, and Ctrl-C leaves no trace', async () => {
    const run = onTerminal([], { CHATTY: '1' });
    await run.shows(/day 300\n[^]*in contention \(kn/);
    run.child.kill('SIGINT');
    expect(await run.status).toBe(130);
    const screen = await run.screen();
    const days = Array.from({ length: 31 }, (_, at) => `day ${10 * at}`);
    expect(screen.split('\n').slice(1, 32)).toEqual(days);
    expect(screen).toMatch(/^Undecided: the run was interrupted/m);
    expect(screen).not.toMatch(LIVE);
  });

  test.each(['--quiet', '--events'])('%s shows no view', async (flag) => {
    const run = onTerminal([flag], { CHATTY: '1' });
    // The model prints, and 30 of its pauses outlast the view's delay.
    await expect.poll(() => run.bytes().split('day ').length, patiently).toBeGreaterThan(30);
    run.cue('decide');
    expect(await run.status).toBe(0);
    expect(run.bytes()).not.toContain('\x1b');
  });
});

describe('elsewhere', () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  test('plain lines go to standard error, and --json stays whole', async () => {
    const cue = join(scratchFolder(), 'cue');
    const { output, finished } = startSeqsel([...args, '--json'], {
      env: { ...process.env, CUE: cue },
    });
    await expect.poll(() => output.stderr, patiently).toMatch(/^progress: \d of 3 designs/);
    writeFileSync(cue, 'decide');
    const { stdout, stderr } = await finished;
    expect(JSON.parse(stdout).selected).toEqual(['north']);
    expect(stderr).not.toContain('\x1b');
  });

  test('they start after 3 seconds, thin out to one a minute, and stop when told', () => {
    vi.useFakeTimers();
    const times = [];
    const write = vi
      .spyOn(process.stderr, 'write')
      .mockImplementation(() => times.push(performance.now() / 1000));
    const options = {
      procedure: 'kn',
      systems: ['a', 'b', 'c\n'],
      goal: 'max',
      delta: 0.1,
      firstStage: 2,
    };
    const stop = showProgress(
      recordedRun(options, [
        [1, 2],
        [2, 0],
        [-1e9, -1e9],
      ]).run,
      selectionScene,
    );
    vi.advanceTimersByTime(240_000);
    stop();
    vi.advanceTimersByTime(240_000);
    expect(times).toEqual([3, 9, 21, 45, 93, 153, 213]);
    const [[first], [second]] = write.mock.calls;
    expect(first).toMatch(/; eliminated c\\u000a: fell behind a \(stage 2\)\n$/);
    expect(second).not.toContain('eliminated');
  });
});
