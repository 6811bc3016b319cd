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

test('reads a message into typed columns', async () => {
  const rows = await decode('id BIGINT, name STRING, day DATE', '{"name":"Ada L","id":7}');
  assert.deepEqual(rows, [{ id: 7n, name: 'Ada L', day: null }]);
});

test('finds the row under its root', async () => {
  assert.deepEqual(await decode('a INT', '{"data":{"a":1}}', { 'format.root': 'data' }), [{ a: 1 }]);
});

test('names the column of a wrong value', async () => {
  await assert.rejects(decode('id INT', '{"id":"seven"}'), /column "id"/);
});
