import { html, Markup, type Content } from './html.js';
import { styleSheet } from './style-sheet.js';

/** Even if something did slip through the escaping, it could neither run nor fetch. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** A whole document, which needs no script, font or other file. */
export function page(title: string, content: Content): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${new Markup(`<style>${styleSheet}</style>`)}
      </head>
      <body>
        <main>${content}</main>
      </body>
    </html> `.source;
}

/** A heading, a few sentences on how to read what follows, and that. */
export function section(title: string, lead: string, content: Content): Markup {
  return html`<section>
    <h2>${title}</h2>
    <p class="lead">${lead}</p>
    ${content}
  </section>`;
}
