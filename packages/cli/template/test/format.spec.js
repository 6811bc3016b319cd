import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FormatRegistry } from 'rowcast';
import { printReport, testFormatPackage } from 'rowcast/testkit';

async function decode(columns, text, options = {}) {
  const registry = await FormatRegistry.discover();
  const deserializer = await registry.createDeserializer(columns, { 'format.type': '__IDENTIFIER__', ...options });
  const rows = [];
  await deserializer.deserialize(Buffer.from(text), { collect: (row) => rows.push(row) });
  return rows;
}

test('passes the conformance suite', async () => {
  for (const report of await testFormatPackage('.')) assert.ok(report.passed, printReport(report));
});

test('reads pairs into typed columns', async () => {
  const rows = await decode('id BIGINT, name STRING, day DATE', 'name=Ada%20L&id=9007199254740993');
  assert.deepEqual(rows, [{ id: 9007199254740993n, name: 'Ada L', day: null }]);
});

test('takes another separator', async () => {
  assert.deepEqual(await decode('a INT, b INT', 'a=1;b=2', { 'format.separator': ';' }), [{ a: 1, b: 2 }]);
});

test('names the column of a wrong value', async () => {
  await assert.rejects(decode('id INT', 'id=seven'), /column "id"/);
});
