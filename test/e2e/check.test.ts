import fs from 'node:fs';
import { expect, test } from 'vitest';
import { fileTable } from '../support/file-table.mjs';
import { environmentWith } from './support/jobs.ts';

const tables = fileTable('a', 'n INT', 'in', 'json') + fileTable('b', 'n INT', 'out.json', 'json');

test('env.check runs nothing and declares nothing', async () => {
  const { env, read, baseDirectory } = await environmentWith({ in: '{"n":1}' });
  const job = `${tables} INSERT INTO b SELECT n FROM a`;
  await env.check(`${job}; SELECT n FROM b`);
  expect(fs.readdirSync(baseDirectory)).toEqual(['in']);
  await env.execute(job);
  expect(read('out.json')).toBe('{"n":1}\n');
});

test("env.check knows the environment's tables and functions", async () => {
  const { env } = await environmentWith({});
  await env.execute(tables);
  const query = 'SELECT twice(n) FROM a';
  await expect(env.check(query)).rejects.toThrow(/twice/i);
  env.registerFunction('twice', { parameters: ['INT'], returns: 'INT', evaluate: (n) => n * 2 });
  await expect(env.check(query)).resolves.toBeUndefined();
});

test.each([
  [`${tables} SELECT m FROM a`, 'unknown column "m"'],
  [`${tables} INSERT INTO b SELECT n, n FROM a`, 'gives 2 columns'],
  [fileTable('unused', 'n INT, c AS m + 1', 'in', 'json'), 'in the computed column "c"'],
])('env.check refuses %s', async (sql, message) => {
  const { env } = await environmentWith({});
  await expect(env.check(sql)).rejects.toMatchObject({
    name: 'DefinitionError',
    message: expect.stringContaining(message),
  });
});
