import { describe, expect, test } from 'vitest';
import { fileTable } from '../support/file-table.mjs';
import { collected, sampleRegistry } from '../support/sample-formats.ts';
import { all, environmentWith } from './support/jobs.ts';

describe("a format's metadata", () => {
  const read = async (columns) => {
    const { registry } = await sampleRegistry();
    return collected(await registry.createDeserializer(columns, { format: 'change-log' }), '+I{"n":1}');
  };

  test("is read beside the connector's, and cast", async () => {
    const { env } = await environmentWith({ in: '+I{"n":1}' });
    const columns = "size BIGINT METADATA FROM 'value.length', n INT, `file.name` STRING METADATA";
    const [{ row }] = await all(env.changes(`${fileTable('t', columns, 'in', 'change-log')} SELECT * FROM t`));
    expect(row).toEqual({ size: 9n, n: 1, 'file.name': 'in' });
  });

  test.each([
    ["n INT, size INT METADATA FROM 'value.length' VIRTUAL", { n: 1, size: 9 }],
    ["n INT, size BIGINT METADATA FROM 'value.length'", { n: 1, size: 9n }],
    ['n INT, `value.length` STRING METADATA', { n: 1, 'value.length': '9' }],
    ["n INT, part INT METADATA FROM 'partition'", { n: 1 }],
  ])('is read without a table: %s', async (columns, row) => {
    expect(await read(columns)).toStrictEqual([[row, '+I']]);
  });

  test.each([
    ["n INT, size INT METADATA FROM 'value.lenght'", "has no metadata 'lenght'. Did you mean 'value.length'"],
    ["n INT, size ARRAY<INT> METADATA FROM 'value.length'", 'cannot be cast'],
    ["n INT, n INT METADATA FROM 'value.length'", 'declared twice'],
  ])('%s is refused, with or without a table', async (columns, message) => {
    await expect(read(columns)).rejects.toThrow(message);
    const { env } = await environmentWith({});
    await expect(env.check(fileTable('t', columns, 'in', 'change-log'))).rejects.toThrow(message);
  });

  test('cannot be written', async () => {
    const { env, read: readFile } = await environmentWith({});
    const sink = (name, word) =>
      fileTable(name, `n INT, size INT METADATA FROM 'value.length' ${word}`, 'out.txt', 'change-log');
    await env.execute(sink('a', '') + sink('b', 'VIRTUAL'));
    await expect(env.table('a').write([{ n: 1 }])).rejects.toThrow("the metadata 'value.length' cannot be written");
    await env.table('b').write([{ n: 1 }]);
    expect(readFile('out.txt')).toBe('+I{"n":1}\n');
  });
});

test('a file has no headers, and takes no row that needs one', async () => {
  const { env } = await environmentWith({});
  const table = await env.createTable({
    name: 't',
    columns: 'n INT, unit STRING, origin STRING',
    options: { connector: 'filesystem', path: 'out.txt', format: 'in-header' },
  });
  await expect(table.write([{ n: 1, unit: 'cm' }])).rejects.toThrow('sets the header "unit", which would be lost');
  await table.write([{ n: 1, unit: null }]);
  expect(await all(table.rows())).toEqual([{ n: 1, unit: null, origin: null }]);
});
