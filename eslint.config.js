import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A part may import only those before it. */
const LAYERS = ['engine', 'formats', 'language-server', 'api', 'debug-adapter', 'run-view'];
const ENDS = ['cli', 'extension', 'playground'];

const part = (name) => ({
  regex: `^(\\.\\./)+${name}/src/|^#${name}/${name === 'language-server' ? '|^#language(/|$)' : ''}`,
  message:
    'Imports point one way: extension, cli, playground → run-view → debug-adapter → api → language-server → formats → engine.',
});
const vscode = { regex: '^vscode$', message: 'Only the extension imports vscode.' };
const platform = {
  regex: `^(node:|langium|vscode|@vscode/|(${builtinModules.join('|')})$)`,
  message: 'The engine and the formats know no Langium, protocol, file system or Node API.',
};
const node = {
  regex: `^(node:|#language/node$|#api/node/|(\\.\\.?/)+node/|(${builtinModules.join('|')})$)`,
  message: 'The language and the API are handed their files and threads, so that they run without Node.',
};
const languageInsides = {
  regex: '^(#language-server/|(\\.\\./)+)(language|generated)/(?!ast$)',
  message: "The language has one entry: import from '#language'.",
};
const protocol = {
  regex: '^vscode-language|^(\\.\\./)+server/',
  message: 'The language knows nothing of LSP.',
};
const forbid = (folder, ...patterns) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const above = (layer) => [vscode, ...[...LAYERS.slice(LAYERS.indexOf(layer) + 1), ...ENDS].map(part)];

export default defineConfig(
  { ignores: ['dist', '**/generated', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['*/src/**/*.ts'],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    rules: {
      // A `default` must not stand in for a member of a union, or a new construct would slip through unseen.
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  forbid('engine/src', platform, ...above('engine')),
  forbid('formats/src', platform, ...above('formats')),
  forbid('language-server/src/language', protocol, node, ...above('language-server')),
  forbid('language-server/src/node', languageInsides, ...above('language-server')),
  forbid('language-server/src/server', languageInsides, ...above('language-server')),
  forbid('api/src', languageInsides, node, ...above('api')),
  forbid('api/src/node', languageInsides, ...above('api')),
  forbid('debug-adapter/src', languageInsides, ...above('debug-adapter')),
  forbid('run-view/src', languageInsides, node, ...above('run-view')),
  forbid('playground/src', languageInsides, node, vscode, part('cli'), part('extension')),
  forbid('cli/src', languageInsides, vscode, part('extension'), part('playground')),
  forbid('extension/src', languageInsides, part('cli'), part('playground')),
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{engine,formats,api}/src/**', 'language-server/src/language/**'],
    ignores: ['api/src/node/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname', 'document', 'window'],
    },
  },
);
