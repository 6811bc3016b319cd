import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Which of our packages each folder's source may import. Imports point one way, towards core. */
const allowedImports = {
  'packages/core': [],
  'packages/codec': ['core', 'core/internal'],
  'packages/sql': ['core', 'core/internal', 'codec'],
  'packages/runtime': ['core', 'core/internal', 'codec', 'sql'],
  'packages/testkit': ['core', 'core/internal', 'codec'],
  'packages/cli': ['core', 'core/internal', 'codec', 'sql', 'runtime', 'runtime/internal', 'testkit'],
  'packages/connector-*': ['core', 'core/internal', 'codec'],
  'formats/*': ['core', 'codec'],
  'formats/custom-lenient-json': ['core', 'codec', 'format-json'],
  'formats/avro-confluent': ['core', 'codec', 'format-avro'],
};

function importDirection(folder, allowed) {
  const forbidden = [
    `@rowcast/(?!(${allowed.join('|')})$)`,
    'rowcast($|/)',
    '(\\.\\./)+.*\\b(src|dist)/',
    ...(folder === 'packages/connector-kafka' ? [] : ['kafkajs($|/)']),
  ];
  const source = `/^(${forbidden.join('|').replaceAll('/', '\\u002F')})/`;
  const importers = 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration';
  const message = `Of our packages, ${folder} may import only: ${allowed.join(', ') || 'none'}.`;
  return {
    files: [`${folder}/src/**/*.ts`],
    rules: {
      'no-restricted-syntax': ['error', { selector: `:matches(${importers})[source.value=${source}]`, message }],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/.cache/', '**/target/', '**/*.generated.*'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] } },
  {
    files: ['src/**/*.ts', '{packages,formats}/*/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  Object.entries(allowedImports).map(([folder, allowed]) => importDirection(folder, allowed)),
  importDirection('packages/connector-kafka', allowedImports['packages/connector-*']),
);
