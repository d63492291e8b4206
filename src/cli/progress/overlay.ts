const SAVE_CURSOR = '\x1b7';
const RESTORE_CURSOR = '\x1b8';
/** Moves down a row, scrolling if need be, and keeps the column. */
const DOWN = '\x1bD';
const STOP_WRAPPING = '\x1b[?7l';
const RESUME_WRAPPING = '\x1b[?7h';
/**
 * Erases the rest of the row, and then from the next row on. In a single step from the top corner,
 * some terminals would take it for clearing the screen, and copy each frame to their history.
 */
const ERASE_BELOW = `\x1b[K${SAVE_CURSOR}\x1b[B\r\x1b[J${RESTORE_CURSOR}`;

/** A model that floods the terminal is not slowed by having the frame put back after every line. */
const MOST_REDRAWS = 20;

/**
 * Lines shown on standard error below the cursor, which stays where ordinary output left it. So
 * erasing them takes nothing else away, whoever has printed and however the window has been
 * resized, and no mode is left set if the process is killed.
 */
export class Overlay {
  private readonly write = process.stderr.write.bind(process.stderr);
  private readonly restorers = [process.stdout, process.stderr].map((stream) =>
    this.makeWayFor(stream),
  );
  private lines: readonly string[] = [];
  private isShown = false;
  private redraws = 0;

  constructor() {
    process.on('exit', this.erase);
  }

  /** There must be fewer lines than the terminal has rows. */
  show(lines: readonly string[]): void {
    this.lines = lines;
    this.redraws = 0;
    this.draw();
  }

  close(): void {
    this.show([]);
    for (const restore of this.restorers) restore();
    process.off('exit', this.erase);
  }

  private draw(): void {
    const { lines } = this;
    if (lines.length === 0) return this.erase();
    const makeRoom = `${DOWN.repeat(lines.length)}\x1b[${lines.length}A`;
    const text = STOP_WRAPPING + lines.map((line) => `\r\n${line}`).join('') + RESUME_WRAPPING;
    this.write(makeRoom + ERASE_BELOW + SAVE_CURSOR + text + RESTORE_CURSOR);
    this.isShown = true;
  }

  private readonly erase = (): void => {
    if (this.isShown) this.write(ERASE_BELOW);
    this.isShown = false;
  };

  /** Lifts the lines for each write to `stream`. Gives a function that stops doing so. */
  private makeWayFor(stream: NodeJS.WriteStream): () => void {
    const write = stream.write.bind(stream);
    const writeAbove = (...args: Parameters<typeof write>): boolean => {
      this.erase();
      const hasRoom = write(...args);
      // At once, since a synchronous model may not let a timer run for minutes.
      if (this.redraws++ < MOST_REDRAWS) this.draw();
      return hasRoom;
    };
    stream.write = writeAbove as typeof write;
    return () => {
      if (stream.write === writeAbove) stream.write = write;
    };
  }
}
