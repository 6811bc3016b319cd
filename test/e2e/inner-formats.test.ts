import { forwardCollector, parseSchema } from 'rowcast';
import { describe, expect, test } from 'vitest';
import { fileTable } from '../support/file-table.mjs';
import { base64, collected, format, sampleRegistry } from '../support/sample-formats.ts';
import { all, environmentWith } from './support/jobs.ts';

const encoded = (text) => Buffer.from(text).toString('base64');
const around = (inner, more) => ({ 'format.type': 'base64', 'format.inner': inner, ...more });

async function deserializer(columns, options, ...more) {
  return (await sampleRegistry(...more)).registry.createDeserializer(columns, options);
}

describe('the options of an inner format', () => {
  test.each([
    around('json', { 'format.inner.date-order': 'dmy' }),
    { format: 'base64', 'base64.inner': 'json', 'base64.inner.date-order': 'dmy' },
    { 'value.format': 'base64', 'value.base64.inner': 'json', 'value.base64.inner.date-order': 'dmy' },
  ])('lie below its key: %o', async (options) => {
    const rows = await collected(await deserializer('d DATE', options), encoded('{"d":"03/04/2024"}'));
    expect(rows).toEqual([[{ d: '2024-04-03' }]]);
  });

  test('nest further', async () => {
    const options = around('base64', { 'format.inner.inner': 'csv', 'format.inner.inner.field-delimiter': '|' });
    const rows = await collected(await deserializer('a INT, b INT', options), encoded(encoded('1|2')));
    expect(rows).toEqual([[{ a: 1, b: 2 }]]);
  });

  test.each([
    [{ 'format.type': 'base64' }, "needs the option 'format.inner'"],
    [{ 'format.type': 'base64', 'format.inner.x': '1' }, "'format.inner.x' is set, but no format is named"],
    [around('jsno'), "Did you mean 'json'"],
    [around('json', { 'format.inner.date-ordr': 'dmy' }), "Did you mean 'format.inner.date-order'"],
    [around('json', { 'format.inner.property-version': '9' }), "no format 'json' in version 9"],
  ])('%o is refused', async (options, message) => {
    await expect(deserializer('n INT', options)).rejects.toThrow(message);
  });

  test('a default names a format, but may not lead back to its own', async () => {
    const withDefault = (identifier, name) => ({
      ...base64,
      identifier,
      options: { inner: { type: 'format', default: name, doc: '' } },
    });
    const plain = await deserializer('n INT', { format: 'b' }, withDefault('b', 'json'));
    expect(await collected(plain, encoded('{"n":1}'))).toEqual([[{ n: 1 }]]);
    await expect(deserializer('n INT', { format: 'b' }, withDefault('b', 'b'))).rejects.toThrow('inside more than 16');
  });

  test('are masked if they are secret', async () => {
    const leaky = format('leaky', {
      options: { pin: { type: 'string', secret: true, doc: '' } },
      createDeserializer: ({ options }) => ({
        deserialize() {
          throw new Error(`${options.pin} does not open it`);
        },
      }),
    });
    const { env } = await environmentWith({ in: 'eA==' }, leaky);
    const table = fileTable('t', 'n INT', 'in', 'base64', { 'format.inner': 'leaky', 'format.inner.pin': 'sesame' });
    await expect(all(env.query(`${table} SELECT * FROM t`))).rejects.toThrow('**** does not open it');
  });
});

describe('through a wrapper that passes on nothing', () => {
  test("the inner format has the outer one's limits", async () => {
    const limited = await deserializer('v STRING', around('json', { 'limit.nesting-depth': 2 }));
    await expect(collected(limited, encoded('{"v":[[[1]]]}'))).rejects.toThrow('limit.nesting-depth');
  });

  test('it is opened and closed once', async () => {
    const calls = [];
    const part = { open: () => calls.push('open'), close: () => calls.push('close') };
    const noting = format('noting', { createSerializer: () => ({ ...part, serialize: () => Buffer.from('x') }) });
    const diligent = {
      ...base64,
      identifier: 'diligent',
      createSerializer: ({ options }) => options.inner.createSerializer(),
    };
    const { registry } = await sampleRegistry(noting, diligent);
    for (const outer of ['base64', 'diligent']) {
      await (await registry.createSerializer('n INT', { 'format.type': outer, 'format.inner': 'noting' })).close();
    }
    expect(calls).toEqual(['open', 'close', 'open', 'close']);
  });

  test('it reads and writes change kinds, and gives its metadata', async () => {
    const { env, read } = await environmentWith({ in: encoded('-U{"n":1} +U{"n":2}') });
    const options = { 'format.inner': 'change-log' };
    await env.execute(`${fileTable('a', "n INT, size INT METADATA FROM 'value.length'", 'in', 'base64', options)}
      ${fileTable('b', 'n INT', 'out.txt', 'base64', options)} INSERT INTO b SELECT n + size FROM a`);
    expect(read('out.txt')).toBe(`${encoded('-U{"n":20}')}\n${encoded('+U{"n":21}')}\n`);
  });

  test('it sees and sets headers', async () => {
    const { registry } = await sampleRegistry();
    const message = { topic: 'lengths', headers: [] };
    const serializer = await registry.createSerializer('n INT, unit STRING', around('in-header'));
    const bytes = serializer.serialize({ n: 5, unit: 'cm' }, undefined, message);
    const reader = await registry.createDeserializer('n INT, unit STRING, origin STRING', around('in-header'));
    expect(await collected(reader, bytes, message)).toEqual([[{ n: 5, unit: 'cm', origin: 'lengths' }]]);
  });
});

describe('a wrapper that makes rows of its own', () => {
  const doubling = (wrap) => ({
    ...base64,
    identifier: 'doubling',
    async createDeserializer({ options }) {
      const inner = await options.inner.createDeserializer(parseSchema('n INT'));
      return {
        deserialize: (bytes, out) =>
          inner.deserialize(
            bytes,
            wrap(out, ({ n }) => ({ twice: n * 2 })),
          ),
      };
    },
  });
  const options = { 'format.type': 'doubling', 'format.inner': 'change-log' };

  test('keeps kinds with forwardCollector', async () => {
    const reader = await deserializer('twice INT', options, doubling(forwardCollector));
    expect(await collected(reader, '-D{"n":2}')).toEqual([[{ twice: 4 }, '-D']]);
  });

  test('is stopped before a delete becomes an insert', async () => {
    const byHand = (out, map) => ({ collect: (row) => out.collect(map(row)) });
    const reader = await deserializer('twice INT', options, doubling(byHand));
    await expect(collected(reader, '-D{"n":2}')).rejects.toThrow(/dropped the change kind.*forwardCollector/);
  });

  test("cannot give the inner format's metadata", async () => {
    const columns = "twice INT, size INT METADATA FROM 'value.length'";
    await expect(deserializer(columns, options, doubling(forwardCollector))).rejects.toThrow('makes rows of its own');
  });
});
