// A car wash in SimScript, and what it takes to run that library's models in Node.
import { createRandom } from 'seqsel/stats';
import { Entity, Queue, Simulation } from 'simscript';

// SimScript is written for browsers, and takes a breath through this function.
globalThis.requestAnimationFrame ??= setImmediate;

/** Ways to spend the same money. Times are in minutes. */
export const layouts = {
  'one fast bay': { bays: 1, washTime: 4 },
  'two bays': { bays: 2, washTime: 8 },
  'three slow bays': { bays: 3, washTime: 12 },
};

class Car extends Entity {
  async script() {
    const { bays, onSite, washTime, exponential } = this.simulation;
    this.enterQueueImmediately(onSite);
    await this.enterQueue(bays);
    await this.delay(exponential(washTime));
    this.leaveQueue(bays);
    this.leaveQueue(onSite);
  }
}

export class CarWash extends Simulation {
  /** SimScript's own events are neither an EventTarget nor an EventEmitter, so we pass them on. */
  events = new EventTarget();
  onSite = new Queue('on site');

  constructor({ bays, washTime }, seed) {
    super();
    const { uniform } = createRandom(seed);
    this.exponential = (mean) => -mean * Math.log(uniform());
    this.bays = new Queue('bays', bays);
    this.washTime = washTime;
  }

  onStarting() {
    super.onStarting();
    this.generateEntities(Car, { sample: () => this.exponential(6) }, 100);
  }

  /** After an error in an entity's script SimScript carries on, and finishes with an average of 0. */
  async activate(entity) {
    try {
      return await super.activate(entity);
    } catch (error) {
      this.events.dispatchEvent(new CustomEvent('error', { detail: error }));
    }
  }

  onFinished() {
    super.onFinished();
    this.events.dispatchEvent(new CustomEvent('done', { detail: this.onSite.grossDwell.avg }));
  }
}

/** The options for `eventSimulator`. `build` makes the model for one replication. */
export function wiring(build) {
  return {
    source: (job) => {
      const model = build(job);
      return Object.assign(model.events, { model });
    },
    // start() returns long before the model finishes: the observation comes with the event.
    start: ({ model }) => model.start(),
    stop: ({ model }) => model.stop(),
  };
}
