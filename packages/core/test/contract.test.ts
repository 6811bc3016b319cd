// Slips that a format in plain JavaScript can make, each of which would lose rows or write wrong bytes in silence.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { echoFormat, registryOf } from './fixtures.ts';

const options = { format: 'echo' };

describe('a deserializer', () => {
  async function rowsOf(deserialize, ...messages) {
    const registry = registryOf(echoFormat({ createDeserializer: () => ({ deserialize }) }));
    const deserializer = await registry.createDeserializer('v STRING', options);
    const rows = [];
    for (const message of messages) {
      const waiting = deserializer.deserialize(Buffer.from(message), { collect: (row) => (rows[rows.length] = row) });
      if (waiting !== undefined) expect(waiting).toBeInstanceOf(Promise);
      await waiting;
    }
    return rows;
  }

  test.each([
    ['a row', () => ({ v: 'a' }), 'returned an object from deserialize; pass each row to out.collect'],
    ['rows', () => [{ v: 'a' }], 'returned an array'],
    ['a promise of rows', async () => [{ v: 'a' }], 'returned an array'],
    ['a generator', () => [{ v: 'a' }].values(), 'returned an object'],
  ])('that returns %s is a bug', async (_, deserialize, message) => {
    const failure = rowsOf(deserialize, 'a');
    await expect(failure).rejects.toThrow(TypeError);
    await expect(failure).rejects.toThrow(`the format 'echo' ${message}`);
  });

  test.each([
    [null, 'null'],
    ['a', 'a string'],
    [[{ v: 'a' }], 'an array'],
    [Promise.resolve({ v: 'a' }), 'a promise'],
  ])('that collects %j is a bug', async (value, kind) => {
    await expect(rowsOf((_, out) => out.collect(value), 'a')).rejects.toThrow(`collected ${kind} in place of a row`);
  });

  test.each(['text', new ArrayBuffer(1)])('is not handed %o, which is no bytes', async (message) => {
    const deserializer = await registryOf(echoFormat()).createDeserializer('v STRING', options);
    expect(() => deserializer.deserialize(message, { collect() {} })).toThrow('takes a Uint8Array');
  });

  test('that collects after it has ended is a bug', async () => {
    let kept;
    await rowsOf((_, out) => void (kept = out), 'a');
    expect(() => kept.collect({ v: 'a' })).toThrow('collected after deserialize had ended');
  });

  test.each([
    ['what the collector returns', (bytes, out) => bytes.length > 0 && out.collect({ v: String(bytes) })],
    ['Promise.all', (bytes, out) => Promise.all([...bytes].map(async () => out.collect({ v: String(bytes) })))],
    [
      'a promise of another library',
      (bytes, out) => ({ then: (done) => setTimeout(() => done(bytes.length > 0 && out.collect({ v: `${bytes}` }))) }),
    ],
  ])('may return %s', async (_, deserialize) => {
    expect(await rowsOf(deserialize, '', 'a', '', 'b')).toEqual([{ v: 'a' }, { v: 'b' }]);
  });
});

describe('a serializer', () => {
  async function written(result) {
    const registry = registryOf(echoFormat({ createSerializer: () => ({ serialize: () => result }) }));
    return (await registry.createSerializer('v STRING', options)).serialize({ v: 'a' });
  }

  test.each([
    ['a', 'a string from serialize, in place of bytes; use Buffer.from(text)'],
    [undefined, 'undefined'],
    [[97], 'an array'],
    [new ArrayBuffer(1), 'an object'],
    [Promise.resolve(Buffer.from('a')), 'a promise'],
  ])('that returns %j is a bug', async (result, kind) => {
    await expect(written(result)).rejects.toThrow(`the format 'echo' returned ${kind}`);
  });

  test('may return null, or the bytes of another realm, as under Jest', async () => {
    for (const result of [null, runInNewContext('Uint8Array.of(97)')]) expect(await written(result)).toBe(result);
  });
});
