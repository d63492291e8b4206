/**
 * Gives jobs their signals. One takes microseconds to make, which is far longer than a quick model
 * takes to run. So a job that ends within its call, and neither declares its signal nor listens to
 * it, leaves it as good as new for the next.
 */
export class Signals {
  private controller!: AbortController;
  private signal?: AbortSignal;

  /** The next job's signal. With `isOwn`, no later job gets it. */
  next(isOwn: boolean): AbortSignal {
    const signal = this.signal ?? this.create(isOwn);
    this.signal = isOwn ? undefined : signal;
    return signal;
  }

  /** The controller of the latest job, which has outlasted its call. */
  keep(): AbortController {
    this.signal = undefined;
    return this.controller;
  }

  private create(isOwn: boolean): AbortSignal {
    const { signal } = (this.controller = new AbortController());
    if (isOwn) return signal;
    const value = (...args: Parameters<AbortSignal['addEventListener']>): void => {
      if (this.signal === signal) this.signal = undefined;
      AbortSignal.prototype.addEventListener.apply(signal, args);
    };
    return Object.defineProperty(signal, 'addEventListener', {
      value,
      writable: true,
      configurable: true,
    });
  }
}
