// A car wash in SimScript, and what it takes to run that library's models in Node.
import { createRandom } from 'seqsel/stats';
import { Entity, Exponential, Queue, Simulation } from 'simscript';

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
    const { bays, onSite, washes } = this.simulation;
    this.enterQueueImmediately(onSite);
    await this.enterQueue(bays);
    await this.delay(washes.sample());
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
    const newSeed = () => Math.floor(uniform() * 2 ** 32);
    this.arrivals = new Exponential(6, newSeed());
    this.washes = new Exponential(washTime, newSeed());
    this.bays = new Queue('bays', bays);
  }

  onStarting() {
    super.onStarting();
    this.generateEntities(Car, this.arrivals, 100);
  }

  /** After an error in an entity's script SimScript still finishes, with a false average such as 0. */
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
