import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point down this list. Folders on one row do not import each other. */
const LAYERS = [
  ['cli'],
  ['nodes', 'host', 'relay', 'simulator'],
  ['http', 'bridges'],
  ['features'],
  ['store', 'links', 'protocols'],
  ['support'],
  ['model'],
];

const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const nodeRed = { regex: '^(node-red|@node-red/)', message: 'Only runtime/host imports Node-RED.' };
const gpl = { regex: '^@meshtastic/', message: 'This package is GPL: only tests may import it.' };
const io = { regex: '^node:(?!crypto$|buffer$|zlib$)', message: 'Protocols and the model do no I/O.' };

const importDirection = LAYERS.flatMap((row, depth) =>
  row.map((folder) => {
    const pure = folder === 'protocols' || folder === 'model';
    const outOfReach = (
      pure ? LAYERS.flat().filter((name) => name !== 'model') : LAYERS.slice(0, depth + 1).flat()
    )
      .filter((name) => name !== folder)
      .concat('editor-ui');
    const upward = {
      regex: `^(\\.\\./)+(runtime/)?(${outOfReach.join('|')})/${folder === 'nodes' ? '(?!node-editor/)' : ''}`,
      message: `${folder} may only import from the layers below it: see docs/architecture.md.`,
    };
    return {
      files: [folder === 'nodes' ? 'nodes/**/*.ts' : `runtime/${folder}/**/*.ts`],
      rules: restrict(upward, gpl, ...(folder === 'host' ? [] : [nodeRed]), ...(pure ? [io] : [])),
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.json', 'editor-ui/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['test/**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  importDirection,
  {
    files: ['editor-ui/**/*.ts', 'nodes/**/editor.ts'],
    rules: {
      ...restrict({
        regex: '/runtime/',
        allowTypeImports: true,
        message: 'The browser takes only types from runtime.',
      }),
      // Lit calls event listeners with the element as `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
);
