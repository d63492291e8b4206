/** `seqsel/node`: files, child processes, worker threads and the journal. */
export { withJournal, type JournalOptions } from './streams/journal/with-journal.js';
export { execSimulator, type ExecOptions } from './streams/simulators/exec/exec.js';
export { threadSimulator } from './streams/simulators/threads/threads.js';
export * from './streams/logs/index.js';
export * from './streams/study/index.js';
