import { quote } from 'shlex';
import { printable } from '../../text/printable.js';
import { version } from '../../version.js';
import { html, type Markup } from './html.js';
import { section } from './page.js';

/** What an option means, and its value. Without a value it is left out. */
export type Setting = readonly [meaning: string, value: string | number | undefined];

/** The command as it was given, and the settings in force, defaults included. */
export function howToRepeat(args: readonly string[], settings: readonly Setting[]): Markup {
  const given = [...settings, ['seqsel version', version], ['Node.js version', process.version]];
  const terms = given.map(
    ([meaning, value]) =>
      value !== undefined &&
      html`<div>
        <dt>${meaning}</dt>
        <dd>${String(value)}</dd>
      </div>`,
  );
  const command = commandLine(args).map(
    (phrase, at) => html`${at > 0 && ' '}<span>${phrase}</span>`,
  );
  const hadPassword = args.some((argument) => withoutPasswords(argument) !== argument);
  return section(
    'How to repeat this',
    `Run this command on the same model or data.${hadPassword ? ' A password has been left out of it.' : ''}`,
    html`<pre class="command">${command}</pre>
      <dl>${terms}</dl>`,
  );
}

/**
 * A command that a POSIX shell reads back as these arguments, but for any password in a URL. It
 * comes in phrases to be joined by spaces, each an option with whatever follows it.
 */
export function commandLine(args: readonly string[]): string[] {
  const phrases = ['seqsel'];
  for (const word of args.map(withoutPasswords).map(quoted)) {
    phrases.push(word.startsWith('--') ? word : `${phrases.pop()} ${word}`);
  }
  return phrases;
}

export function withoutPasswords(argument: string): string {
  return (
    argument
      // Where the whole argument is a URL, its password may even hold spaces.
      .replace(/^((?:--[\w-]+=)?\w+:\/\/[^:/]*):.*@/s, '$1@')
      .replace(/(:\/\/[^:/\s]*):\S*@/g, '$1@')
      .replace(/([?&]\w*password=)[^&\s]*/gi, '$1')
  );
}

/** A control character cannot be shown on a page, so it is spelt out within $'…'. */
function quoted(argument: string): string {
  if (printable(argument) === argument) return quote(argument);
  return `$'${printable(argument.replaceAll('\\', '\\\\').replaceAll("'", '\\x27'))}'`;
}
