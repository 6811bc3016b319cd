import { FormatRegistry } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import raw from '../src/index.ts';

const registry = new FormatRegistry().register(raw);
const hex = (text) => Buffer.from(text, 'hex');
const tableOptions = (options) => ({
  format: 'raw',
  ...Object.fromEntries(Object.entries(options).map(([key, value]) => [`raw.${key}`, value])),
});

async function decode(columns, bytes, options = {}) {
  const rows = [];
  const deserializer = await registry.createDeserializer(columns, tableOptions(options));
  deserializer.deserialize(bytes, { collect: (row) => rows.push(row) });
  return rows;
}

async function encode(columns, row, options = {}) {
  const bytes = (await registry.createSerializer(columns, tableOptions(options))).serialize(row);
  return bytes && Buffer.from(bytes).toString('hex');
}

const dataError = (message) => ({ name: 'DataError', column: 'v', message: expect.stringContaining(message) });

describe.each([
  { type: 'STRING', value: 'é😀', bytes: 'c3a9f09f9880' },
  { type: 'STRING', value: '', bytes: '' },
  { type: 'STRING', value: '\ufeff\ufffd', bytes: 'efbbbfefbfbd' },
  { type: 'VARCHAR(1)', value: ' a\n', bytes: '20610a' },
  { type: 'STRING', value: 'é€', bytes: 'e980', options: { charset: 'windows-1252' } },
  { type: 'STRING', value: '日本', bytes: '93fa967b', options: { charset: 'Shift_JIS' } },
  { type: 'STRING', value: 'a', bytes: 'feff0061', options: { charset: 'UTF-16' } },
  { type: 'STRING', value: '', bytes: '', options: { charset: 'UTF-16' } },
  { type: 'STRING', value: '\ufeffa', bytes: 'fffe6100', options: { charset: 'UTF-16LE' } },
  { type: 'STRING', value: '😀', bytes: 'd83dde00', options: { charset: 'utf-16be' } },
  { type: 'BYTES', value: Uint8Array.of(0xff, 0), bytes: 'ff00' },
  { type: 'BYTES', value: new Uint8Array(), bytes: '' },
  { type: 'BOOLEAN', value: true, bytes: '01' },
  { type: 'BOOLEAN', value: false, bytes: '00' },
  { type: 'TINYINT', value: -128, bytes: '80' },
  { type: 'SMALLINT', value: -2, bytes: 'fffe' },
  { type: 'INT', value: 258, bytes: '00000102' },
  { type: 'INT', value: 258, bytes: '02010000', options: { endianness: 'LITTLE-ENDIAN' } },
  { type: 'BIGINT', value: 2n ** 63n - 1n, bytes: '7fffffffffffffff' },
  { type: 'FLOAT', value: Math.fround(0.1), bytes: '3dcccccd' },
  { type: 'FLOAT', value: NaN, bytes: '7fc00000' },
  { type: 'DOUBLE', value: -0, bytes: '8000000000000000' },
  { type: 'DOUBLE', value: NaN, bytes: '000000000000f87f', options: { endianness: 'little-endian' } },
])('$type as $bytes with $options', ({ type, value, bytes, options }) => {
  test('is read', async () => expect(await decode(`v ${type}`, hex(bytes), options)).toStrictEqual([{ v: value }]));
  test('is written', async () => expect(await encode(`v ${type}`, { v: value }, options)).toBe(bytes));
});

test('any byte but zero is TRUE', async () => {
  expect(await decode('v BOOLEAN', hex('80'))).toEqual([{ v: true }]);
});

test('UTF-16 follows a byte-order mark, and is big-endian without one', async () => {
  expect(await decode('v STRING', hex('fffe6100'), { charset: 'UTF-16' })).toEqual([{ v: 'a' }]);
  expect(await decode('v STRING', hex('6100'), { charset: 'UTF-16' })).toEqual([{ v: '\u6100' }]);
});

test('a NaN with a payload is written as the one that Java writes', async () => {
  const [row] = await decode('v DOUBLE', hex('fff8000000000001'));
  expect(await encode('v DOUBLE', row)).toBe('7ff8000000000000');
});

test('a null message is a row holding NULL, both ways, unless the column is NOT NULL', async () => {
  expect(await decode('v INT', null)).toEqual([{ v: null }]);
  expect(await encode('v INT', { v: null })).toBeNull();
  await expect(decode('v INT NOT NULL', null)).rejects.toMatchObject(dataError('NOT NULL'));
  await expect(encode('v INT NOT NULL', {})).rejects.toMatchObject(dataError('NOT NULL'));
});

test.each([
  { type: 'INT', bytes: '3432', message: 'a raw INT has 4 bytes, but this has 2' },
  { type: 'BOOLEAN', bytes: '', message: 'a raw BOOLEAN has 1 byte, but this has 0' },
  { type: 'FLOAT', bytes: '00'.repeat(8), message: 'has 4 bytes, but this has 8' },
  { type: 'STRING', bytes: '61e9', message: "not valid UTF-8. Set 'charset'" },
  { type: 'STRING', bytes: 'eda080', message: 'not valid UTF-8' },
  { type: 'STRING', bytes: '610062', charset: 'UTF-16LE', message: 'not valid UTF-16LE' },
  { type: 'STRING', bytes: 'd83d', charset: 'UTF-16', message: 'not valid UTF-16' },
  { type: 'STRING', bytes: 'e9', charset: 'US-ASCII', message: 'not valid US-ASCII' },
  { type: 'STRING', bytes: '6193', charset: 'Shift_JIS', message: 'not valid Shift_JIS' },
])('refuses to read $bytes as $type', async ({ type, bytes, charset = 'UTF-8', message }) => {
  await expect(decode(`v ${type}`, hex(bytes), { charset })).rejects.toMatchObject(dataError(message));
});

test.each([
  { type: 'TINYINT', value: 128, message: '128' },
  { type: 'INT', value: 1.5, message: '1.5' },
  { type: 'BIGINT', value: 2n ** 63n, message: '9223372036854775808' },
  { type: 'FLOAT', value: 1e39, message: 'FLOAT' },
  { type: 'STRING', value: 5, message: 'Pass a string' },
  { type: 'STRING', value: 'a\ud83d', message: 'half of a surrogate pair' },
  { type: 'STRING', value: '€', charset: 'ISO-8859-1', message: 'ISO-8859-1' },
])('refuses to write $value as $type', async ({ type, value, charset = 'UTF-8', message }) => {
  await expect(encode(`v ${type}`, { v: value }, { charset })).rejects.toMatchObject(dataError(message));
});

test.each([
  { columns: 'a INT, b INT', message: 'exactly one column, not 2' },
  { columns: 'v DATE', message: 'cannot carry DATE' },
  { columns: 'v STRING', options: { charset: 'UTF-9' }, message: 'UTF-9' },
  { columns: 'v INT', options: { endianness: 'middle' }, message: 'little-endian' },
])('refuses the table $columns with $options', async ({ columns, options, message }) => {
  const refusal = { name: 'DefinitionError', message: expect.stringContaining(message) };
  await expect(decode(columns, null, options)).rejects.toMatchObject(refusal);
  await expect(encode(columns, {}, options)).rejects.toMatchObject(refusal);
});

test('a row does not share its bytes with the message', async () => {
  const message = hex('01');
  const [row] = await decode('v BYTES', message);
  message[0] = 2;
  expect(row.v).toEqual(Uint8Array.of(1));
});

test('a column may be named __proto__', async () => {
  const [row] = await decode('`__proto__` STRING', hex('61'));
  expect(Object.entries(row)).toEqual([['__proto__', 'a']]);
  expect(await encode('`__proto__` STRING', row)).toBe('61');
  expect(await encode('`__proto__` STRING', {})).toBeNull();
});
