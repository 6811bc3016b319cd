import { once } from 'node:events';
import net from 'node:net';
import { schemalessJson } from 'rowcast/kafka';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { freePorts } from '../jvm/java-process.mjs';
import { follow, readAll, text, wholeRecords } from './support/records.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('reading records', () => {
  const topics = useTopics();
  const discovery = { 'scan.topic-partition-discovery.interval': '100 ms' };

  test('a list of topics', async () => {
    const names = [await topics.create({ messages: ['a'] }), await topics.create({ messages: ['b'] })];
    expect((await readAll({ topic: names.join(';') })).sort()).toEqual(['a', 'b']);
  });

  test('a pattern matches whole names, and no internal topic', async () => {
    const stem = uniqueName();
    await topics.create({ name: `${stem}.1`, messages: ['matched'] });
    await topics.create({ name: `${stem}.1.old`, messages: ['longer'] });
    await readAll({ topic: `${stem}.1`, 'properties.group.id': uniqueName() });
    expect(await readAll({ 'topic-pattern': `${stem}\\.\\d|__consumer_offsets` })).toEqual(['matched']);
  });

  describe.each([
    ['alone', {}],
    ['in a group', { 'properties.group.id': uniqueName() }],
  ])('%s', (_, group) => {
    test('later topics and partitions are read from their start, and a deleted topic is let go', async () => {
      const stem = uniqueName();
      const first = await topics.create({ name: `${stem}-1`, messages: ['before the start'] });
      const reader = follow({
        'topic-pattern': `${stem}-.*`,
        'scan.startup.mode': 'latest-offset',
        ...discovery,
        ...group,
      });
      await until(() => expect(reader.assignments()).toHaveLength(1));
      await topics.send(first, ['a']);
      const second = await topics.create({ name: `${stem}-2`, messages: ['b'] });
      await topics.grow(first, 2);
      await topics.send(first, [{ partition: 1, value: 'c' }]);
      await until(() => expect(reader.values.toSorted()).toEqual(['a', 'b', 'c']));

      await topics.delete(second);
      await until(() => expect(reader.warnings).toContain(`the topic "${second}" has been deleted.`));
      await topics.send(first, ['d']);
      await until(() => expect(reader.values.toSorted()).toEqual(['a', 'b', 'c', 'd']));
      await reader.stop();
    });

    test('a pattern that matches nothing yet waits', async () => {
      const name = uniqueName();
      const reader = follow({ 'topic-pattern': name, ...discovery, ...group });
      await until(() => expect(reader.warnings).toEqual([expect.stringContaining('no topic matches')]));
      await topics.create({ name, messages: ['a'] });
      await until(() => expect(reader.values).toEqual(['a']));
    });
  });

  test('a record larger than a fetch is read, and so is every other partition', async () => {
    const messages = range(0, 6).map((n) => ({ partition: n % 3, value: String(n).repeat(50_000) }));
    const topic = await topics.create({ partitions: 3, messages });
    const values = await readAll({
      topic,
      'properties.fetch.max.bytes': 1000,
      'properties.max.partition.fetch.bytes': 100,
    });
    expect(values.map((value) => value[0]).sort()).toEqual(['0', '1', '2', '3', '4', '5']);
  });

  test('a backlog in one topic does not starve another', async () => {
    const names = [await topics.create({ partitions: 2 }), await topics.create()];
    for (const name of [0, 0, 0, 0, 1, 1, 1, 1])
      await topics.send(names[name], [{ partition: 1 - name, value: String(name) }]);
    const reader = follow({ topic: names.join(';'), 'properties.fetch.max.bytes': 1 });
    await until(() => expect(reader.values).toHaveLength(8));
    expect(reader.values.join('')).toMatch(/^(01){4}$|^(10){4}$/);
  });

  describe('a deserializer', () => {
    test('is opened, sees tombstones, gives any number of values and can end the stream', async () => {
      const messages = ['a b', { key: 'gone', value: null }, '', 'c END d', 'e'];
      const options = { topic: await topics.create({ messages }), 'properties.group.id': uniqueName() };
      const deserializer = {
        open: vi.fn(),
        deserialize({ key, value }, out) {
          for (const word of value ? text(value).split(' ') : [`no ${text(key)}`]) if (word) out.collect(word);
        },
        isEndOfStream: (word) => word === 'END',
        close: vi.fn(),
      };
      expect(await readAll({ ...options, 'scan.bounded.mode': 'unbounded' }, { deserializer })).toEqual([
        'a',
        'b',
        'no gone',
        'c',
      ]);
      expect(deserializer.open).toHaveBeenCalledExactlyOnceWith({
        logger: expect.anything(),
        metrics: expect.anything(),
      });
      expect(deserializer.close).toHaveBeenCalledOnce();
      expect(await readAll(options)).toEqual(['e']);
    });

    test('that throws names the record, and commits nothing past it unless the error is handled', async () => {
      const topic = await topics.create({ messages: [{ key: 'k', value: '1' }, '{', '3'] });
      const options = { topic, 'properties.group.id': uniqueName() };
      const deserializer = schemalessJson;
      await expect(readAll(options, { deserializer })).rejects.toThrow(
        `topic ${topic}, partition 0, offset 1, column "value"`,
      );
      const onError = vi.fn();
      expect(await readAll(options, { deserializer, onError })).toMatchObject([
        { key: null, value: 3, metadata: { topic, offset: 2n } },
      ]);
      expect(onError).toHaveBeenCalledOnce();
    });

    test('gets bytes that hold no fetch in memory', async () => {
      const topic = await topics.create({ messages: [{ key: 'k', value: 'value', headers: { h: 'hh' } }, 'other'] });
      const [{ key, value, headers }] = await readAll({ topic }, { deserializer: wholeRecords });
      expect([key, value, headers[0].value].map(({ buffer }) => buffer.byteLength)).toEqual([1, 5, 2]);
    });
  });

  describe('says plainly', () => {
    test('that a topic does not exist', async () => {
      await expect(readAll({ topic: 'no-such-topic' })).rejects.toThrow('the topic "no-such-topic" does not exist.');
    });

    test('that a topic has been deleted under it', async () => {
      const topic = await topics.create({ messages: ['a'] });
      const reader = follow({ topic });
      await until(() => expect(reader.values).toEqual(['a']));
      await topics.delete(topic);
      await expect(reader.ended).rejects.toThrow('does not exist');
    });

    test('that nothing listens at the address', async () => {
      const [port] = await freePorts([0]);
      await expect(readAll({ topic: 't', 'properties.bootstrap.servers': `127.0.0.1:${port}` })).rejects.toThrow(
        `cannot reach Kafka: no connection to 127.0.0.1:${port}, as nothing listens there.`,
      );
    });

    test('that what listens there does not answer', async () => {
      const server = net.createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
      onTestFinished(() => void server.close());
      await once(server, 'listening');
      const options = {
        topic: 't',
        'properties.bootstrap.servers': `127.0.0.1:${server.address().port}`,
        'properties.socket.connection.setup.timeout.ms': 300,
      };
      await expect(readAll(options)).rejects.toThrow('did not answer in time');
    });
  });
});
