import { deserialize } from 'node:v8';
import { expect, test } from 'vitest';
import { plainValueWriter } from '../../src/index.js';
import { contextOf, decode, encode, formatOn, json, serializerOf, v8 } from './support.js';

const columns = `n BIGINT, f FLOAT, d DOUBLE, price DECIMAL(8, 2), b BYTES, local TIMESTAMP(3), at TIMESTAMP_LTZ(3),
  fine TIMESTAMP_LTZ(6), m MAP<INT, STRING>, none INT`;
const row = {
  n: 5n,
  f: Math.fround(0.1),
  d: NaN,
  price: '19.90',
  b: Uint8Array.of(1, 2),
  local: '2024-03-09T16:00:00.000',
  at: '2024-03-09T16:00:00.250Z',
  fine: '2024-03-09T16:00:00.000001Z',
  m: new Map([[1, 'a']]),
  none: null,
};
const texts = { f: 0.1, price: '19.90', local: '2024-03-09 16:00:00', fine: '2024-03-09 16:00:00.000001Z', none: null };

test('a library gets the kinds of value that it carries', async () => {
  const bytes = await encode(v8, columns, row);
  expect(deserialize(bytes)).toEqual({ ...row, ...texts, b: Buffer.of(1, 2), at: new Date(row.at) });
  expect((await decode(v8, columns, bytes)).rows).toEqual([row]);
});

test('and text in place of the others', async () => {
  const expected = { ...texts, n: 5, d: 'NaN', b: 'AQI=', at: '2024-03-09 16:00:00.25Z', m: { 1: 'a' } };
  expect(JSON.parse(await encode(json, columns, row))).toEqual(expected);
  expect((await plainValueWriter(contextOf(columns)))(row)).toEqual(expected);
});

const changing = (change) => ({ ...json, encode: (value) => JSON.stringify(value, (_, item) => change(item)) });
const rawText = { decode: (bytes) => ({ v: bytes.toString() }), encode: ({ v }) => String(v) };
const copying = {
  ...json,
  decode: (bytes) => JSON.parse(bytes, (_, item) => (item?.constructor === Object ? Object.assign({}, item) : item)),
};
const inPlace = { ...json, encode: (value) => JSON.stringify(Object.assign(value, { v: 'other' })) };

test.each([
  ['-0', json, 'ARRAY<DOUBLE>', [1, -0], /"v\[2\]".* -0 would be read back as 0/],
  ['a 64-bit integer', json, 'ROW<a ARRAY<BIGINT>>', { a: [1n, 2n ** 60n] }, /"v\.a\[2\]".*cannot carry.*BigInt/],
  [
    'a rounded integer',
    changing((item) => (typeof item === 'bigint' ? Number(item) : item)),
    'BIGINT',
    2n ** 60n + 1n,
    /"v".*rounded/,
  ],
  ['a __proto__ key', copying, 'MAP<STRING, INT>', new Map([['__proto__', 1]]), /"__proto__" would be changed or lost/],
  ['half a surrogate pair', rawText, 'STRING', 'a\ud800', /would be read back as "a\ufffd"/],
  [
    'one odd word',
    changing((item) => (item === 'no' ? false : item)),
    'STRING',
    'no',
    /"no" would be read back as "false"/,
  ],
  [
    'a dropped NULL',
    changing((item) => (Array.isArray(item) ? item.filter(Boolean) : item)),
    'ARRAY<INT>',
    [null, 1],
    /read back as \[ 1 \]/,
  ],
  ['a value changed in place', inPlace, 'STRING', 'mine', /"mine" would be read back as "other"/],
  ['an empty message', rawText, 'STRING', '', /read back as 0 rows/],
  ['a wrong value', v8, 'MAP<STRING, INT>', { k: 'x' }, /"v\['k'\]".*cannot be written as INT/],
  ['a NULL key', v8, 'MAP<STRING, INT>', new Map([[null, 1]]), /map-null-key.mode/],
  [
    'two keys spelled alike',
    v8,
    'MAP<BIGINT, INT>',
    new Map([
      [1, 1],
      [1n, 2],
    ]),
    /two keys/,
  ],
])('%s is refused', async (_, library, type, v, message) => {
  await expect(encode(library, `v ${type}`, { v })).rejects.toMatchObject({
    name: 'DataError',
    message: expect.stringMatching(message),
  });
});

test('values that a serializer takes in other forms are no change', async () => {
  const given = { at: new Date(0), n: 1, m: { a: 1 }, extra: true };
  expect(String(await encode(json, 'at TIMESTAMP(3), n BIGINT, m MAP<STRING, INT>, gone INT', given))).toBe(
    '{"at":"1970-01-01 00:00:00","n":1,"m":{"a":1},"gone":null}',
  );
});

test('keys that are rows need a library with Maps', async () => {
  const [type, v] = [
    'v MAP<ROW<b BYTES>, INT>',
    new Map([
      [{ b: Uint8Array.of(1) }, 1],
      [{ b: null }, 2],
    ]),
  ];
  expect((await decode(v8, type, await encode(v8, type, { v }))).rows).toEqual([{ v }]);
  await expect(serializerOf(json, type)).rejects.toMatchObject({ name: 'DefinitionError' });
});

test('a record outlives the buffer that the library uses again', async () => {
  const scratch = Buffer.alloc(100);
  const library = { ...json, encode: (value) => scratch.subarray(0, scratch.write(JSON.stringify(value))) };
  const serializer = await serializerOf(library, 'n INT');
  expect([1, 2].map((n) => serializer.serialize({ n })).join()).toBe('{"n":1},{"n":2}');
});

test("json's options for writing apply", async () => {
  const options = {
    'encode.sort-keys': true,
    'encode.ignore-null-fields': true,
    'map-null-key.mode': 'LITERAL',
    'timestamp-format.standard': 'RFC-3339',
  };
  const given = {
    z: '2024-03-09T16:00:00',
    m: new Map([
      ['z', 1],
      [null, null],
    ]),
    gone: null,
  };
  expect(String(await encode(json, 'z TIMESTAMP(0), m MAP<STRING, INT>, gone INT', given, options))).toBe(
    '{"m":{"null":null,"z":1},"z":"2024-03-09T16:00:00Z"}',
  );
  expect(await encode(json, 'v STRING', { v: 'é' }, { charset: 'latin1' })).toEqual(Buffer.from('{"v":"é"}', 'latin1'));
});

test('the two functions get options only if the format declares some', async () => {
  const counts = new Set();
  await encode({ ...json, encode: (...all) => counts.add(all.length) && JSON.stringify(all[0]) }, 'n INT', { n: 1 });
  expect([...counts]).toEqual([1]);
  const options = { indent: { type: 'integer', doc: 'Spaces.' } };
  const indented = { ...json, options, encode: (value, { indent }) => JSON.stringify(value, null, indent) };
  expect(String(await encode(indented, 'n INT', { n: 1 }, { indent: 1 }))).toBe('{\n "n": 1\n}');
});

test.each([
  [{ ...v8, binary: false }, /set `binary: true`/],
  [{ ...json, encode() {} }, /neither bytes nor a string/],
])('a slip of the author is a bug, and no bad record', async (library, message) => {
  await expect(encode(library, 'n INT', { n: 1 })).rejects.toMatchObject({
    name: 'TypeError',
    message: expect.stringMatching(message),
  });
});

test('without encode, the format only reads', () => {
  expect(formatOn({ decode: json.decode }).createSerializer).toBeUndefined();
});
