const ERASE_BELOW = '\x1b[J';
/** Moves down a row, scrolling if need be, and keeps the column. */
const DOWN = '\x1bD';
const SAVE_CURSOR = '\x1b7';
const RESTORE_CURSOR = '\x1b8';
const STOP_WRAPPING = '\x1b[?7l';
const RESUME_WRAPPING = '\x1b[?7h';

/**
 * Lines shown on standard error below the cursor, which stays where ordinary output left it. So
 * erasing them never takes anything else away, whoever has printed and however the window has been
 * resized, and no mode is left set if the process is killed.
 */
export class Overlay {
  private readonly write = process.stderr.write.bind(process.stderr);
  private readonly restorers = [process.stdout, process.stderr].map((stream) =>
    beforeEachWrite(stream, () => this.erase()),
  );
  private isShown = false;

  constructor() {
    process.on('exit', this.erase);
  }

  /** There must be fewer lines than the terminal has rows. */
  draw(lines: readonly string[]): void {
    if (lines.length === 0) return this.erase();
    const makeRoom = `${DOWN.repeat(lines.length)}\x1b[${lines.length}A`;
    const text = STOP_WRAPPING + lines.map((line) => `\r\n${line}`).join('') + RESUME_WRAPPING;
    this.write(ERASE_BELOW + makeRoom + SAVE_CURSOR + text + RESTORE_CURSOR);
    this.isShown = true;
  }

  close(): void {
    this.erase();
    for (const restore of this.restorers) restore();
    process.off('exit', this.erase);
  }

  private readonly erase = (): void => {
    if (this.isShown) this.write(ERASE_BELOW);
    this.isShown = false;
  };
}

/** Gives a function that undoes this. */
function beforeEachWrite(stream: NodeJS.WriteStream, prepare: () => void): () => void {
  const write = stream.write.bind(stream);
  const prepared = (...args: Parameters<typeof write>): boolean => {
    prepare();
    return write(...args);
  };
  stream.write = prepared as typeof write;
  return () => {
    if (stream.write === prepared) stream.write = write;
  };
}
