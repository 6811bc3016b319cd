import { parseType, readOptions } from 'rowcast';
import { valueCost } from 'rowcast/codec';
import { describe, expect, test } from 'vitest';
import { fileTable } from '../support/file-table.mjs';
import { rowcast } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { all, environmentWith } from './support/jobs.ts';

describe('UNNEST', () => {
  const columns = 'id INT, note STRING, items ARRAY<INT>';
  const query = 'SELECT id, note, a.x, b.y FROM t CROSS JOIN UNNEST(items) AS a (x) CROSS JOIN UNNEST(items) AS b (y)';
  const record = (id, note, count) => `${JSON.stringify({ id, note, items: Array(count).fill(1) })}\n`;

  test.each([
    ['many rows', record(1, 'x', 1990)],
    ['many copies of a long text', record(1, 'x'.repeat(500_000), 100)],
  ])('that gives %s costs only its record, in a small heap', (_name, large) => {
    const cwd = temporaryFolder({ in: large + record(2, 'y', 1) });
    const job = `${fileTable('t', columns, 'in', 'json', { 'on-error': 'skip' })} ${query}`;
    const { status, lines, stderr } = rowcast(['run', '-e', job], { cwd, nodeFlags: ['--max-old-space-size=256'] });
    expect({ status, lines }).toEqual({ status: 0, lines: ['{"id":2,"note":"y","x":1,"y":1}'] });
    expect(stderr).toContain("'limit.record-values'");
  });

  test('may repeat a long text in rows that share it', async () => {
    const { env } = await environmentWith({ in: record(1, 'x'.repeat(500_000), 100) });
    expect(await all(env.query(`${fileTable('t', columns, 'in', 'json')} ${query}`))).toHaveLength(10_000);
  });

  test.each(['json', 'careless'])('hands a batch of %s on early', async (name) => {
    const { env } = await environmentWith({ in: Array.from({ length: 50 }, (_, id) => record(id, 'x', 100)).join('') });
    const batches = await all(env.query(`${fileTable('t', columns, 'in', name)} ${query}`).batches());
    expect(Math.max(...batches.map(({ length }) => length))).toBeLessThan(100_000);
    expect(batches.flatMap((rows) => rows.filter((_, index) => index % 10_000 === 0).map(({ id }) => id))).toEqual([
      ...Array(50).keys(),
    ]);
  });
});

describe('a replay of letters that hold many values', () => {
  const columns = 'id INT, items ARRAY<INT>';
  const lines = Array.from({ length: 40 }, (_, id) => JSON.stringify({ id, items: Array(100).fill(1) }));
  const query = 'SELECT id FROM t CROSS JOIN UNNEST(items) AS a (x) CROSS JOIN UNNEST(items) AS b (y)';

  async function replay(limit) {
    const sizes = [];
    const step = async () => {};
    const sink = { open: step, finish: step, close: step, checkpoint: async () => true, encode: ({ id }) => id };
    const createSink = () => ({ ...sink, write: async (items) => void sizes.push(items.length) });
    const { env, read } = await environmentWith(
      { in: lines.join('\n') },
      { identifier: 'sizes', version: 1, createSink },
    );
    const table = (name, types) => fileTable(name, types, 'in', 'json', { 'dead-letter.path': 'dead' });
    await all(env.query(`${table('t', columns)} SELECT CAST(id * 0 + 300 AS TINYINT) FROM t`));
    await env.replay(
      `CREATE TABLE s (id INT) WITH ('connector' = 'sizes', 'format' = 'json'); INSERT INTO s ${query} ${limit}`,
    );
    return { sizes, kept: read('dead').split('\n').length - 1 };
  }

  test('delivers them in several batches', async () => {
    const { sizes, kept } = await replay('');
    expect(Math.max(...sizes)).toBeLessThan(100_000);
    expect({ rows: sizes.reduce((a, b) => a + b), kept }).toEqual({ rows: 400_000, kept: 0 });
  });

  test('keeps the rest if it stops just where a batch is full', async () => {
    const [first] = (await replay('')).sizes;
    expect(await replay(`LIMIT ${first}`)).toEqual({ sizes: [first], kept: 40 - first / 10_000 });
  });
});

test.each([
  [{}, 10_000_000],
  [{ 'limit.record-size': '1 MiB' }, 10_000_000],
  [{ 'limit.record-size': '64 MiB' }, 40_000_000],
  [{ 'limit.collection-size': 8_000_000 }, 20_000_000],
  [{ 'limit.record-size': '64 MiB', 'limit.record-values': 5 }, 5],
])('with %o, a record may hold %i values', (options, values) => {
  expect(readOptions({}, options, 'a test').limits.recordValues).toBe(values);
});

test('records that each nearly fill the budget follow one another in a small heap', () => {
  const count = Math.floor(9_999_000 / valueCost(parseType('DECIMAL(38, 18)')));
  const cwd = temporaryFolder({ in: `{"a":[${Array(count).fill(1)}]}\n`.repeat(3) });
  const job = `${fileTable('t', 'a ARRAY<DECIMAL(38, 18)>', 'in', 'json')} SELECT * FROM t`;
  const options = { cwd, nodeFlags: ['--max-old-space-size=256'], stdio: ['ignore', 'ignore', 'pipe'] };
  expect(rowcast(['run', '-e', job], options)).toMatchObject({ status: 0, stderr: expect.stringContaining('3 clean') });
});
