// Avro values may take no bytes at all, so a tiny file can ask for any amount of memory.
import { expect, test } from 'vitest';
import { containerOf, long, record } from '../../formats/avro/test/support.ts';
import { rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

const names = (count) => Array.from({ length: count }, (_, at) => `f${at}`);
const ints = (count) => names(count).map((name) => `${name} INT`);

function readCapped(columns, file, query, options) {
  const job = `${fileTable('t', columns, 'in', 'avro', options)} ${query}`;
  return rowcast(['run', '-e', job], { cwd: temporaryFolder({ in: file }), nodeFlags: ['--max-old-space-size=256'] });
}

test('millions of items that take no bytes cost one record', () => {
  const schema = record({ id: 'int', v: { type: 'array', items: record({}, 'Empty') } });
  const records = [1, 3_000_000, 2].flatMap((count) => [long(count), long(count), long(0)]);
  const file = containerOf(schema, [[3, Buffer.concat(records)]]);
  const options = { 'dead-letter.path': 'dead' };
  expect(readCapped(`id INT, v ARRAY<ROW<${ints(50)}>>`, file, 'SELECT id FROM t', options)).toMatchObject({
    status: 0,
    lines: ['{"id":1}', '{"id":2}'],
    stderr: expect.stringContaining("'limit.record-values'"),
  });
});

test('a block of wide rows that are all defaults is read in small batches', () => {
  const withDefault = { field: { type: { type: 'array', items: 'int' }, default: Array(5000).fill(1) } };
  const options = { 'format.avro-schema': JSON.stringify(record({ id: 'null', v: withDefault })) };
  const file = containerOf(record({ id: 'null' }), [[9000, Buffer.of()]]);
  const query = 'SELECT CARDINALITY(v) AS n FROM t';
  const { status, lines } = readCapped('v ARRAY<INT>', file, query, options);
  expect({ status, rows: lines.length }).toEqual({ status: 0, rows: 9000 });
});

test('a header full of empty objects is refused', () => {
  const file = containerOf(`{"type":"int","x":[${'{},'.repeat(990_000)}{}]}`, []);
  expect(readCapped('v INT', file, 'SELECT * FROM t').stderr).toContain("'limit.schema-size'");
});
