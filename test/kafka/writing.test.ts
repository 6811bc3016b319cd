import { openRecordWriter } from 'rowcast/kafka';
import { describe, expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { asGiven, onBroker, readAll, text, wholeRecords, writeAll } from './support/records.ts';
import { range, useTopics } from './support/topics.ts';

describeJvm('writing records', () => {
  const topics = useTopics();
  const numbers = (count) => range(0, count).map(String);

  test('a serializer decides the whole record', async () => {
    const [first, second] = [await topics.create({ partitions: 2 }), await topics.create()];
    const headers = [{ key: 'h', value: 'text' }];
    const records = [
      { topic: first, partition: 1, key: 'k', value: Uint8Array.of(1, 2), headers, timestamp: 5 },
      null,
      { topic: second, value: null },
    ];
    await writeAll({}, records, { serializer: asGiven });
    const [one] = await readAll({ topic: first }, { deserializer: wholeRecords });
    expect(one).toMatchObject({ partition: 1, value: Uint8Array.of(1, 2), timestamp: 5, timestampType: 'CreateTime' });
    expect([one.key, one.headers[0].value].map(text)).toEqual(['k', 'text']);
    expect(await readAll({ topic: second }, { deserializer: wholeRecords })).toMatchObject([
      { key: null, value: null },
    ]);
  });

  test.each([[async (value) => ({ value })], [(value) => value]])(
    'a serializer that gives no record writes no tombstone',
    async (serialize) => {
      const topic = await topics.create();
      await expect(writeAll({ topic }, ['a'], { serializer: { serialize } })).rejects.toThrow('must return a record');
      expect(await topics.ends(topic)).toEqual([0]);
    },
  );

  test.each([{}, { 'sink.delivery-guarantee': 'none', 'properties.acks': 0 }])(
    'batches stay in order and within a small topic limit, with %j',
    async (options) => {
      const topic = await topics.create({ config: { 'max.message.bytes': 2000 } });
      await writeAll({ topic, 'properties.buffer.memory': 10_000, ...options }, numbers(5000));
      expect(await readAll({ topic })).toEqual(numbers(5000));
    },
  );

  describe('the partitioner', () => {
    async function spread(options, values, rest) {
      const topic = await topics.create({ partitions: 3 });
      await writeAll({ topic, ...options }, values, rest);
      return topics.ends(topic);
    }

    test('default fills each partition in turn with records that have no key', async () => {
      expect(await spread({}, Array(60).fill('x'.repeat(1700)))).toEqual([20, 20, 20]);
    });

    test('fixed keeps to one partition', async () => {
      expect(await spread({ 'sink.partitioner': 'fixed' }, numbers(6))).toEqual([6, 0, 0]);
    });

    test('round-robin takes turns', async () => {
      expect(await spread({ 'sink.partitioner': 'round-robin' }, numbers(6))).toEqual([2, 2, 2]);
    });

    test("may be the user's own, but cannot pick a partition that does not exist", async () => {
      expect(
        await spread({}, numbers(6), { partitioner: ({ row }, count) => Math.min(Number(row), count - 1) }),
      ).toEqual([1, 1, 4]);
      await expect(spread({}, ['a'], { partitioner: () => 3 })).rejects.toThrow(/given partition 3, but .* has 0 to 2/);
    });
  });

  test('a record that the broker would refuse is refused alone', async () => {
    const topic = await topics.create({ config: { 'cleanup.policy': 'compact', 'max.message.bytes': 1000 } });
    const writer = await openRecordWriter({ options: onBroker({ topic }), serializer: asGiven });
    await writer.write({ key: 'k', value: 'x'.repeat(929) });
    for (const [record, reason] of [
      [{ key: 'k', value: 'x'.repeat(930) }, 'takes 1001 bytes'],
      [{ value: 'a' }, 'a compacted topic needs'],
      [{ key: 'k', value: 'a', timestamp: Date.now() + 1e8 }, 'message.timestamp.after.max.ms'],
      [{ key: 'k', value: 'a', timestamp: -5 }, 'from 1970'],
      [{ key: 'k', value: 5 }, 'expected bytes or text'],
      [{ topic: 'other', key: 'k', value: 'a' }, 'is not among'],
    ]) {
      await expect(writer.write(record)).rejects.toMatchObject({
        name: 'DataError',
        message: expect.stringContaining(reason),
      });
    }
    await writer.write({ key: 'l', value: 'last' });
    await writer.close();
    expect(await topics.ends(topic)).toEqual([2]);
  });

  test('a topic that the broker does not create is named', async () => {
    await expect(writeAll({ topic: 'no-such-topic' }, ['a'])).rejects.toThrow(
      'the topic "no-such-topic" does not exist.',
    );
  });
});
