import { printType } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor, errorOf } from './support.js';

const { context, decoder, infer } = driverFor(json);
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join();

describe.each([
  ['numbers', 'v ARRAY<INT>', (count) => `{"v":[${list(count, () => 1)}]}`],
  ['objects', 'v ARRAY<ROW<a INT, b STRING>>', (count) => `{"v":[${list(count, () => '{}')}]}`],
  ['arrays', 'v ARRAY<ARRAY<INT>>', (count) => `{"v":[${list(count, () => '[]')}]}`],
  ['entries', 'v MAP<INT, INT>', (count) => `{"v":{${list(count, (key) => `"${key}":1`)}}}`],
  ['tuples', 'v ARRAY<ROW<f0 INT>>', (count) => `{"v":[${list(count, () => '[1]')}]}`],
  ['rows', 'v INT', (count) => `[${list(count, () => '{"v":1}')}]`],
])('a record of %s', (_, columns, record) => {
  const limit = { 'limit.record-values': 1000 };

  test('is refused past the limit, which each record has to itself', async () => {
    const decode = await decoder(columns, limit);
    expect(errorOf(() => decode(record(1001))).message).toMatch(/limit\.record-values/);
    for (let time = 0; time < 30; time++) expect(decode(record(50)).rows).not.toEqual([]);
  });

  test('gives no part of itself under ignore-parse-errors', async () => {
    const decode = await decoder(columns, { ...limit, 'ignore-parse-errors': true });
    expect(decode(record(1001))).toMatchObject({ rows: [], issues: [{ outcome: 'rejected', code: 'limit' }] });
  });
});

test('the issues of one record are bounded', async () => {
  const { issues } = (await decoder('v INT', { 'ignore-parse-errors': true }))(`[${list(5000, () => 1)}]`);
  expect(issues).toHaveLength(100);
});

test.each(['{"v":1}\n{"v":2}\n{"v":3}\n{"v":4}\n{"v":5}', '[{"v":1},{"v":2},{"v":3},{"v":4},{"v":5}]'])(
  'a file reader stops when the batch is full, and goes on in the next: %j',
  (content) => {
    const reader = json.files.createReader(context('v INT'));
    const batches = [];
    const readBatch = (read) => {
      const batch = [];
      const out = {
        isFull: false,
        collect: ({ v }) => (out.isFull = batch.push(v) === 2),
        endRecord: () => true,
      };
      read(out);
      if (batch.length > 0) batches.push(batch);
    };
    readBatch((out) => reader.read(Buffer.from(content), out));
    while (reader.hasBacklog) readBatch((out) => reader.read(Buffer.alloc(0), out));
    do readBatch((out) => reader.end(out));
    while (reader.hasBacklog);
    expect(batches).toEqual([[1, 2], [3, 4], [5]]);
  },
);

test('inference makes a MAP of more keys than a schema may hold, and refuses as many columns', async () => {
  const keys = `{${list(60, (index) => `"k${index}":1`)}}`;
  const limits = { schemaSize: 50 };
  const { schema } = await infer([`{"v":${keys}}`], { limits });
  expect(printType(schema.fields[0].type)).toBe('MAP<STRING, BIGINT>');
  await expect(infer([keys], { limits })).rejects.toThrow(/limit\.schema-size/);
});
