import { InputError } from '../../errors.js';
import { count } from '../../text/numbers.js';
import type { LineParser } from '../input/text.js';
import { beyondLimit, LIMITS, mebibytes } from '../limits.js';
import type { Row } from '../table.js';

const QUOTE = 34;

/**
 * Splits lines into cells as RFC 4180 says, and trims them. A quote inside a bare cell is just a
 * character, and a delimiter of ' ' stands for any run of spaces.
 *
 * This is the hot loop of a replay, and a long file goes through it twice; bench/logs.bench.js
 * times it against csv-parse, which is also its twin in the tests.
 */
export class CellSplitter implements LineParser {
  /** A row whose quoted cell goes on in the next line, and that cell so far. */
  private unfinished: Row | undefined;
  private quoted = '';

  constructor(
    private readonly delimiter: string,
    private readonly name: string,
  ) {}

  parse(text: string, line: number): Row | undefined {
    const { delimiter } = this;
    const row = this.unfinished ?? { cells: [], line };
    const { cells } = row;
    let inQuotes = this.unfinished !== undefined;
    this.unfinished = undefined;

    for (let at = 0; at <= text.length; inQuotes = false) {
      if (!inQuotes) {
        while (text.charCodeAt(at) === 32) at++;
        inQuotes = text.charCodeAt(at) === QUOTE;
        if (inQuotes) at++;
      }
      if (inQuotes && (at = this.readQuoted(text, at)) < 0) return this.suspend(row);
      let end = text.indexOf(delimiter, at);
      if (end < 0) end = text.length;
      cells.push((this.quoted + text.slice(at, end)).trim());
      this.quoted = '';
      at = end + 1;
      if (cells.length > LIMITS.cellsInRow) {
        throw this.tooLarge(row, `the row has more than ${count(LIMITS.cellsInRow)} cells`);
      }
    }
    return row;
  }

  end(): void {
    if (this.unfinished === undefined) return;
    throw new InputError(`${this.name} line ${this.unfinished.line}: a quote is never closed`);
  }

  /** Gives the position after the closing quote, or −1 if the line has none. */
  private readQuoted(text: string, start: number): number {
    for (let at = start; ;) {
      const quote = text.indexOf('"', at);
      this.quoted += text.slice(at, quote < 0 ? undefined : quote);
      if (quote < 0) return -1;
      if (text.charCodeAt(quote + 1) !== QUOTE) return quote + 1;
      this.quoted += '"';
      at = quote + 2;
    }
  }

  private suspend(row: Row): undefined {
    this.unfinished = row;
    this.quoted += '\n';
    if (this.quoted.length > LIMITS.lineBytes) {
      throw this.tooLarge(row, `a quote stays open for more than ${mebibytes(LIMITS.lineBytes)}`);
    }
    return undefined;
  }

  private tooLarge(row: Row, what: string): InputError {
    return beyondLimit(`${this.name} line ${row.line}`, what);
  }
}
