/** `seqsel`: the machines, the driver, operators and in-process adapters. Runs in browsers too. */
export { InputError, OptionsError, SimulationError, type OptionProblem } from './errors.js';
export type { Options } from './machines/options.js';
export { cmvsMachine } from './machines/procedures/cmvs.js';
export { knMachine } from './machines/procedures/kn.js';
export { mvsMachine } from './machines/procedures/mvs.js';
export { paulsonMachine } from './machines/procedures/paulson.js';
export { ramsMachine } from './machines/procedures/rams.js';
export type * from './machines/protocol.js';
export type { ProcedureName } from './machines/registry.js';
export type { MachineOptions } from './machines/settings.js';
export { selectBest, type SelectBestOptions } from './streams/select-best.js';
export { select, selection$, type SelectOptions } from './streams/select.js';
export type { Job, OpenSimulator, Simulate, Simulator } from './streams/simulators/simulator.js';
