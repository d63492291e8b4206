/** `seqsel/node`: files, child processes, worker threads and the journal. */
export { execSimulator, type ExecOptions } from './streams/simulators/exec/exec.js';
export { threadSimulator } from './streams/simulators/threads/threads.js';
