// Two ESLint rules on the imports within src. Imports of types count, and so do dynamic ones.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const src = fileURLToPath(new URL('../src', import.meta.url));
const ANY_IMPORT =
  ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.type="Literal"]';

const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));
const isWithin = (file, part) => `${file}${sep}`.startsWith(`${resolve(src, part)}${sep}`);
const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const specifiers = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    known.set(
      file,
      specifiers.filter((name) => name.startsWith('.')).map((name) => targetOf(file, name)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

const noCircle = {
  create: (context) => ({
    [ANY_IMPORT]({ source }) {
      if (!source.value.startsWith('.')) return;
      const chain = chainBetween(targetOf(context.filename, source.value), context.filename);
      if (chain === undefined) return;
      const names = chain.map((file) => relative(src, file)).join(' → ');
      context.report({ node: source, message: `This import closes a circle: ${names}.` });
    },
  }),
};

const oneWay = {
  meta: { schema: [{ type: 'object' }] },
  create: (context) => ({
    [ANY_IMPORT]({ source }) {
      const [{ denied, packages, message }] = context.options;
      const isDenied = source.value.startsWith('.')
        ? denied.some((part) => isWithin(targetOf(context.filename, source.value), part))
        : packages.some((name) => source.value.startsWith(name));
      if (isDenied) context.report({ node: source, message });
    },
  }),
};

export const importRules = { rules: { 'no-circle': noCircle, 'one-way': oneWay } };
