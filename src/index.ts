/** `seqsel`: the machines, the driver, operators and in-process adapters. Runs in browsers too. */
export { InputError, OptionsError, SimulationError, type OptionProblem } from './errors.js';
export type { Options } from './machines/options.js';
export { avcMachine } from './machines/procedures/avc.js';
export { bechhoferMachine } from './machines/procedures/bechhofer.js';
export { bemMachine } from './machines/procedures/bem.js';
export { cmvsMachine } from './machines/procedures/cmvs.js';
export { knMachine } from './machines/procedures/kn.js';
export { mvsMachine } from './machines/procedures/mvs.js';
export { nsgsMachine } from './machines/procedures/nsgs.js';
export { paulsonMachine } from './machines/procedures/paulson.js';
export { ramsMachine } from './machines/procedures/rams.js';
export { rinottMachine } from './machines/procedures/rinott.js';
export type * from './machines/protocol.js';
export type { ProcedureName } from './machines/registry.js';
export type { MachineOptions } from './machines/settings.js';
export { selectBest, type SelectBestOptions } from './streams/select-best.js';
export { select, selection$, type SelectOptions } from './streams/select.js';
export type { Job, OpenSimulator, Simulate, Simulator } from './streams/simulators/simulator.js';
