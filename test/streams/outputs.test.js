import { describe, expect, it } from 'vitest';
import { InputError, OptionsError, select, SimulationError } from '../../src/index.js';
import { eventsFor } from '../support/selection.js';

const options = { systems: ['a', 'b'], goal: 'min', delta: 0.5, objective: 'cost' };
const waitAtMost = (more) => ({ constraints: [{ output: 'wait', atMost: 10, ...more }] });
const sound = ({ replication }) => ({ cost: Math.sin(replication ** 2), wait: 3, staff: 2 });

const failureOf = (given) =>
  select({ ...options, simulate: sound, ...given }).then(
    () => expect.fail('the run ended without an error'),
    (error) => error,
  );

/** A model whose replication 7 of b gives `answer`, or the sound answer changed by it. */
const slipping = (answer) => (job) => {
  if (job.system !== 'b' || job.replication !== 7) return sound(job);
  return typeof answer === 'object' ? { ...sound(job), ...answer } : answer;
};

describe('a question that cannot be asked', () => {
  it.each([
    [{ objective: '' }, 'objective must be the name of the output to compare'],
    [{ exact: 'staff' }, 'exact must be a list of the names of outputs'],
    [{ constraints: { output: 'wait', atMost: 1 } }, 'constraints must be a list of'],
    [{ constraints: [null] }, 'must each be { output, atMost or atLeast, tolerance? }; got null'],
    [{ constraints: [{ atMost: 1 }] }, 'must each be { output,'],
    [waitAtMost({ tolerence: 1 }), 'must each be { output,'],
    [{ constraints: [{ output: 'wait' }] }, 'on "wait" needs a number as atMost or atLeast'],
    [waitAtMost({ atMost: '10' }), 'needs a number as atMost or atLeast; got "10"'],
    [waitAtMost({ atMost: NaN }), 'needs a number as atMost or atLeast; got NaN'],
    [waitAtMost({ atMost: Infinity }), 'needs a number as atMost or atLeast; got Infinity'],
    [waitAtMost({ atLeast: 2 }), 'has both atMost and atLeast; give them as two constraints'],
    [waitAtMost({ atMost: 0 }), 'has a limit of 0, so it needs a tolerance'],
    [waitAtMost({ tolerance: 0 }), 'needs a tolerance above 0'],
    [waitAtMost({ tolerance: '5%' }), 'needs a tolerance above 0'],
    [waitAtMost({ atMost: 1e-170 }), 'and at least 1e-70'],
    [{ constraints: Array(33).fill({ output: 'wait', atMost: 1 }) }, 'at most 32 are taken'],
    [{ ...waitAtMost(), procedure: 'kn' }, 'cannot be met by kn; use the procedure best'],
    [{ ...waitAtMost(), procedure: 'paulson', bounds: 'adaptive' }, 'cannot be met by paulson'],
  ])('is refused before anything runs: %j', async (given, message) => {
    const error = await failureOf({ ...given, simulate: () => expect.fail('the model ran') });
    expect(error).toBeInstanceOf(OptionsError);
    expect(error.message).toContain(message);
  });
});

describe('outputs that do not fit the question', () => {
  const listed = 'the outputs are ["cost","wait","staff"]';

  it.each([
    [{ objective: undefined }, `must name the output to compare; ${listed}`],
    [{ objective: 'csot' }, `output "csot" is missing; ${listed}`],
    [{ objective: 'toString' }, `output "toString" is missing; ${listed}`],
    [waitAtMost({ output: 'wiat' }), `output "wiat" is missing; ${listed}`],
    [{ exact: ['stuff'] }, `output "stuff" is missing; ${listed}`],
    [{ simulate: () => 3 }, 'output "cost" is missing; there is a single number'],
    [
      { ...waitAtMost(), objective: undefined, simulate: () => 3 },
      'output "wait" is missing; there',
    ],
  ])('are listed: %j', async (given, message) => {
    const error = await failureOf(given);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });

  it('include none at all', async () => {
    const error = await failureOf({ simulate: () => ({}) });
    expect(error.message).toMatch(/^design "a", replication 0.*the answer {} names no output/);
  });

  it.each([
    [{ cost: undefined }, 'output "cost" is missing'],
    [{ wait: undefined }, 'output "wait" is missing'],
    [{ cost: NaN }, 'output "cost": NaN is not a finite number'],
    [{ wait: Infinity }, 'output "wait": Infinity is not a finite number'],
    [{ wait: null }, 'output "wait": null is not a number'],
    [{ wait: '3' }, 'output "wait": "3" is not a number'],
    [{ cost: [1] }, 'output "cost": [1] is not a number'],
    [3, 'is a single number, where earlier ones named their outputs'],
    [{ staff: 3 }, 'output "staff" is listed as exact, but was 2 and is now 3'],
  ])('are named with their system and replication: %j', async (answer, message) => {
    const error = await failureOf({
      ...waitAtMost(),
      exact: ['staff'],
      simulate: slipping(answer),
    });
    expect(error).toBeOneOf([expect.any(InputError), expect.any(SimulationError)]);
    expect(error.message).toContain('design "b", replication 7');
    expect(error.message).toContain(message);
  });

  it.each([
    ['the objective', { objective: 'wait', goal: 'max' }],
    ['the objective to be minimised', { objective: 'wait' }],
    ['constrained', waitAtMost()],
    ['under MVS', { procedure: 'mvs', bounds: 'adaptive', sdRatio: 2, objective: 'wait' }],
  ])('include an exact one that varies, when it is %s', async (_, given) => {
    const error = await failureOf({ ...given, exact: ['wait'], simulate: slipping({ wait: 4 }) });
    expect(error.message).toBe(
      'design "b", replication 7: output "wait" is listed as exact, but was 3 and is now 4',
    );
  });

  it.each([
    [{ cost: [1, 2], wait: [1] }, 'replication 1: output "wait" is missing'],
    [{ cost: [1, 'x'], wait: [1, 2] }, 'replication 1: output "cost": "x" is not a number'],
    [{ cost: 1, wait: 2 }, 'For named outputs, give a record of such arrays'],
    [[{ cost: 1, wait: 2 }], 'output "cost" is missing; there is a single number'],
    [
      Object.fromEntries(['cost', 'wait', ...Array(255).keys()].map((name) => [name, [1]])),
      'a model may give at most 256 outputs',
    ],
  ])('are refused in pushed batch %#', (values, message) => {
    const attempt = () => eventsFor({ ...options, ...waitAtMost() }, [{ system: 'a', values }]);
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });
});

it.each([undefined, NaN, Infinity, null, 'n/a'])(
  'leaves %s out of the summary of an output that the question does not use',
  async (staff) => {
    const { systems } = await select({ ...options, simulate: slipping({ staff }) });
    expect(systems.map(({ outputs }) => outputs.staff)).toEqual([
      { mean: 2, sd: 0 },
      { mean: 2, sd: 0, n: systems[1].n - 1 },
    ]);
  },
);

it('needs no objective when there is one output, and takes true for 1', async () => {
  const simulate = ({ system, replication }) => ({ late: system === 'a' && replication % 2 === 0 });
  const result = await select({ ...options, objective: undefined, delta: 0.1, simulate });
  expect(result).toMatchObject({ objective: 'late', selected: ['b'] });
  const [{ n, mean }] = result.systems;
  expect(mean).toBeCloseTo(Math.ceil(n / 2) / n, 12);
});

it('treats __proto__ as a plain name of an output', async () => {
  const simulate = ({ system }) => JSON.parse(`{"__proto__": ${system === 'a' ? 2 : 3}, "x": 1}`);
  const named = { objective: '__proto__', exact: ['__proto__'], confirm: 2 };
  const { selected, systems, confirmed } = await select({ ...options, ...named, simulate });
  expect(selected).toEqual(['a']);
  expect(Object.keys(systems[0].outputs)).toEqual(['__proto__', 'x']);
  expect(Object.keys(confirmed[0].outputs)).toEqual(['__proto__', 'x']);
});
