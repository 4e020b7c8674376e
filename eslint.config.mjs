import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import imports from './scripts/import-rules.mjs';

const LAYERS = [
  {
    within: '.',
    rows: [
      ['bench', 'examples', 'scripts'],
      ['index.ts'],
      ['testing'],
      ['harness'],
      ['generators', 'reference', 'engines', 'reports'],
      ['grammar'],
    ],
  },
  {
    within: 'harness',
    rows: [
      ['cli', 'library'],
      ['campaign', 'probe'],
      ['store'],
      ['findings'],
      ['shrink'],
      ['judge'],
      ['tools'],
      ['plan', 'isolation'],
      ['common'],
    ],
  },
];

const nodeGlobals = ['require', 'module', 'process', 'console', '__dirname', 'Buffer', 'setTimeout', 'URL'];

export default tseslint.config(
  { ignores: ['dist', 'reports/runs', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Take a Random.' }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts'],
    plugins: { imports },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'imports/layers': ['error', ...LAYERS],
      'imports/no-cycle': 'error',
    },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: Object.fromEntries(nodeGlobals.map((name) => [name, 'readonly'])) },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
