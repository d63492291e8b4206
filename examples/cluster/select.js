// Picks an inventory policy with the help of every worker.js that is connected to the same Redis.
// Needs `npm install bullmq ioredis`.
//   node examples/cluster/select.js redis://localhost:6379
import { select, supervise } from 'seqsel';
import { bullmqSimulator } from 'seqsel/bullmq';
import { systems } from '../threads/inventory.js';

const cluster = bullmqSimulator({
  redis: process.argv[2],
  queue: 'inventory',
  onNotice: console.error,
});

const result = await select({
  procedure: 'kn',
  systems,
  goal: 'min',
  delta: 0.5,
  simulator: supervise(cluster, { timeout: 60, retries: 2 }),
});

console.log(`Selected ${result.selected[0]} after ${result.observations.used} replications.`);
