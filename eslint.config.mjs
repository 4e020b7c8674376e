import js from '@eslint/js';
import tseslint from 'typescript-eslint';

const mayImport = {
  grammar: [],
  generators: ['grammar'],
  reference: ['grammar'],
  engines: ['grammar'],
  reports: ['grammar'],
  harness: ['grammar', 'generators', 'reference', 'engines', 'reports'],
};
const folders = [...Object.keys(mayImport), 'bench', 'testing'];

const layers = Object.entries(mayImport).map(([folder, allowed]) => {
  const barred = folders.filter((other) => other !== folder && !allowed.includes(other));
  const message = `${folder}/ may import ${allowed.join(', ') || 'no other folder'}.`;
  return {
    files: [`${folder}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message }] }],
    },
  };
});

const nodeGlobals = ['require', 'module', 'process', 'console', '__dirname', 'Buffer', 'setTimeout'];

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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: Object.fromEntries(nodeGlobals.map((name) => [name, 'readonly'])) },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layers,
);
