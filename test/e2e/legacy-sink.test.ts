import { expect, test } from 'vitest';
import { all, environmentWith } from './support/jobs.ts';

const legacy = { 'connector.type': 'filesystem', 'connector.path': 'out.json' };

test.each([
  [{ ...legacy, 'format.type': 'json' }, '2020-06-11T11:18:43Z'],
  [{ ...legacy, 'format.type': 'custom-lenient-json' }, '2020-06-11T11:18:43Z'],
  [{ ...legacy, 'format.type': 'json', 'format.timestamp-format.standard': 'SQL' }, '2020-06-11 11:18:43'],
  [{ connector: 'filesystem', path: 'out.json', 'format.type': 'json' }, '2020-06-11 11:18:43'],
])('a sink with %o writes %s, and reads it back', async (options, text) => {
  const { env, read } = await environmentWith({});
  const table = await env.createTable({ name: 't', columns: 'ts TIMESTAMP(0)', options });
  await table.write([{ ts: '2020-06-11T11:18:43' }]);
  expect(read('out.json')).toBe(`{"ts":"${text}"}\n`);
  expect(await all(table.rows())).toEqual([{ ts: '2020-06-11T11:18:43' }]);
});
