import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const part = (name) => ({
  regex: `^(#|(\\.\\./)+)${name}/(src/|[^/]+$)|^#${name}/`,
  message: 'Imports point one way: extension, cli → debug-adapter → language-server → engine.',
});
const vscode = { regex: '^vscode$', message: 'Only the extension imports vscode.' };
const platform = {
  regex: `^(node:|langium|vscode|@vscode/|(${builtinModules.join('|')})$)`,
  message: 'The engine knows no Langium, protocol, file system or Node API.',
};
const forbid = (folder, ...patterns) => ({
  files: [`${folder}/src/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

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
  forbid('engine', platform, ...['language-server', 'debug-adapter', 'cli', 'extension'].map(part)),
  forbid('language-server', vscode, ...['debug-adapter', 'cli', 'extension'].map(part)),
  forbid('debug-adapter', vscode, part('cli'), part('extension')),
  forbid('cli', vscode, part('extension')),
  forbid('extension', part('cli')),
  {
    files: ['engine/src/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname', 'document', 'window'],
    },
  },
);
