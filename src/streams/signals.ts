/**
 * Gives jobs their signals. One takes microseconds to make, which is far longer than a quick model
 * takes to run. So a job that ends within its call, and neither declares its signal nor listens to
 * it, leaves it as good as new for the next.
 */
export class Signals {
  private controller!: AbortController;
  private signal?: AbortSignal;
  /** Whether the latest job outlasted its call. The next is then likely to, and needs no watching. */
  private wasKept = false;

  /** The next job's signal. If the job declares it, no later one gets it. */
  next(isDeclared: boolean): AbortSignal {
    const isOwn = isDeclared || this.wasKept;
    this.wasKept = false;
    const signal = this.signal ?? this.create(isOwn);
    this.signal = isOwn ? undefined : signal;
    return signal;
  }

  /** The controller of the latest job, which has outlasted its call. */
  keep(): AbortController {
    this.signal = undefined;
    this.wasKept = true;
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
