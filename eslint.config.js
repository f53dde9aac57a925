import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const machine = {
  regex: `^(node:.*|electron|better-sqlite3|${builtinModules.join('|')})$`,
  message: 'This layer may not touch the machine.',
};
const network = {
  regex: '^(node:)?(https?|http2|net|tls|dgram|dns)$',
  message: 'Only the browser host opens a socket, and only on loopback.',
};
const electron = { regex: '^electron$', message: 'Only main/desktop knows Electron.' };
const folders = (...names) => ({
  regex: `^(\\.\\.?/)+(main/)?(${names.join('|')})/`,
  message: 'Imports point one way: hosts → service → store, jobs, reports → core.',
});
const hosts = ['desktop', 'browser', 'cli'];
const outsideMain = ['renderer', 'test', 'tooling'];
const networkGlobals = ['fetch', 'WebSocket', 'EventSource', 'XMLHttpRequest'];

/** The rule for imports does not see `import()`, by which much of the code is loaded. */
const lateImportOf = ({ regex, message }) => ({
  selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
  message,
});
const boundary = (files, ...patterns) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': ['error', ...patterns.map(lateImportOf)],
  },
});

export default defineConfig(
  globalIgnores(['dist', 'release', '.scratch']),
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use core/random.ts.' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{core,main,renderer}/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['renderer/**', 'test/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ['{main,renderer}/**'],
    ignores: ['renderer/host/**'],
    rules: { 'no-restricted-globals': ['error', ...networkGlobals] },
  },
  {
    files: ['core/**'],
    rules: {
      'no-restricted-globals': ['error', ...networkGlobals, 'process', 'window', 'document', 'console', 'crypto'],
    },
  },
  boundary(['core/**'], machine, folders('main', ...outsideMain)),
  boundary(
    ['main/*.ts', 'main/{store,jobs,reports}/**'],
    electron,
    network,
    folders('service', ...hosts, ...outsideMain),
  ),
  boundary(['main/service/**'], electron, network, folders(...hosts, ...outsideMain)),
  boundary(['main/cli/**'], electron, network, folders('desktop', 'store', ...outsideMain)),
  boundary(['main/browser/**'], electron, folders('desktop', 'cli', 'store', ...outsideMain)),
  boundary(['main/desktop/**'], network, folders('browser', 'cli', 'store', ...outsideMain)),
  boundary(
    ['renderer/**'],
    machine,
    {
      regex: '^(\\.\\./)+(test/|main/(?!service/api/))',
      message: "The renderer may import core and the service's types.",
    },
    { regex: '^(\\.\\./)+main/service/api/', allowTypeImports: true, message: 'Import only types from the service.' },
  ),
);
