import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/command.ts';

const eslint = new ESLint({
  cwd: projectRoot,
  ruleFilter: ({ ruleId }) => ruleId === 'no-restricted-syntax',
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
});

test.each([
  ['packages/core', "import '@rowcast/codec';", 1],
  ['packages/runtime', "await import('@rowcast/format-json');", 1],
  ['packages/runtime', "import 'kafkajs';", 1],
  ['packages/connector-kafka', "export * from '../../../formats/json/src/index.js';", 1],
  ['packages/connector-kafka', "import 'kafkajs';", 0],
  ['formats/csv', "import '@rowcast/core/internal';", 1],
  ['formats/csv', "import '@rowcast/codec';", 0],
  ['formats/csv', "import '@rowcast/format-avro';", 1],
  ['formats/avro-confluent', "import '@rowcast/format-avro';", 0],
  ['formats/avro-confluent', "import '@rowcast/format-avro/internal';", 1],
  ['packages/connector-kafka', "import '@rowcast/core/internal';", 1],
  ['packages/connector-filesystem', "import type { A } from '@rowcast/core/internal';", 1],
  ['packages/connector-filesystem', "type A = import('@rowcast/runtime/internal').A;", 1],
  ['packages/connector-filesystem', "import '@rowcast/codec';", 0],
  ['packages/codec', 'export let count = 0;', 1],
])('in %s, `%s` gives %i lint errors', async (folder, code, count) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/src/index.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-syntax'));
});

test.each([
  ["import '../dist/index.js';", 1],
  ["import 'rowcast';", 1],
  ["import '../../../test/support/command.ts';", 1],
  ["import '../src/index.ts';", 0],
])("in a package's own test, `%s` gives %i lint errors", async (code, count) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: 'formats/json/test/any.test.ts' });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-syntax'));
});
