import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { html, Markup, type Content } from '../page/html.js';

/** The width of the page's column, on a desk and in the hand. */
export const WIDE = 720;
export const NARROW = 348;

/** Attributes that hold pixels, where more than one decimal is only bulk. */
const GEOMETRY = ['transform', 'd', 'x', 'x1', 'x2', 'y', 'y1', 'y2', 'cx', 'cy', 'width'];

const { document } = parseHTML('<!doctype html><html><body></body></html>');

/** A plot as inline SVG, which a screen reader knows by its `description`. */
export function draw(description: string, options: Plot.PlotOptions): Markup {
  const svg = Plot.plot({ document, figure: false, ...options });
  svg.querySelector('style')?.remove(); // The page has one style sheet for all.
  for (const element of svg.querySelectorAll('*')) {
    for (const name of GEOMETRY) {
      const value = element.getAttribute(name);
      if (value !== null) element.setAttribute(name, value.replace(/(\.\d)\d{3,}/g, '$1'));
    }
  }
  return html`<div role="img" aria-label="${description}">${new Markup(svg.outerHTML)}</div>`;
}

/**
 * A chart drawn at both widths, of which the style sheet shows one. Merely shrinking the wide one
 * would leave its text too small to read on a phone.
 */
export function figure(
  description: string,
  optionsAt: (width: number) => Plot.PlotOptions,
  legend?: Content,
): Markup {
  const at = (width: number): Markup => draw(description, { width, ...optionsAt(width) });
  return html`<figure>
    ${legend}
    <div class="wide">${at(WIDE)}</div>
    <div class="narrow">${at(NARROW)}</div>
  </figure>`;
}
