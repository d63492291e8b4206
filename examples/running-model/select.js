// Three queues that never restart. Their waiting times become observations by batch means, and
// each queue runs only while the procedure wants more of it.
//   node examples/running-model/select.js
import { setImmediate } from 'node:timers/promises';
import { Subject } from 'rxjs';
import { batchMeans, selectBest } from 'seqsel';
import { createRandom } from 'seqsel/stats';

const serviceTimes = { 'old till': 0.8, 'new till': 0.7, 'self-service': 0.75 };
const warmUp = 1000;
const batchSize = 2000;

/** A single-server queue with one arrival a minute. Each call gives the next customer's wait. */
function openQueue(serviceTime, seed) {
  const { uniform } = createRandom(seed);
  const exponential = (mean) => -mean * Math.log(uniform());
  let wait = 0;
  return () => (wait = Math.max(0, wait + exponential(serviceTime) - exponential(1)));
}

const systems = Object.keys(serviceTimes);
const running = new Map(
  systems.map((system, seed) => [
    system,
    { nextWait: openQueue(serviceTimes[system], seed), served: 0, wanted: 0 },
  ]),
);

const waits$ = new Subject();
waits$
  .pipe(
    batchMeans({ warmUp, batchSize }),
    selectBest({ procedure: 'kn', systems, goal: 'min', delta: 0.1 }),
  )
  .subscribe((event) => {
    if (event.type === 'request-more') {
      for (const { system, from, count } of event.requests) {
        running.get(system).wanted = warmUp + (from + count) * batchSize;
      }
    } else if (event.type === 'eliminate') {
      console.log(`Closed ${event.system} after ${running.get(event.system).served} customers.`);
      running.delete(event.system);
    } else {
      console.log(`Selected ${event.selected[0]} after ${event.observations.used} batch means.`);
      for (const { message } of event.warnings) console.warn(message);
      running.clear();
    }
  });

while (running.size > 0) {
  for (const [system, queue] of running) {
    if (queue.served >= queue.wanted) continue; // Paused until more is requested.
    const values = Array.from({ length: 500 }, queue.nextWait);
    queue.served += values.length;
    waits$.next({ system, values });
  }
  await setImmediate();
}
