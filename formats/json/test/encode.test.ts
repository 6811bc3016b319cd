import stableStringify from 'fast-json-stable-stringify';
import { expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor, errorOf } from './support.js';

const { encoder } = driverFor(json);
const textOf = async (type, v, options) =>
  String((await encoder(`v ${type}`, options))({ v })).slice('{"v":'.length, -1);

test.each([
  ['BOOLEAN', false, 'false'],
  ['INT', -2147483648, '-2147483648'],
  ['INT', undefined, 'null'],
  ['BIGINT', 1_000_000_007n, '1000000007'],
  ['BIGINT', -(2n ** 63n), '-9223372036854775808'],
  ['BIGINT', 2 ** 53 - 1, '9007199254740991'],
  ['FLOAT', Math.fround(0.1), '0.1'],
  ['DOUBLE', 1, '1.0'],
  ['DOUBLE', -0, '-0.0'],
  ['DOUBLE', -0.001, '-0.001'],
  ['DOUBLE', 0.1 + 0.2, '0.30000000000000004'],
  ['DOUBLE', 1e7, '1.0E7'],
  ['DOUBLE', 1.25e-4, '1.25E-4'],
  ['DOUBLE', NaN, '"NaN"'],
  ['DECIMAL(10, 2)', '100.00', '1E+2'],
  ['DECIMAL(10, 2)', '1.50', '1.5'],
  ['STRING', 'é中😀"\\\n\x1f\x7f\u2028', '"é中\\uD83D\\uDE00\\"\\\\\\n\\u001F\x7f\u2028"'],
  ['STRING', '\udc00', '"\\uDC00"'],
  ['STRING', 'é'.repeat(3000), `"${'é'.repeat(3000)}"`],
  ['STRING', '\t'.repeat(30_000), `"${'\\t'.repeat(30_000)}"`],
  ['BYTES', new Uint8Array([1, 2]), '"AQI="'],
  ['DATE', '2020-06-11', '"2020-06-11"'],
  ['TIME(3)', '01:02:00.120', '"01:02:00.12"'],
  ['TIMESTAMP(3)', '2020-06-11T11:18:40.000', '"2020-06-11 11:18:40"'],
  ['TIMESTAMP_LTZ(3)', new Date(1_710_000_000_120), '"2024-03-09 16:00:00.12Z"'],
  ['ARRAY<ARRAY<INT>>', [[], [1, null]], '[[],[1,null]]'],
  ['ROW<b INT, a STRING>', { a: ',', other: 1 }, '{"b":null,"a":","}'],
  ['MAP<STRING, INT>', { a: 1 }, '{"a":1}'],
  ['MAP<DATE, BIGINT>', new Map([['2020-06-11', 1n]]), '{"2020-06-11":1}'],
  ['MULTISET<INT>', new Map([[5, 2]]), '{"5":2}'],
])('%s is written as Flink writes it (case %#)', async (type, value, text) => {
  expect(await textOf(type, value)).toBe(text);
});

test.each([
  ['ISO-8601', '{"t":"11:18:43","ts":"2020-06-11T11:18:43","ltz":"2020-06-11T11:18:43Z"}'],
  ['RFC-3339', '{"t":"11:18:43Z","ts":"2020-06-11T11:18:43Z","ltz":"2020-06-11T11:18:43Z"}'],
])('timestamps follow the standard %s', async (standard, text) => {
  const encode = await encoder('t TIME, ts TIMESTAMP(0), ltz TIMESTAMP_LTZ(0)', {
    'timestamp-format.standard': standard,
  });
  expect(String(encode({ t: '11:18:43', ts: '2020-06-11T11:18:43', ltz: '2020-06-11T11:18:43Z' }))).toBe(text);
});

test('a plain decimal keeps its scale', async () => {
  expect(await textOf('DECIMAL(10, 2)', 100, { 'encode.decimal-as-plain-number': true })).toBe('100.00');
});

test('ignore-null-fields leaves out fields at any depth, but no element or entry', async () => {
  const columns = 'a INT, r ROW<b INT>, list ARRAY<INT>, m MAP<STRING, INT>, z INT';
  const encode = await encoder(columns, { 'encode.ignore-null-fields': true });
  expect(String(encode({ r: {}, list: [null], m: { k: null }, z: null }))).toBe(
    '{"r":{},"list":[null],"m":{"k":null}}',
  );
});

test('a NULL key follows map-null-key.mode', async () => {
  const map = new Map([
    [null, 1],
    ['a', 2],
  ]);
  const write = (options) => textOf('MAP<STRING, INT>', map, options);
  await expect(write()).rejects.toThrow(/"v".*map-null-key\.mode/);
  expect(await write({ 'map-null-key.mode': 'drop' })).toBe('{"a":2}');
  expect(await write({ 'map-null-key.mode': 'LITERAL' })).toBe('{"null":1,"a":2}');
  await expect(write({ 'map-null-key.mode': 'LITERAL', 'map-null-key.literal': 'a' })).rejects.toThrow(/two keys/);
});

test('sorted keys are in the order of fast-json-stable-stringify', async () => {
  const row = { z: 1, m: { b: 1, 10: 2, 9: 3, é: 4, B: 5 }, Z: { y: 1, x: 2 } };
  const encode = await encoder('z INT, m MAP<STRING, INT>, Z ROW<y INT, x INT>', { 'encode.sort-keys': true });
  expect(String(encode(row))).toBe(stableStringify(row));
});

test.each([
  [{ items: [{}, { price: 'x' }] }, 'items[2].price'],
  [{ items: {} }, 'items'],
  [{ items: [], m: { k: 1.5 } }, "m['k']"],
  [{}, 'items'],
])('%j is refused by its column, and leaves no trace', async (row, column) => {
  const encode = await encoder('items ARRAY<ROW<price DOUBLE>> NOT NULL, m MAP<STRING, INT>');
  expect(errorOf(() => encode(row))).toMatchObject({ name: 'DataError', column });
  expect(String(encode({ items: [] }))).toBe('{"items":[],"m":null}');
});

test('odd names are only names', async () => {
  const encode = await encoder('`__proto__` INT, `constructor` INT, `a"\\` INT');
  expect(String(encode({ ['__proto__']: 1, 'a"\\': 2 }))).toBe('{"__proto__":1,"constructor":null,"a\\"\\\\":2}');
});

test('a thousand columns are written', async () => {
  const row = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`c${index}`, index]));
  const encode = await encoder(
    Object.keys(row)
      .map((name) => `${name} INT`)
      .join(),
  );
  expect(String(encode(row))).toBe(JSON.stringify(row));
});

test('a declared charset is written, and a character outside it is refused', async () => {
  const encode = await encoder('v STRING', { charset: 'windows-1252' });
  expect(encode({ v: '€' }).toString('latin1')).toBe('{"v":"\x80"}');
  expect(errorOf(() => encode({ v: '中' })).name).toBe('DataError');
});
