/** How each kind of system is drawn. Shapes tell them apart; colours only help. */
import * as Plot from '@observablehq/plot';
import { colours } from '../page/colours.js';
import { html, type Markup } from '../page/html.js';
import { draw } from './draw.js';

export type Role = 'chosen' | 'leading' | 'contending' | 'standard' | 'out' | 'miss';

const markers: Record<Role, Plot.DotOptions> = {
  chosen: { symbol: 'circle', r: 5.5, fill: colours.blue, stroke: 'white', strokeWidth: 1 },
  leading: { symbol: 'circle', r: 5, fill: 'white', stroke: colours.blue, strokeWidth: 2.5 },
  contending: { symbol: 'triangle', r: 5, fill: colours.amber, stroke: 'white', strokeWidth: 1 },
  standard: { symbol: 'square', r: 5, fill: 'white', stroke: colours.ink, strokeWidth: 2 },
  miss: { symbol: 'square', r: 3.5, fill: colours.hairline, stroke: colours.faint, strokeWidth: 1 },
  out: { symbol: 'times', r: 4.5, stroke: colours.muted, strokeWidth: 1.5 },
};

export const roleColours: Record<Role, string> = {
  chosen: colours.blue,
  leading: colours.blue,
  contending: colours.amber,
  standard: colours.ink,
  out: colours.muted,
  miss: colours.muted,
};

/** From the back to the front. */
const ROLES = ['miss', 'out', 'contending', 'standard', 'leading', 'chosen'] as const;
/** Among more than this many of a kind, markers are drawn small and light. */
const CROWD = 60;

/** One mark for each role that is present, made from the items that have it. */
export function byRole<Item extends { readonly role: Role }>(
  items: readonly Item[],
  mark: (items: Item[], role: Role) => Plot.Markish,
): Plot.Markish[] {
  return ROLES.map((role) => {
    const members = items.filter((item) => item.role === role);
    return members.length > 0 ? mark(members, role) : null;
  });
}

export function dots(
  items: readonly { readonly role: Role }[],
  channels: Plot.DotOptions,
): Plot.Markish[] {
  return byRole(items, (members, role) => {
    const light = members.length > CROWD && { r: 2.5, strokeWidth: 0.8, opacity: 0.55 };
    return Plot.dot(members, { ...markers[role], ...light, ...channels });
  });
}

export function nameStyle(role: Role): Plot.TextOptions {
  return {
    fill: roleColours[role],
    fontWeight: role === 'out' || role === 'miss' ? 'normal' : 'bold',
  };
}

/** What a role or a kind of line stands for. */
export type LegendEntry = readonly [sample: Role | Plot.RuleYOptions, meaning: string];

export function legend(entries: readonly LegendEntry[]): Markup {
  const items = entries.map(([sample, meaning]) => {
    const isRole = typeof sample === 'string';
    const mark = isRole
      ? Plot.dot([0], { ...markers[sample], frameAnchor: 'middle' })
      : Plot.ruleY([0], sample);
    const size = { width: isRole ? 14 : 26, height: 14, margin: 0, axis: null };
    const swatch = draw(`Sign for: ${meaning}`, { ...size, marks: [mark] });
    return html`<li>${swatch}${meaning}</li>`;
  });
  return html`<ul class="legend">
    ${items}
  </ul>`;
}
