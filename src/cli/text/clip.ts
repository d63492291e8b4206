import stringWidth from 'fast-string-width';
import { printable } from './printable.js';

let segmenter: Intl.Segmenter | undefined;

/** Text that is safe for a terminal and at most `width` columns wide, cut with "…" if need be. */
export function clip(text: string, width: number): string {
  const safe = printable(text);
  if (stringWidth(safe) <= width) return safe;
  let kept = '';
  let room = width - 1;
  for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(safe)) {
    room -= stringWidth(segment);
    if (room < 0) break;
    kept += segment;
  }
  return `${kept}…`;
}
