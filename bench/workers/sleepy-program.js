import { createInterface } from 'node:readline';
import { simulate } from './sleepy.js';

for await (const line of createInterface({ input: process.stdin })) {
  const job = JSON.parse(line);
  console.log(JSON.stringify({ ...job, value: await simulate(job) }));
}
