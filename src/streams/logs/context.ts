import type { LogOptions } from './options.js';

/** What every step of reading a log is given. */
export interface Context {
  readonly options: LogOptions;
  /** Aborting it closes the files and streams. */
  readonly signal: AbortSignal;
  /** Tells the user something, once for each topic. */
  readonly note: (message: string, topic?: string) => void;
}

export function createContext(options: LogOptions, signal: AbortSignal): Context {
  const told = new Set<string>();
  const note = (message: string, topic = message): void => {
    if (!told.has(topic)) options.onNote?.(message);
    told.add(topic);
  };
  return { options, signal, note };
}
