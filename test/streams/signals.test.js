import { getEventListeners } from 'node:events';
import { expect, it } from 'vitest';
import { select } from '../../src/index.js';

const options = {
  procedure: 'kn',
  systems: ['a', 'b'],
  goal: 'max',
  delta: 1e-6,
  maxObservations: 100,
};

it('gives each synchronous job that declares a signal its own', async () => {
  const signals = new Set();
  await select({ ...options, simulate: ({ seed }, signal) => (signals.add(signal), seed) });
  expect(signals.size).toBe(100);
});

it('never passes on a signal that a job has listened to', async () => {
  const listeners = [];
  const simulate = (...[{ seed }, signal]) => {
    listeners.push(getEventListeners(signal, 'abort').length);
    signal.addEventListener('abort', () => {});
    return seed;
  };
  await select({ ...options, simulate });
  expect(listeners).toEqual(Array(100).fill(0));
});

it('aborts only the job that is still running', async () => {
  const stop = new AbortController();
  const aborted = [];
  const simulate = (...[{ system, replication }, signal]) => {
    signal.addEventListener('abort', () => aborted.push(`${system} ${replication}`));
    return replication < 3 ? replication : new Promise(() => setTimeout(() => stop.abort()));
  };
  await select({ ...options, simulate, signal: stop.signal });
  expect(aborted).toEqual(['a 3']);
});
