import { expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor, errorOf } from './support.js';

const { decoder } = driverFor(json);
const inferred = { 'inferred-columns': true };

test.each([
  ['BIGINT', '"007"'],
  ['BIGINT', '"42"'],
  ['DOUBLE', '"1.50"'],
  ['DECIMAL(38,2)', '"007"'],
  ['BOOLEAN', '"TRUE"'],
  ['DOUBLE', '9007199254740993'],
  ['DOUBLE', '8.000000000000001234'],
  ['DOUBLE', '8.000000000000001'],
  ['DECIMAL(38,2)', '1.005'],
  ['TIMESTAMP(3)', '"2024-03-09 16:00:00.123456"'],
  ['TIMESTAMP(3)', '"2024-03-09T16:00:00Z"'],
  ['DATE', '"2023.10.1"'],
])('an inferred %s stops at %s and names it, though a declared one reads it', async (type, text) => {
  const message = `{"v":[${text}]}`;
  const decode = await decoder(`v ARRAY<${type}>`, inferred);
  const error = errorOf(() => decode(message));
  expect(error).toMatchObject({ column: 'v[1]', reason: expect.stringContaining(text.replaceAll('"', '')) });
  expect((await decoder(`v ARRAY<${type}>`))(message).rows).toHaveLength(1);
});

test.each([
  ['DOUBLE', '"NaN"', NaN],
  ['DOUBLE', '12E3', 12_000],
  ['DOUBLE', '0.30000000000000004', 0.1 + 0.2],
  ['STRING', '7', '7'],
])('an inferred %s reads %s', async (type, text, v) => {
  expect((await decoder(`v ${type}`, inferred))(`{"v":${text}}`).rows).toEqual([{ v }]);
});

test('each key that the sample lacked is named once, at any depth', async () => {
  const columns = 'id INT, items ARRAY<ROW<sku STRING>>, tags MAP<STRING, ROW<n INT>>';
  const message = '{"id":1,"ID":2,"größe":3,"items":[{"sku":"a","note":"x"}],"tags":{"k":{"n":1,"m":2}}}';
  const warnings = [];
  const decode = await decoder(columns, inferred, { warn: (text) => warnings.push(text) });
  for (let time = 0; time < 3; time++) decode(message);
  expect(warnings.map((text) => /"(.*?)"/.exec(text)[1])).toEqual(['ID', 'größe', 'items.note', 'tags.m']);
  expect((await decoder(columns, {}, { warn: expect.unreachable }))(message).rows).toHaveLength(1);
});
