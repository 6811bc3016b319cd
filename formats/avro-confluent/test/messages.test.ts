import { beforeEach, describe, expect, test } from 'vitest';
import { dataError, definitionError, printColumns, record } from '../../avro/test/support.ts';
import confluent from '../src/index.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame, rowsOf } from './support.ts';

let registry, format;
beforeEach(async () => {
  registry = await startStandIn();
  format = formatAt(registry.url, { 'retry-timeout': '0 s' });
});
const asked = () => registry.requests.map(({ method, path }) => `${method} ${path}`);

describe('reading', () => {
  test('asks for each id once, and then returns no promise', async () => {
    const ids = [record({ n: 'int' }), record({ s: 'string', n: 'long' })].map((schema) => registry.add(schema));
    const messages = [frame(ids[0], '02'), frame(ids[1], '0278 04')];
    const deserializer = await format.deserializer('n BIGINT, s STRING');
    expect(asked()).toEqual([]);
    const rows = [];
    const out = { collect: (row) => rows.push(row) };
    for (const message of messages) await deserializer.deserialize(message, out);
    expect(messages.map((message) => deserializer.deserialize(message, out))).toEqual([undefined, undefined]);
    await Promise.all([format.decode('n BIGINT', messages[0]), format.decode('s STRING', messages[1])]);
    expect(rows).toEqual(
      [1, 2].flatMap(() => [
        { n: 1n, s: null },
        { n: 2n, s: 'x' },
      ]),
    );
    expect(asked()).toEqual(['GET /schemas/ids/1', 'GET /schemas/ids/2']);
  });

  test("resolves the writer's schema against 'schema', which also gives the columns", async () => {
    const id = registry.add(record({ old: 'int' }));
    const schema = record({
      n: { field: { type: 'long', aliases: ['old'] } },
      s: { field: { type: 'string', default: 'x' } },
    });
    expect(await format.decode('', frame(id, '02'), { 'schema-registry.schema': JSON.stringify(schema) })).toEqual({
      n: 1n,
      s: 'x',
    });
  });

  test('follows references, each once', async () => {
    const reference = (subject) => ({ name: subject, subject, version: 1 });
    registry.add({ type: 'enum', name: 'shop.Size', symbols: ['S', 'L'] }, { subject: 'shop/size' });
    registry.add(record({ size: 'Size' }, 'shop.Item'), { subject: 'item', references: [reference('shop/size')] });
    const id = registry.add(record({ item: 'shop.Item', box: 'shop.Size' }), {
      references: ['item', 'shop/size'].map(reference),
    });
    expect(await format.decode('item ROW<size STRING>, box STRING', frame(id, '0200'))).toEqual({
      item: { size: 'L' },
      box: 'S',
    });
    expect(asked()).toHaveLength(3);
  });

  test('takes a key that is no record', async () => {
    expect(await format.decode('uid STRING', frame(registry.add('"string"'), '0278'))).toEqual({ uid: 'x' });
  });

  test('gives no row for a null or an empty message', async () => {
    expect([await format.decode('n INT', null), await format.decode('n INT', Buffer.alloc(0))]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test.each([
    [Buffer.from('{"n":1}'), /magic byte is 0x7b.*'json'/],
    [Buffer.of(2, 2), /magic byte is 0x02.*'avro'/],
    [Buffer.of(0, 0, 0), /cut off/],
    [frame(99, '02'), /has no schema with id 99/],
    [frame(2 ** 32 - 1, '02'), /id -1 is negative/],
    [frame(1, '0202'), /1 byte is left/],
    [frame(2, '00'), /column "n".*string cannot be read as INT/],
    [frame(3, '00'), /id 3 is "PROTOBUF", not Avro/],
    [frame(4, '00'), /schema is not valid/],
  ])('a bad record stays bad, and is not asked about again: case %#', async (message, reason) => {
    [record({ n: 'int' }), record({ n: 'string' })].forEach((schema) => registry.add(schema));
    registry.add('message M {}', { schemaType: 'PROTOBUF' });
    registry.add('{');
    const deserializer = await format.deserializer('n INT');
    await expect(rowsOf(deserializer, message)).rejects.toMatchObject(dataError(reason));
    const askedAtFirst = asked();
    expect(() => deserializer.deserialize(message, { collect() {} })).toThrow(reason);
    expect(asked()).toEqual(askedAtFirst);
    expect(await rowsOf(deserializer, frame(1, '02'))).toEqual([{ n: 1 }]);
  });

  test('columns that no schema could fit are refused up front', async () => {
    await expect(format.deserializer('m MAP<INT, INT>')).rejects.toMatchObject(definitionError(/keys/, 'm'));
    const schema = JSON.stringify(record({ n: 'string' }));
    await expect(format.deserializer('n INT', { schema })).rejects.toMatchObject(
      definitionError(/cannot be read as INT/, 'n'),
    );
  });

  test("the columns are inferred from a sample's schemas", async () => {
    const ids = [record({ n: 'int' }), record({ n: 'long', s: 'string' })].map((schema) => registry.add(schema));
    const messages = [Buffer.from('noise'), frame(ids[0], '02'), frame(99, ''), frame(ids[1], '0200')];
    const file = { bytes: Buffer.concat([messages[1], messages[3]]), complete: true };
    for (const sample of [
      { kind: 'messages', messages },
      { kind: 'files', files: [file] },
    ]) {
      const { schema } = await confluent.inferSchema(sample, format.context('a INT'));
      expect(printColumns(schema)).toBe('n BIGINT NOT NULL, s STRING');
    }
  });
});

describe('writing', () => {
  test('registers when it is opened, and not before', async () => {
    registry.add('"int"');
    const serializer = await confluent.createSerializer(format.context('n INT', { topic: 'orders' }));
    expect(asked()).toEqual([]);
    await serializer.open();
    expect(serializer.serialize({ n: 1 })).toEqual(frame(2, '0202'));
    expect(registry.requests).toMatchObject([
      {
        method: 'POST',
        path: '/subjects/orders-value/versions',
        body: { schema: expect.stringContaining('flink.avro.generated') },
      },
    ]);
  });

  test.each([
    [{ topic: 'orders', role: 'key' }, 'orders-key'],
    [{ topic: 'orders', options: { subject: 'a/b c?d#é' } }, 'a%2Fb%20c%3Fd%23%C3%A9'],
  ])('%j writes under %s', async (context, subject) => {
    await (await confluent.createSerializer(format.context('n INT', context))).open();
    expect(asked()).toEqual([`POST /subjects/${subject}/versions`]);
  });

  test.each([{}, { subject: '..' }])('needs a subject where there is no single topic: %j', async (options) => {
    await expect(format.serializer('n INT', options)).rejects.toMatchObject(
      definitionError(/Set the format's 'subject'/),
    );
  });

  test('registers a schema once, however its keys are ordered', async () => {
    const { type, name, fields } = record({ n: 'int' });
    for (const schema of [
      { type, name, fields },
      { fields, name, type },
    ]) {
      await format.serializer('n INT', { subject: 's', schema: JSON.stringify(schema) });
    }
    expect(asked()).toHaveLength(1);
  });

  test.each([{ 'auto-register': false }, { 'properties.auto.register.schemas': 'false' }])(
    'with %j only looks up',
    async (options) => {
      const schema = JSON.stringify(record({ n: 'int' }));
      const create = () => format.serializer('n INT', { subject: 's', schema, ...options });
      await expect(create()).rejects.toMatchObject(definitionError(/not registered under the subject "s"/));
      const id = registry.add(schema, { subject: 's' });
      expect((await create()).serialize({ n: 1 })).toEqual(frame(id, '02'));
      expect(asked()).toEqual(['POST /subjects/s', 'POST /subjects/s']);
    },
  );

  test('says why a subject refuses the schema', async () => {
    registry.intercept = () => [409, { error_code: 409, message: 'READER_FIELD_MISSING_DEFAULT_VALUE' }];
    await expect(format.serializer('n INT', { subject: 's' })).rejects.toMatchObject(
      definitionError(/incompatible.*MISSING_DEFAULT/),
    );
  });
});
