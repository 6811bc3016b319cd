import { beforeEach, describe, expect, test } from 'vitest';
import { dataError, printColumns, record } from '../../avro/test/support.ts';
import confluent from '../src/index.ts';
import { startStandIn } from './stand-in-registry.ts';
import { formatAt, frame, rowsOf } from './support.ts';

let registry, format;
beforeEach(async () => {
  registry = await startStandIn();
  format = formatAt(registry.url, { 'retry-timeout': '0 s' });
});

describe('an id that two contexts have', () => {
  const columns = 'account INT, cents INT';
  const message = frame(1, '02 04');
  const [payment, refund] = [
    { account: 1, cents: 2 },
    { account: 2, cents: 1 },
  ];
  beforeEach(() => {
    registry.add(record({ cents: 'int', account: 'int' }), { subject: 'refunds-value' });
    registry.add(record({ account: 'int', cents: 'int' }), { subject: ':.eu:pay-value' });
  });

  test('is kept apart for tables that share a client', async () => {
    const subjects = [':.eu:pay-value', 'refunds-value', 'pay-value', ':.eu:'];
    const rows = [await format.decode(columns, message)];
    for (const subject of subjects) rows.push(await format.decode(columns, message, { subject }));
    expect(rows).toEqual([refund, payment, refund, payment, payment]);
  });

  test("is found in the subject's context under another subject, and in no other context", async () => {
    expect(await format.decode(columns, message, { subject: ':.eu:other&x=1' })).toEqual(payment);
    expect(registry.requests[0].path).toBe('/schemas/ids/1?subject=%3A.eu%3Aother%26x%3D1');
    await expect(format.decode(columns, message, { subject: ':.us:pay-value' })).rejects.toMatchObject(
      dataError(/no schema with id 1 in the context ":.us:"/),
    );
    expect(await format.decode(columns, message)).toEqual(refund);
  });

  test("is looked up under each message's topic", async () => {
    const deserializer = await format.deserializer(columns);
    const rows = [];
    for (const topic of ['pay', 'refunds', 'pay', undefined])
      await deserializer.deserialize(message, { collect: (row) => rows.push(row) }, { topic, headers: [] });
    expect(rows).toEqual([payment, refund, payment, refund]);
    expect(registry.requests).toHaveLength(3);
  });

  test("is looked up under the table's topic and role", async () => {
    const read = async (role) =>
      rowsOf(await confluent.createDeserializer(format.context(columns, { topic: 'pay', role })), message);
    expect([await read('value'), await read('key')]).toEqual([[payment], [refund]]);
  });

  test.each([{ subject: ':.eu:' }, { topic: 'pay' }])(
    'gives the columns of its context: %j',
    async ({ subject, topic }) => {
      const context = format.context('a INT', { options: { subject } });
      const { schema } = await confluent.inferSchema({ kind: 'messages', messages: [message], topic }, context);
      expect(printColumns(schema)).toBe('account INT NOT NULL, cents INT NOT NULL');
    },
  );
});

describe('references', () => {
  const size = (...symbols) => ({ type: 'enum', name: 'Size', symbols });
  const to = (name, subject, version = 1) => ({ name, subject, version });

  test.each([':.eu:box-value', 'box-value'])("take their referrer's context, from %s", async (subject) => {
    registry.add(size('WRONG'), { subject: 'size' });
    registry.add(size('WRONG'), { subject: ':.eu:size' });
    registry.add(size('RIGHT'), { subject: ':.shared:size' });
    registry.add(record({ size: 'Size' }, 'Item'), { subject: ':.shared:item', references: [to('Size', 'size')] });
    registry.add(record({ item: 'Item' }, 'Lid'), { subject: ':.eu:lid', references: [to('Item', ':.shared:item')] });
    const id = registry.add(record({ lid: 'Lid' }), { subject: ':.eu:box-value', references: [to('Lid', 'lid')] });
    expect(await format.decode('lid ROW<item ROW<size STRING>>', frame(id, '00'), { subject })).toEqual({
      lid: { item: { size: 'RIGHT' } },
    });
  });

  test.each([
    [['Item', 'Size'], 'OLD', 2],
    [['Size', 'Item'], 'NEW', 1],
  ])('to one name at two versions take the first, with a warning: %j', async (order, symbol, ignored) => {
    registry.add(size('OLD'), { subject: 'size' });
    registry.add(size('NEW'), { subject: 'size' });
    registry.add(record({ size: 'Size' }, 'Item'), { subject: 'item', references: [to('Size', 'size', 1)] });
    const references = order.map((name) => (name === 'Item' ? to('Item', 'item') : to('Size', 'size', 2)));
    const id = registry.add(record({ item: 'Item', box: 'Size' }), { references });
    expect(await format.decode('item ROW<size STRING>, box STRING', frame(id, '0000'))).toEqual({
      item: { size: symbol },
      box: symbol,
    });
    expect(format.logs).toEqual([expect.stringContaining(`version ${ignored} of "size" is ignored`)]);
  });
});
