// Asks four questions of the same clinic model, and gets different answers for good reasons.
import { select } from 'seqsel';
import { simulate, systems } from './model.js';

// Daily costs are skewed, so the adaptive bounds are the ones to trust. A difference of less than
// 20 a day, or of less than a half in standard deviation, is not worth finding.
const clinic = { systems, simulate, goal: 'min', bounds: 'adaptive', delta: 20, sdRatio: 1.5 };

const questions = [
  ['Which plan is cheapest on average?', { procedure: 'paulson' }],
  [
    'Which is cheapest without being less predictable than now?',
    { procedure: 'cmvs', standard: 'current' },
  ],
  ['Which is cheapest on a bad day (mean + 1 sd)?', { procedure: 'rams', riskAversion: 1 }],
  ['Which plans does no other beat on both cost and predictability?', { procedure: 'mvs' }],
];

console.log(`A walk-in clinic has ${systems.length} staffing plans: ${systems.join(', ')}.`);
console.log(
  'Each answer below is found to 95% confidence, from as few simulated days as it takes.',
);

for (const [question, options] of questions) {
  const result = await select({ ...clinic, ...options });
  const days = result.observations.used.toLocaleString('en-US');
  console.log(`\n${question}\n  ${options.procedure} simulated ${days} days and selected:`);
  for (const { name, mean, sd } of result.systems) {
    if (!result.selected.includes(name)) continue;
    console.log(`    ${name.padEnd(12)} daily cost ${mean.toFixed(0)}, sd ${sd.toFixed(0)}`);
  }
}

console.log(`
lean saves wages, but on a busy morning its queue lasts all afternoon. early-cover meets the rush,
and generous almost never has a queue. To see why each other plan went:

  npx seqsel run --model examples/clinic/model.js --procedure mvs --goal min --bounds adaptive --delta 20 --sd-ratio 1.5`);
