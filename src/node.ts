/** `seqsel/node`: files, child processes, worker threads and the journal. */
export {};
