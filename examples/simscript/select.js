// Which car wash gets cars off the site soonest? Needs `npm install simscript`.
//   node examples/simscript/select.js
import { eventSimulator, select } from 'seqsel';
import { CarWash, layouts, wiring } from './car-wash.js';

const result = await select({
  procedure: 'kn',
  systems: Object.keys(layouts),
  goal: 'min',
  delta: 1,
  simulator: eventSimulator(wiring(({ system, seed }) => new CarWash(layouts[system], seed))),
});

console.log(`Selected ${result.selected[0]} after ${result.observations.used} replications.`);
for (const { name, mean } of result.systems) console.log(`  ${name}: ${mean.toFixed(1)} minutes`);
