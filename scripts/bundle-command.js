// Bundles the command into dist/bin. Node takes about a millisecond to load each module, and
// unbundled, a replay loads some 500 of them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';

const outdir = 'dist/bin';
/** The packages that every selection loads. The rest stay outside, and load only when used. */
const bundled = ['rxjs', 'tslib', 'xstate', 'zod', 'fp-ts'];

const plugin = {
  name: 'seqsel',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[@\w]/ }, ({ path, kind }) => {
      const isOurs = kind === 'entry-point' || bundled.includes(path.split('/')[0]);
      return isOurs ? undefined : { external: true };
    });
    // Worker threads are found from import.meta.url, so it must go on naming the unbundled file.
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      if (relative('dist', path).startsWith('..')) return undefined;
      const original = JSON.stringify(relative(outdir, path).replaceAll(sep, '/'));
      const url = `new URL(${original}, import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

await build({
  entryPoints: { seqsel: './dist/cli/main.js' },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  conditions: ['module', 'es2015'],
  plugins: [plugin],
  logLevel: 'warning',
});

const licences = bundled.map((name) => {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `# ${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
});
writeFileSync(join(outdir, 'LICENSES.md'), licences.join('\n\n'));
