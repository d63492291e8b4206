/** `seqsel/bullmq`: replications on many machines. Needs the packages `bullmq` and `ioredis`. */
export { bullmqSimulator, type BullmqOptions } from './streams/simulators/bullmq/coordinator.js';
export { serve, type ServeOptions } from './streams/simulators/bullmq/serve.js';
