import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startJavaPeer } from '../jvm/java-peer.mjs';
import { seededRandom } from '../support/random.mjs';
import { asGiven, readAll, wholeRecords, writeAll } from './support/records.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm("beside Java's client", () => {
  const topics = useTopics();
  let java;
  beforeAll(async () => void (java = await startJavaPeer(inject('bootstrapServers'))));
  afterAll(() => java.stop());

  const random = seededRandom(3);
  const noise = (length) => Buffer.from(range(0, length).map(() => random.integer(0, 255)));
  const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex');
  const shown = ({ key, value, timestamp, headers }) => ({
    key: hex(key),
    value: hex(value),
    timestamp,
    headers: headers
      .map((header) => (Array.isArray(header) ? header : [header.key, header.value]))
      .map(([name, bytes]) => [name, hex(bytes)]),
  });
  // Enough for several of each codec's blocks.
  const records = range(0, 400).map((n) => ({
    key: n % 5 ? noise(n % 9) : null,
    value: n % 7 ? Buffer.concat([noise(n), Buffer.alloc(500, n)]) : null,
    timestamp: n % 11 ? random.integer(0, 1.7e12) : 0,
    headers:
      n % 3
        ? []
        : [
            ['constructor', noise(3)],
            ['é', null],
            ['é', noise(0)],
          ],
  }));

  describe.each(['none', 'gzip', 'snappy', 'lz4', 'zstd'])('under %s', (compression) => {
    test('we read what Java writes', async () => {
      const topic = await topics.create();
      await java.produce(topic, records, { compression, properties: { 'batch.size': 200_000 } });
      expect((await readAll({ topic }, { deserializer: wholeRecords })).map(shown)).toEqual(records.map(shown));
    });

    test('Java reads what we write', async () => {
      const topic = await topics.create();
      const ours = records.map((record) => ({
        ...record,
        headers: record.headers.map(([key, value]) => ({ key, value })),
      }));
      await writeAll({ topic, 'properties.compression.type': compression }, ours, { serializer: asGiven });
      expect((await java.consume(topic)).map(shown)).toEqual(records.map(shown));
      // Only a compressed batch can be past this limit.
      const reading = readAll({ topic, 'limit.decompressed-size': 1000 }, { deserializer: wholeRecords });
      if (compression === 'none') await expect(reading).resolves.toHaveLength(records.length);
      else await expect(reading).rejects.toThrow('limit.decompressed-size');
    });
  });

  test('a key goes to the partition that Java picks', async () => {
    const topic = await topics.create({ partitions: 7 });
    const keys = range(0, 200).map((n) => noise(n % 40));
    await writeAll(
      { topic },
      keys.map((key) => ({ key, value: '' })),
      { serializer: asGiven },
    );
    const written = await java.consume(topic, { atLeast: keys.length });
    expect(written.map(({ partition }) => partition)).toEqual(
      await java.partitionsFor(
        written.map(({ key }) => key),
        7,
      ),
    );
  });

  describe('a bounded read ends, with the right records,', () => {
    const values = (...texts) => texts.map((value) => ({ key: Buffer.alloc(4), value }));
    const smallFetches = { 'properties.max.partition.fetch.bytes': 1 };

    test('among transaction markers and aborted records', async () => {
      const topic = await topics.create();
      const [first, second, third] = [java.transaction(), java.transaction(), java.transaction()];
      await first.produce(topic, values('aborted 1', 'aborted 2'));
      await second.produce(topic, values('aborted 3'));
      await third.produce(topic, values('a'));
      await first.produce(topic, values('aborted 4'));
      await second.abort();
      await second.produce(topic, values('b'));
      await third.commit();
      await second.commit();
      await first.abort();
      await until(async () => expect(await topics.ends(topic)).toEqual([10]));

      const group = uniqueName();
      expect(await readAll({ topic, 'properties.group.id': group })).toEqual(['a', 'b']);
      expect(await topics.committed(group, topic)).toEqual([10]);
      expect(await readAll({ topic, ...smallFetches })).toEqual(['a', 'b']);
      expect(await readAll({ topic, 'properties.isolation.level': 'read_uncommitted' })).toHaveLength(6);
    });

    test('before a transaction that is still open', async () => {
      const topic = await topics.create({ messages: ['a'] });
      const open = java.transaction();
      await open.produce(topic, values('undecided'));
      await topics.send(topic, ['b']);
      expect(await readAll({ topic })).toEqual(['a']);
      await open.abort();
    });

    test('across the gaps that compaction leaves', async () => {
      const config = { 'cleanup.policy': 'compact', 'segment.ms': 100, 'min.cleanable.dirty.ratio': 0.01 };
      const topic = await topics.create({ config });
      const record = (key, value) => ({ key, value });
      await java.produce(topic, [record('kept', 'kept'), record('x', 'old'), record('y', 'old')]);
      await java.produce(topic, [record('x', 'old'), record('y', 'old')], { properties: { 'client.id': 'another' } });
      await topics.send(topic, [record('x', 'x'), record('y', 'y')]);
      const upTo = (offset) => ({
        topic,
        'scan.bounded.mode': 'specific-offsets',
        'scan.bounded.specific-offsets': `partition:0,offset:${offset}`,
      });
      await until(async () => {
        await topics.send(topic, [record('roll', 'closes the segment')]);
        expect(await readAll(upTo(7))).toEqual(['kept', 'x', 'y']);
      });
      for (const end of [2, 3, 4, 5]) expect(await readAll({ ...upTo(end), ...smallFetches })).toEqual(['kept']);
      expect(await readAll({ ...upTo(7), ...smallFetches })).toEqual(['kept', 'x', 'y']);
    });
  });
});
