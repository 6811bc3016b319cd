import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { expect, onTestFinished, test } from 'vitest';
import { projectRoot, rowcast } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';

async function setUp(columns, files, options = {}) {
  const baseDirectory = temporaryFolder(files);
  const env = new TableEnvironment(await FormatRegistry.discover(), { baseDirectory });
  const spec = {
    name: 't',
    columns,
    options: { connector: 'filesystem', path: 'in.json', format: 'json', ...options },
  };
  return { env, baseDirectory, table: await env.createTable(spec) };
}

async function all(stream) {
  const rows = [];
  for await (const batch of stream.batches()) rows.push(...batch);
  return rows;
}

test('the library, the command and SQL flatten the same way', async () => {
  const columns = 'db STRING, data ARRAY<ROW<x INT, items ARRAY<ROW<y INT>>>>';
  const input = '{"db":"a","data":[{"x":1,"items":[{"y":2},{"y":3}]},{"x":4,"items":[]}]}\n{"db":"b"}';
  const { env, table, baseDirectory } = await setUp(columns, { 'in.json': input });
  const flat = [2, 3].map((y) => ({ db: 'a', x: 1, y }));
  const sql = 'SELECT db, x, y FROM t CROSS JOIN UNNEST(data) AS d (x, items) CROSS JOIN UNNEST(items) AS i (y)';
  const decoded = rowcast(['decode', 'in.json', '--schema', columns, '--unnest', 'data.items'], { cwd: baseDirectory });
  expect(await all(table.unnest('data.items'))).toEqual(flat);
  expect(await all(env.query(sql))).toEqual(flat);
  expect(decoded.lines.map((line) => JSON.parse(line))).toEqual(flat);
});

test("a value that fails in the query follows the table's policy", async () => {
  const { env } = await setUp('s STRING', { 'in.json': '{"s":"1"}\n{"s":"x"}\n{"s":"3"}' }, { 'on-error': 'skip' });
  const bad = [];
  const rows = env.query('SELECT CAST(s AS INT) AS n FROM t', { onBadRecord: (record) => bad.push(record) });
  expect(await all(rows)).toEqual([{ n: 1 }, { n: 3 }]);
  expect(bad).toMatchObject([{ outcome: 'rejected', source: { line: 2 } }]);
});

test('a write with a wrong value names it, and leaves no file', async () => {
  const { table, baseDirectory } = await setUp('a ARRAY<INT>', {});
  await expect(table.write([{ a: [1] }, { a: [2, 'x'] }])).rejects.toThrow('row 2: column "a[2]"');
  expect(fs.readdirSync(baseDirectory)).toEqual([]);
});

test("a schema's row type reaches the rows that are read and written", () => {
  const source = `import { defineSchema, FormatRegistry, TableEnvironment, types } from 'rowcast';
    const env = new TableEnvironment(await FormatRegistry.discover());
    const columns = defineSchema({ uid: types.string().notNull(), n: types.bigint() });
    const typed = await env.createTable({ name: 'a', columns, options: {} });
    for await (const row of typed.rows()) row.uid satisfies string, row.n satisfies bigint | null;
    // @ts-expect-error
    for await (const rows of typed.rows().batches()) rows[0].uuid;
    // @ts-expect-error
    await typed.write([{ uid: null, n: 1n }]);
    const untyped = await env.createTable({ name: 'b', columns: 'uid STRING', options: {} });
    // @ts-expect-error
    for await (const row of untyped.rows()) row.uid satisfies string;`;
  const cwd = temporaryFolder({ 'app.mts': source, 'node_modules/.keep': '' });
  fs.symlinkSync(projectRoot, path.join(cwd, 'node_modules/rowcast'));
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--lib',
    'es2022',
  ];
  const tsc = path.join(projectRoot, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, 'app.mts'], { cwd, encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, '']);
});

test('a program that leaves standard input ends, though the pipe stays open', async () => {
  const program = `import { FormatRegistry, TableEnvironment } from 'rowcast';
    const options = { connector: 'filesystem', path: '-', format: 'json' };
    const table = await new TableEnvironment(await FormatRegistry.discover()).createTable({ name: 't', columns: 'n INT', options });
    for await (const row of table.rows()) break;`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: projectRoot });
  onTestFinished(() => void child.kill());
  child.stdin.write('{"n":1}\n');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each(['json', 'csv', 'avro', 'raw'])('%s refuses a bare value in place of a row', async (format) => {
  const serializer = await (await FormatRegistry.discover()).createSerializer('a STRING', { format });
  for (const row of ['hello', ['hello'], null])
    expect(() => serializer.serialize(row)).toThrow(expect.objectContaining({ name: 'DataError' }));
});
