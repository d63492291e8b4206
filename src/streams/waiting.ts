/** Runs a task on the next turn of the event loop, in Node or a browser. */
export const soon: (task: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

const listenersOf = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `listener` when `signal` aborts, or now if it has, and returns a function that stops
 * listening. Many tasks may share a signal, and Node warns of a leak at its eleventh listener, so
 * they all go through one.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal === undefined) return () => {};
  const listeners = listenersOf.get(signal) ?? new Set();
  if (!listenersOf.has(signal)) {
    listenersOf.set(signal, listeners);
    signal.addEventListener('abort', () => listeners.forEach((call) => call()));
  }
  if (signal.aborted) listener();
  else listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Calls `action` in so many seconds, or never for Infinity. Returns a function that cancels it. */
export function after(seconds: number, action: () => void): () => void {
  if (seconds === Infinity) return () => {};
  const timer = setTimeout(action, seconds * 1000);
  return () => clearTimeout(timer);
}

/** Waits until `work` succeeds or fails, but no longer than `seconds`. */
export function waitAtMost(seconds: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = after(seconds, resolve);
    void Promise.allSettled([work]).then(cancel).then(resolve);
  });
}

/** A promise with its controls, like `Promise.withResolvers`, which Node 20 lacks. */
export interface Deferred<T> {
  readonly promise: Promise<T>;
  readonly resolve: (value: T | PromiseLike<T>) => void;
  readonly reject: (error: unknown) => void;
}

export function deferred<T>(): Deferred<T> {
  let controls!: Omit<Deferred<T>, 'promise'>;
  const promise = new Promise<T>((resolve, reject) => (controls = { resolve, reject }));
  promise.catch(() => {}); // It may fail before anyone has come to wait for it.
  return { promise, ...controls };
}
