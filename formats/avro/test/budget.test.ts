import { describe, expect, test } from 'vitest';
import { containerOf, dataError, decode, hex, long, readContainer, record } from './support.ts';

const array = (items) => ({ type: 'array', items });
const empty = record({}, 'Empty');
const items = (count, item = '') => Buffer.concat([long(count), hex(item.repeat(count)), long(0)]);
const overBudget = dataError(/'limit\.record-values'/);

describe('a record is held to limit.record-values', () => {
  const withDefaults = (fields) =>
    record({ v: array(record(Object.fromEntries(fields.map((field, at) => [`f${at}`, { field }])), 'Empty')) });

  test.each([
    { name: 'nulls', type: 'ARRAY<INT>', writer: array('null'), bytes: items(100), cost: 100 },
    {
      name: 'NULL rows',
      type: 'ARRAY<ROW<a INT>>',
      writer: array(['null', empty]),
      bytes: items(100, '00'),
      cost: 100,
    },
    { name: 'empty bytes', type: 'ARRAY<BYTES>', writer: array('bytes'), bytes: items(100, '00'), cost: 2400 },
    { name: 'empty records', type: 'ARRAY<ROW<a INT, b INT>>', writer: array(empty), bytes: items(100), cost: 1000 },
    { name: 'many blocks', type: 'ARRAY<INT>', writer: array('null'), bytes: hex(`${'02'.repeat(100)}00`), cost: 100 },
    {
      name: 'arrays in an array',
      type: 'ARRAY<ARRAY<INT>>',
      writer: array(array('null')),
      bytes: items(10, '1400'),
      cost: 180,
    },
    {
      name: 'a map',
      type: 'MAP<STRING, BIGINT>',
      writer: { type: 'map', values: 'long' },
      bytes: items(100, '0000'),
      cost: 600,
    },
    {
      name: 'defaults that are arrays',
      type: 'ARRAY<ROW<f0 ARRAY<INT>>>',
      writer: array(empty),
      reader: withDefaults([{ type: array('int'), default: [1, 2, 3, 4] }]),
      bytes: items(100),
      cost: 2000,
    },
    {
      name: 'defaults that are long',
      type: 'ARRAY<ROW<f0 STRING>>',
      writer: array(empty),
      reader: withDefaults([{ type: 'string', default: 'x'.repeat(800) }]),
      bytes: items(100),
      cost: 11_100,
    },
  ])('$name', async ({ type, writer, reader, bytes, cost }) => {
    const schemas = { 'writer-schema': record({ v: writer }), ...(reader && { 'avro-schema': reader }) };
    const read = (limit) => decode(`v ${type}`, bytes, { ...schemas, 'limit.record-values': limit });
    expect(await read(cost)).toHaveProperty('v');
    await expect(read(cost - 1)).rejects.toMatchObject(overBudget);
  });

  test.each([
    ['objects that are parsed', `{"v":[],"unused":[${'{},'.repeat(50_000)}{}]}`],
    ['defaults that are filled in', `{"v":[${'{},'.repeat(10)}{}]}`],
  ])("in Avro's JSON, for %s", async (_, json) => {
    const schema = { ...withDefaults([{ type: 'string', default: 'x'.repeat(800) }]) };
    schema.fields.push({ name: 'n', type: 'int', default: 1 });
    const read = (limit) =>
      decode('n INT', Buffer.from(json), { encoding: 'json', 'avro-schema': schema, 'limit.record-values': limit });
    expect(await read(2_000_000)).toEqual({ n: 1 });
    await expect(read(1000)).rejects.toMatchObject(overBudget);
  });

  test('each for itself in a block', async () => {
    const file = containerOf(record({ v: array('null') }), [[3, Buffer.concat([items(90), items(101), items(90)])]]);
    const { rows, bad } = await readContainer('v ARRAY<INT>', file, { limits: { recordValues: 100 } });
    expect(rows.map(({ v }) => v.length)).toEqual([90, 90]);
    expect(bad).toMatchObject([{ message: overBudget.message, bytes: items(101) }]);
  });
});

test('a block of many records is handed on in batches, as each becomes full', async () => {
  const file = containerOf(record({ n: 'null' }), [[25, hex('')]]);
  expect(await readContainer('n INT', file, { fullAt: 10 })).toMatchObject({ records: 25, largestBatch: 10 });
});
