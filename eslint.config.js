import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/, from the top down. A layer may import only those after it. */
const layers = ['cli', 'pipeline', 'steps', 'report', 'documents', 'formats', 'model', 'stats', 'phylo'];

function forbidImports(files, above) {
  const regex = `^\\.\\.?/(\\.\\./)*(${above.join('|')})(/|\\.js$)`;
  const message = 'Imports point down the layers; see CONTRIBUTING.md.';
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
}

export default defineConfig(
  globalIgnores(['dist', 'src/documents/validators.js']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['test/**/*.ts'],
    extends: [ts.configs.recommended],
    // execa runs a tagged template as a command.
    rules: { '@typescript-eslint/no-unused-expressions': ['error', { allowTaggedTemplates: true }] },
  },
  {
    files: ['{src,commands,scripts,bench}/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // With noUncheckedIndexedAccess, `!` marks an index that is known to be in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  ...layers.map((layer, i) =>
    forbidImports([`src/${layer}/**`], ['commands', 'index', ...layers.slice(0, i)]),
  ),
  forbidImports(['src/index.ts'], ['commands', 'cli']),
  forbidImports(['src/{errors,package,words}.ts'], ['commands', 'index', ...layers]),
);
