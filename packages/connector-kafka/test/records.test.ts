import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../test/support/folder.ts';
import { fileOffsetStore, plainStrings, schemalessJson } from '../src/index.ts';

function read(deserializer, key, value) {
  const values = [];
  const bytes = (given) => (given === null ? null : Buffer.from(given));
  deserializer.deserialize(
    { key: bytes(key), value: bytes(value), offset: 3n },
    { collect: (each) => values.push(each) },
  );
  return values;
}

test('plain strings pass over tombstones and refuse what is not UTF-8', () => {
  expect([null, '', 'é'].map((value) => read(plainStrings, null, value))).toEqual([[], [''], ['é']]);
  expect(() => read(plainStrings, null, [0xe9])).toThrow('not UTF-8');
});

describe('schemaless JSON', () => {
  test.each([
    ['{"id":1}', { id: 1 }],
    ['user-7', 'user-7'],
    ['007', '007'],
    [null, null],
  ])('reads the key %j', (key, expected) => {
    expect(read(schemalessJson, key, null)).toEqual([{ key: expected, value: null, metadata: { offset: 3n } }]);
  });

  test.each([
    ['9007199254740991', 9007199254740991],
    ['-9007199254740993', -9007199254740993n],
    ['0.30000000000000004', 0.30000000000000004],
    ['1.5000000000000000000', 1.5],
    ['12345678901234567.89', '12345678901234567.89'],
    ['1e999', '1e999'],
    ['1e-999', '1e-999'],
    ['"a \\" 12345678901234567890"', 'a " 12345678901234567890'],
  ])('keeps every digit of %s', (json, expected) => {
    expect(read(schemalessJson, null, `{"n":[${json}]}`)[0].value).toEqual({ n: [expected] });
  });

  test('keeps a member named __proto__ as data', () => {
    const [{ value }] = read(schemalessJson, null, '{"__proto__":{"n":12345678901234567890}}');
    expect(Object.entries(value)).toEqual([['__proto__', { n: 12345678901234567890n }]]);
  });

  test('refuses a value that is not JSON', () => {
    expect(() => read(schemalessJson, null, '{"a":')).toThrow('not JSON');
  });

  test('writes bigints and tombstones, and refuses NaN', () => {
    expect(schemalessJson.serialize({ key: 'k', value: [2n ** 63n] })).toEqual({
      key: 'k',
      value: '[9223372036854775808]',
    });
    expect(schemalessJson.serialize({ key: { a: 1 }, value: null })).toEqual({ key: '{"a":1}', value: null });
    expect(() => schemalessJson.serialize({ value: [NaN] })).toThrow('JSON has no NaN');
  });

  test('writes the entries of a Map and a Set, and takes no missing value for a tombstone', () => {
    expect(schemalessJson.serialize({ value: [new Map([[1n, new Set([2])]])] }).value).toBe('[{"1":[2]}]');
    expect(() => schemalessJson.serialize({ value: new Map([[{}, 1]]) })).toThrow('keys');
    expect(() => schemalessJson.serialize({ key: 'k', count: 3 })).toThrow('no value');
  });
});

describe('the file offset store', () => {
  const at = (partition, offset) => ({ topic: 't', partition, offset });

  test('keeps the offsets that a save leaves out', async () => {
    const store = fileOffsetStore(path.join(temporaryFolder(), 'offsets.json'));
    await store.save([at(0, 1n), at(1, 2n)]);
    await store.save([at(1, 5n)]);
    expect(await store.load([at(0), at(1), at(2)])).toEqual([at(0, 1n), at(1, 5n)]);
  });

  test.each(['', '{"version":2,"offsets":[]}', '{"version":1,"offsets":[{"topic":"t","partition":0}]}'])(
    'refuses %j',
    async (text) => {
      const store = fileOffsetStore(path.join(temporaryFolder({ 'offsets.json': text }), 'offsets.json'));
      await expect(store.load([at(0)])).rejects.toThrow('no offset file of version 1');
    },
  );
});
