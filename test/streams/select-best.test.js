import { generate, lastValueFrom, map, NEVER, Observable, Subject, throwError } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { InputError, selectBest } from '../../src/index.js';
import { decide, essence, eventsFor, normalData } from '../support/selection.js';

const options = { procedure: 'kn', systems: ['a', 'b'], goal: 'max', delta: 0.5 };

it('lets a Subject answer each request at once, far deeper than the stack would allow', () => {
  const batches$ = new Subject();
  const reused = new Float64Array(1);
  const data = normalData(1, 10_000, [
    [0, 1],
    [0, 1],
  ]);
  const long = { ...options, delta: 0.001, batchSize: 1, maxObservations: 20_000 };
  let last;
  batches$.pipe(selectBest(long)).subscribe((event) => {
    last = event;
    for (const { system, from } of event.requests ?? []) {
      reused[0] = data[options.systems.indexOf(system)][from];
      batches$.next({ system, values: reused });
    }
  });
  expect(last.observations).toEqual({ used: 20_000, received: 20_000 });
  expect(essence(last)).toEqual(essence(decide(long, data)));
});

it('stops an endless synchronous source as soon as it decides', async () => {
  const endless$ = generate({ initialState: 0, iterate: (at) => at + 1 }).pipe(
    map((at) => ({ system: options.systems[at % 2], values: [at % 2] })),
  );
  const result = await lastValueFrom(endless$.pipe(selectBest(options)));
  expect(result).toMatchObject({ selected: ['b'], observations: { used: 40, received: 40 } });
});

it('lets go of its source when it is unsubscribed', () => {
  let listening = false;
  const source$ = new Observable(() => ((listening = true), () => (listening = false)));
  const subscription = source$.pipe(selectBest(options)).subscribe();
  expect(listening).toBe(true);
  subscription.unsubscribe();
  expect(listening).toBe(false);
});

it('ends undecided when its signal aborts, or has aborted', async () => {
  const controller = new AbortController();
  const run = () =>
    lastValueFrom(NEVER.pipe(selectBest({ ...options, signal: controller.signal })));
  const waiting = run();
  controller.abort();
  expect(await waiting).toMatchObject({ status: 'undecided', reason: 'cancelled' });
  expect(await run()).toMatchObject({ status: 'undecided', reason: 'cancelled' });
});

it('passes on an error from its source', async () => {
  const failing$ = throwError(() => new Error('disk full'));
  await expect(lastValueFrom(failing$.pipe(selectBest(options)))).rejects.toThrow('disk full');
});

it('counts a replication that is delivered twice once', () => {
  const batches = [0, 1].map((from) => ({ system: 'a', from, values: [1 + from, 2 + from] }));
  expect(eventsFor(options, batches).at(-1).observations.received).toBe(3);
});

it('takes `replication` for `from`, so that a job can be spread into its batch', () => {
  const data = normalData(2, 300, [
    [0, 1],
    [0.5, 1],
  ]);
  const batches = options.systems.flatMap((system, at) =>
    data[at].map((value, replication) => ({ system, replication, seed: 7, values: [value] })),
  );
  expect(essence(eventsFor(options, batches.reverse()).at(-1))).toEqual(
    essence(decide(options, data)),
  );
});

describe('a model whose one run yields every system', () => {
  const pushed = { systems: ['a', 'b', 'c'], goal: 'max', delta: 0.05, maxBuffered: 200 };
  // The steady system rests while the other two are sampled thousands of times.
  const data = normalData(3, 20_000, [
    [0, 1],
    [0, 1],
    [0, 0.01],
  ]);
  const batches = Array.from({ length: 2000 }, (_, at) =>
    pushed.systems.map((system, i) => ({ system, values: data[i].slice(10 * at, 10 * at + 10) })),
  ).flat();

  it("overflows the buffer of a resting system, and is told of allocation: 'equal'", () => {
    expect(() => eventsFor(pushed, batches)).toThrow(
      /^design "c": .* at most 200 observations are buffered.*allocation: 'equal'/,
    );
  });

  it('decides within the same buffer once it follows that advice', () => {
    const { status, systems, selected } = eventsFor({ ...pushed, allocation: 'equal' }, batches).at(
      -1,
    );
    expect(status).toBe('decided');
    expect(systems.find(({ name }) => name === selected[0]).n).toBeGreaterThan(1000);
  });
});

it('ends at maxSeconds, whether its source is silent or never pauses', async () => {
  const timed = { ...options, delta: 1e-9, maxSeconds: 0.03 };
  const endless$ = generate({ initialState: 0, iterate: (at) => at + 1 }).pipe(
    map((at) => ({ system: options.systems[at % 2], values: [Math.sin(at ** 2)] })),
  );
  for (const source$ of [NEVER, endless$]) {
    const result = await lastValueFrom(source$.pipe(selectBest(timed)));
    expect(result).toMatchObject({ status: 'undecided', reason: 'time' });
  }
});

it.each([
  [{ system: 'a', values: [1, NaN] }, 'design "a", replication 4: NaN is not a finite number'],
  [{ system: 'b', values: [-Infinity] }, 'design "b", replication 3: -Infinity is not a finite'],
  [{ system: 'a', values: ['4'] }, 'replication 3: "4" is not a number'],
  [{ system: 'a', values: [null] }, 'replication 3: null is not a number'],
  [{ system: 'a', values: [1e200] }, 'beyond the limit of ±1e+70'],
  [
    { system: 'a', from: 1, values: [5] },
    'replication 1: delivered twice with different values, 2 and then 5',
  ],
  [{ system: 'z', values: [1] }, 'unknown design "z"; the designs are ["a","b"]'],
  [{ system: 'a', values: 4 }, 'values must be an array of numbers; got 4'],
  [{ system: 'a', from: -1, values: [1] }, 'from must be a whole number'],
  [{ system: 'a', replication: 0.5, values: [1] }, 'replication must be a whole number'],
  [{ system: 'a', from: 3, replication: 4, values: [1] }, 'from is 3 but replication is 4'],
  [{ system: 'a', from: 1e12, values: [1] }, 'at most 50000000 observations are buffered'],
  [null, 'a batch must be { system, values, from? }'],
])('refuses %j', (batch, message) => {
  const sound = options.systems.map((system) => ({ system, values: [1, 2, 3] }));
  const attempt = () => eventsFor({ ...options, goal: 'min' }, [...sound, batch]);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

describe('when the data runs out', () => {
  const systems = ['a', 'b', 'c'];
  const common = { systems, goal: 'max', delta: 0.2, sdRatio: 1.3, riskAversion: 1, standard: 'c' };
  const parameters = [
    [0, 1],
    [0.3, 1],
    [-1, 1.5],
  ];
  const variants = [
    ...['mvs', 'cmvs', 'rams', 'paulson'].flatMap((procedure) =>
      ['published', 'adaptive'].map((bounds) => ({ procedure, bounds })),
    ),
    { procedure: 'kn', bounds: 'published' },
    { procedure: 'best', bounds: 'adaptive' },
  ];

  it.each(variants)(
    '$procedure, $bounds: what is pending leads in a few rounds to the decision',
    (variant) => {
      const data = normalData(4, 30_000, parameters);
      const lengths = [3, 5, 3];
      const replay = () =>
        decide(
          { ...common, ...variant },
          data.map((values, at) => values.slice(0, lengths[at])),
        );
      let rounds = 0;
      for (let result = replay(); result.status === 'undecided'; result = replay(), rounds++) {
        expect(result.pending.length).toBeGreaterThan(0);
        for (const { system, from, count } of result.pending) {
          expect(from).toBe(lengths[systems.indexOf(system)]);
          lengths[systems.indexOf(system)] += count;
        }
      }
      expect(rounds).toBeLessThan(12);
      // In rounds, the look at the end of the data can decide at other counts.
      const view = variant.bounds === 'published' ? essence : ({ selected }) => selected;
      expect(view(replay())).toEqual(view(decide({ ...common, ...variant }, data)));
    },
  );

  it.each(variants)(
    '$procedure, $bounds: the median forecast from 19 replications is within a factor of 2',
    (variant) => {
      const ratios = Array.from({ length: 31 }, (_, seed) => {
        const data = normalData(seed, variant.procedure === 'rams' ? 12_000 : 4000, parameters);
        const early = decide(
          { ...common, ...variant },
          data.map((values) => values.slice(0, 19)),
        );
        const { used } = decide({ ...common, ...variant }, data).observations;
        return (early.observations.used + (early.forecast?.observations ?? 0)) / used;
      }).sort((a, b) => a - b);
      expect(Math.abs(Math.log2(ratios[15]))).toBeLessThan(1);
    },
  );

  it('gives no forecast from a single replication', () => {
    const result = decide(options, [[1], [2]]);
    expect(result).not.toHaveProperty('forecast');
    expect(result.pending).toEqual(
      options.systems.map((system) => ({ system, from: 1, count: 19 })),
    );
  });
});
