/** What the text of every question's result shares. */
import { count } from '../text/numbers.js';

/** Each section that has any lines, with a blank line between. */
export function paragraphs(sections: readonly (readonly string[])[]): string {
  const filled = sections.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return `${filled.join('\n\n')}\n`;
}

/** The line beneath a table that has been cut short. */
export function more(hidden: number): string[] {
  return hidden > 0 ? [`… and ${count(hidden)} more; --csv or --json lists them all`] : [];
}
