import { createInterface } from 'node:readline';

for await (const line of createInterface({ input: process.stdin })) {
  const job = JSON.parse(line);
  console.log(JSON.stringify({ ...job, value: job.seed / 2 ** 31 }));
}
