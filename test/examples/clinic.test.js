import { expect, it } from 'vitest';
import { simulate, systems } from '../../examples/clinic/model.js';
import { Moments } from '../../src/stats/index.js';
import { start } from '../support/cli.js';

it('gives each question the answer that 5,000 simulated days of every plan bear out', async () => {
  const plans = systems.map((name) => {
    const { mean, sd } = Moments.of(
      Array.from({ length: 5000 }, (_, seed) => simulate({ system: name, seed })),
    );
    return { name, mean, sd };
  });
  const least = (some, score) => [
    some.reduce((best, plan) => (score(plan) < score(best) ? plan : best)),
  ];
  const current = plans.find(({ name }) => name === 'current');
  const expected = [
    least(plans, ({ mean }) => mean),
    least(
      plans.filter(({ sd }) => sd < current.sd),
      ({ mean }) => mean,
    ),
    least(plans, ({ mean, sd }) => mean + sd),
    plans.filter((plan) => !plans.some(({ mean, sd }) => mean < plan.mean && sd < plan.sd)),
  ].map((answer) => answer.map(({ name }) => name));
  expect(expected[0]).not.toEqual(expected[2]);

  const { stdout } = await start(process.execPath, ['examples/clinic/demo.js']).finished;
  const answers = stdout.split('selected:').slice(1);
  expect(answers.map((text) => text.match(/\S+(?= +daily cost)/g))).toEqual(expected);
});
