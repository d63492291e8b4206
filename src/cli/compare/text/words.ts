import { show } from '../../../errors.js';
import { count, figure } from '../../text/numbers.js';
import type { Bounds } from '../comparison.js';

/** Names in quotes, no more than `most`: "a", "b" and 41 more. */
export function listed(names: readonly string[], most = 5, conjunction = 'and'): string {
  const items = names.slice(0, names.length > most ? most - 1 : most).map(show);
  if (names.length > most) items.push(`${count(names.length - items.length)} more`);
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** An estimated probability, which is never rounded to 0% or 100%. */
export function chance(probability: number): string {
  if (probability === 0) return '0%';
  if (probability > 1 - 1e-9) return '100%';
  if (probability < 0.001) return '<0.1%';
  return probability > 0.999 ? '>99.9%' : `${(100 * probability).toFixed(1)}%`;
}

export function pValue(p: number): string {
  return p < 0.0001 ? '<0.0001' : p.toFixed(4);
}

/** A figure with enough digits to show a change as small as `precision`. */
export function finely(value: number, precision: number): string {
  const decimals = 1 - Math.floor(Math.log10(precision));
  const needsMore =
    precision > 0 && Math.abs(value) > 100 * precision && decimals > 0 && decimals < 16;
  return needsMore ? value.toFixed(decimals) : figure(value);
}

export function range({ low, high }: Bounds): string {
  if (low !== null && high !== null)
    return [low, high].map((end) => finely(end, high - low)).join(' to ');
  if (low !== null) return `${figure(low)} or more`;
  return high === null ? '–' : `${figure(high)} or less`;
}
