import { quote } from 'shlex';
import { show } from '../errors.js';
import { listOf } from '../text/list.js';

const MOST_LISTED = 20;

/** Names in quotes, or the first few of very many. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map(show);
  if (names.length > MOST_LISTED) return listOf(shown, MOST_LISTED, 'and', names.length);
  return shown.join(', ') || 'none';
}

/** A flag with its argument, quoted so that it can be pasted into a shell. */
export function flag(name: string, argument: string): string {
  return `--${name} ${quote(argument)}`;
}
