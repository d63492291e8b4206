import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports run one way: each layer may use only those after it. */
const layers = ['cli', 'streams', 'machines', 'stats'];

/** What a layer must do without, besides the layers above it. */
const packagesDenied = {
  machines: ['node:', 'rxjs'],
  stats: ['node:', 'rxjs', 'xstate'],
};

function importDirection(layer, depth) {
  const above = layers.slice(0, depth).map((name) => `\\.\\.\\x2F${name}\\x2F`);
  const entryPoints = '\\.\\.\\x2F(node|bullmq)\\.js$';
  const packages = (packagesDenied[layer] ?? []).map((name) => `^${name}`);
  const denied = [...above, entryPoints, ...packages].join('|');
  const anyImport =
    ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)';
  const message = `src/${layer} may not import this: imports run ${layers.join(' → ')}.`;
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: `${anyImport}[source.value=/${denied}/]`, message },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^fp-ts(?!/lib/.*\\.js$)', message: 'Node needs fp-ts/lib/X.js.' }] },
      ],
    },
  },
  layers.map(importDirection),
);
