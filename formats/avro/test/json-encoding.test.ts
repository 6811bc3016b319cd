import { expect, test } from 'vitest';
import { dataError, decode, encode, record } from './support.ts';

const json = { encoding: 'json' };
const read = (columns, text, options) => decode(columns, Buffer.from(text), { ...json, ...options });

test('names the branch of each union, and keeps every digit', async () => {
  const columns = 'n BIGINT, m MAP<STRING, INT>, r ROW<b BYTES NOT NULL>, d DOUBLE NOT NULL, none STRING';
  const row = { n: 2n ** 53n + 1n, m: new Map([['z', 1]]), r: { b: Uint8Array.of(0, 255) }, d: -Infinity, none: null };
  const text =
    '{"n":{"long":9007199254740993},"m":{"map":{"z":{"int":1}}},' +
    '"r":{"org.apache.flink.avro.generated.record_r":{"b":"\\u0000ÿ"}},"d":"-Infinity","none":null}';
  expect(String(await encode(columns, row, json))).toBe(text);
  expect(await read(columns, text)).toEqual(row);
});

test('takes fields in any order, unknown ones, defaults and short names', async () => {
  const text = '\ufeff\n{ "x": [1e999], "r": {"record_r": {}}, "a": 1.0 }\n';
  expect(await read('a INT NOT NULL, b INT, r ROW<c INT>', text)).toEqual({ a: 1, b: null, r: { c: null } });
});

test("is resolved from a writer's schema", async () => {
  expect(await read('b BIGINT', '{"a":"x","b":2}', { 'writer-schema': record({ a: 'string', b: 'int' }) })).toEqual({
    b: 2n,
  });
});

test('gives no row for a blank message', async () => expect(await read('a INT', ' \n')).toBeUndefined());

test.each([
  ['a INT', '{"a":1}', /names the branch.*json format/, 'a'],
  ['a INT', '{"a":{"string":"x"}}', /not a value of the Avro union/, 'a'],
  ['a INT NOT NULL', '{}', /missing, and has no default/, 'a'],
  ['a INT NOT NULL', '{"a":1.5}', /fraction/, 'a'],
  ['a INT NOT NULL', '{"a":"1"}', /"1" is not a value of the Avro int/, 'a'],
  ['a ARRAY<BYTES NOT NULL> NOT NULL', '{"a":["","東"]}', /not a value of the Avro bytes/, 'a[2]'],
  ['a STRING NOT NULL', '{"a":"\\ud800"}', /surrogate/, 'a'],
  ['a BIGINT NOT NULL', `{"a":${'1'.repeat(2000)}}`, /limit\.number-digits/, 'a'],
  ['a INT', '{"a":null} {}', /broken at character 12/],
  ['a INT', '{"a":"x', /cut off/],
  ['a INT', `{"x":${'['.repeat(100_000)}`, /limit\.nesting-depth/],
])('refuses bad input, case %#', async (columns, text, message, column) => {
  await expect(read(columns, text)).rejects.toMatchObject(dataError(message, column));
});
