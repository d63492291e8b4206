import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

/** A page under docs/, with what lies between each `<!-- name -->` and `<!-- /name -->` replaced. */
export async function withRegions(page, regions) {
  const filepath = fileURLToPath(new URL(`../docs/${page}`, import.meta.url));
  let text = readFileSync(filepath, 'utf8');
  for (const [name, content] of Object.entries(regions)) {
    const region = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
    if (!region.test(text)) throw new Error(`docs/${page} has no region named ${name}`);
    text = text.replace(region, (_, start, end) => `${start}\n\n${content}\n\n${end}`);
  }
  return { filepath, text: await format(text, { ...(await resolveConfig(filepath)), filepath }) };
}

export async function writeRegions(page, regions) {
  const { filepath, text } = await withRegions(page, regions);
  writeFileSync(filepath, text);
}

export function markdownTable(titles, rows) {
  return [titles, titles.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
