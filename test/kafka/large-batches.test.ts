import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { openRecordWriter, plainStrings } from 'rowcast/kafka';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { batchesOf, hidingSettings, refusing } from './support/produce-faults.ts';
import { startProxy } from './support/proxy.ts';
import { asGiven, onBroker, readAll, text, wholeRecords, writeAll } from './support/records.ts';
import { createTable, insert, kafkaTable, newEnvironment } from './support/tables.ts';
import { range, uniqueName, useTopics } from './support/topics.ts';

const MESSAGE_TOO_LARGE = 10;
const EXACTLY_ONCE = { 'sink.delivery-guarantee': 'exactly-once', 'sink.transactional-id-prefix': 'test' };

/** Text that compresses to about three quarters of its length. */
const noise = (seed, length) =>
  createHash('shake128', { outputLength: length }).update(String(seed)).digest('base64url').slice(0, length);
const row = (id, length = 1000) => `{"id":${id},"pad":"${noise(id, length)}"}`;

describeJvm('a topic whose limit only the broker knows', () => {
  const topics = useTopics();
  const smallTopic = (partitions, limit = 20_000) =>
    topics.create({ partitions, config: { 'max.message.bytes': limit } });

  async function hidden(handlers) {
    const proxy = await startProxy({ DescribeConfigs: hidingSettings, ...handlers });
    return { proxy, client: { 'properties.bootstrap.servers': proxy.bootstrapServers } };
  }

  async function copy(
    messages,
    { source, sink, query = 'SELECT * FROM a', sourceColumns = 'id INT, pad STRING' } = {},
  ) {
    const [input, output, dead] = await Promise.all([topics.create({ messages }), smallTopic(), smallTopic(1, 50_000)]);
    const [{ client }, group] = [await hidden(), uniqueName()];
    const { environment, warnings } = await newEnvironment();
    const ended = environment.execute(
      `${kafkaTable('a', sourceColumns, { ...client, topic: input, 'properties.group.id': group, ...source?.(dead) })}
      ${kafkaTable('b', 'id INT, pad STRING', { ...client, topic: output, ...sink })} INSERT INTO b ${query}`,
    );
    return { input, output, dead, warnings, ended, committed: () => topics.committed(group, input) };
  }

  async function openWriter(options) {
    const writer = await openRecordWriter({ options, serializer: plainStrings });
    onTestFinished(() => writer.close().catch(() => {}));
    return writer;
  }

  const SINKS = [
    ['at least once', {}],
    ['exactly once', EXACTLY_ONCE],
    ['with compression', { 'properties.compression.type': 'gzip' }],
    ['without idempotence', { 'properties.acks': 1 }],
  ];

  describe('gets batches that are too large in parts', () => {
    const rows = range(0, 300).map((id) => row(id));

    test.each(SINKS)('from a table, %s', async (_, sink) => {
      const { output, ended } = await copy(rows, { sink });
      expect(await ended).toMatchObject([{ rows: 300, rejected: 0 }]);
      expect(await readAll({ topic: output })).toEqual(rows);
    });

    test.each(SINKS.slice(0, 2))('of dead letters, %s', async (_, sink) => {
      const broken = rows.map((each) => each.slice(0, -1));
      const { dead, ended } = await copy(broken, { source: (topic) => ({ 'dead-letter.topic': topic }), sink });
      await ended;
      expect(await readAll({ topic: dead })).toEqual(broken);
    });

    test('from the record writer, with every field as it was, and learns what size to send', async () => {
      const [topic, { proxy, client }] = [await smallTopic(2), await hidden()];
      const records = range(0, 2000).map((id) => ({
        partition: id % 2,
        key: [null, '', `key ${id}`][id % 3],
        value: id % 50 === 49 ? null : noise(id, 1000),
        headers: range(0, id % 3).map((index) => ({ key: 'né', value: index ? null : `${id}` })),
        timestamp: 1e12 + (id % 7) * 1e10 - id,
      }));
      await writeAll({ ...client, topic }, records, { serializer: asGiven });
      const stored = (await readAll({ topic }, { deserializer: wholeRecords })).map((record) => ({
        partition: record.partition,
        key: text(record.key),
        value: text(record.value),
        headers: record.headers.map(({ key, value }) => ({ key, value: text(value) })),
        timestamp: record.timestamp,
      }));
      const byPartition = (a, b) => a.partition - b.partition;
      expect(stored.sort(byPartition)).toEqual(records.sort(byPartition));
      const sizes = proxy
        .seen('Produce')
        .flatMap(batchesOf)
        .map(({ bytes }) => bytes.length);
      expect(sizes.filter((size) => size > 20_000).length).toBeLessThanOrEqual(2 * 5);
      expect(sizes.length).toBeLessThan(300);
    });

    test('where they are larger than a segment', async () => {
      const topic = await topics.create({ config: { 'max.message.bytes': 5e6, 'segment.bytes': 2 ** 20 } });
      const { proxy, client } = await hidden();
      const values = range(0, 30).map((id) => noise(id, 100_000));
      const limits = { 'properties.batch.size': 4e6, 'properties.max.request.size': 4e6 };
      const writer = await openWriter({ ...client, ...limits, topic });
      for (const value of values) await writer.write(value);
      await writer.flush();
      expect(proxy.seen('Produce').some(({ body }) => body.length > 2 ** 20)).toBe(true);
      await expect(writer.write('x'.repeat(2 ** 20))).rejects.toMatchObject({ name: 'DataError' });
      expect(await readAll({ topic })).toEqual(values);
    });
  });

  describe('refuses a record that is too large alone', () => {
    const rows = range(0, 100).map((id) => row(id, { 30: 40_000, 31: 41_000, 99: 90_000 }[id]));
    const toLetters = (topic) => ({ 'dead-letter.topic': topic });
    const lettersIn = async (topic) =>
      (await readAll({ topic }, { deserializer: wholeRecords })).map(({ value, headers }) => ({
        value: text(value),
        ...Object.fromEntries(headers.map((header) => [header.key.slice('rowcast.'.length), text(header.value)])),
      }));

    test.each(SINKS)('to the dead letters, %s, where one too large for those leaves its place', async (_, sink) => {
      const { output, dead, ended, committed } = await copy(rows, { source: toLetters, sink });
      expect(await ended).toMatchObject([{ records: 100, clean: 97, rejected: 3, rows: 97, deadLetters: 3 }]);
      expect(await readAll({ topic: output })).toEqual(rows.filter(({ length }) => length < 2000));
      expect(await lettersIn(dead)).toMatchObject([
        {
          value: rows[30],
          outcome: 'rejected',
          reason: expect.stringContaining(`too large for the topic "${output}"`),
        },
        { value: rows[31], 'source.offset': '31' },
        { value: null, 'source.offset': '99', 'value-omitted': 'true' },
      ]);
      expect(await committed()).toEqual([100]);
    });

    test.each(SINKS.slice(0, 2))(
      'and fails the job at its place, %s, with nothing past it committed',
      async (_, sink) => {
        const { input, ended, committed } = await copy(rows, { sink });
        await expect(ended).rejects.toMatchObject({ name: 'DataError', place: { topic: input, offset: '30' } });
        expect((await committed())[0]).toBeLessThanOrEqual(30);
      },
    );

    test('and counts it towards the ratio of bad records', async () => {
      const { ended } = await copy(rows, { source: () => ({ 'on-error': 'skip', 'on-error.max-ratio': 0 }) });
      await expect(ended).rejects.toThrow("more than 'on-error.max-ratio'");
    });

    test('as partial, if its other rows were written', async () => {
      const record = JSON.stringify({ id: 1, pads: ['a', noise(1, 30_000), 'b'] });
      const { output, dead, ended } = await copy([record], {
        source: toLetters,
        sourceColumns: 'id INT, pads ARRAY<STRING>',
        query: 'SELECT id, pad FROM a CROSS JOIN UNNEST(pads) AS u (pad)',
      });
      expect(await ended).toMatchObject([{ records: 1, clean: 0, partial: 1, rows: 2 }]);
      expect(await readAll({ topic: output })).toEqual(['{"id":1,"pad":"a"}', '{"id":1,"pad":"b"}']);
      expect(await lettersIn(dead)).toMatchObject([{ value: record, outcome: 'partial' }]);
    });

    test('where the settings can be read, but the record was to shrink to fit', async () => {
      const messages = [`{"id":0,"pad":"${'x'.repeat(40_000)}"}`, row(1, 40_000)];
      const sink = onBroker({ 'properties.compression.type': 'gzip', 'properties.max.request.size': 100_000 });
      const { output, dead, ended } = await copy(messages, { source: toLetters, sink });
      await ended;
      expect([await readAll({ topic: output }), await readAll({ topic: dead })]).toEqual(messages.map((one) => [one]));
    });

    test('in the first batch for a topic of a pattern', async () => {
      const [topic, input] = [await smallTopic(), await topics.create({ messages: rows })];
      const { environment } = await newEnvironment();
      const counts = await environment.execute(
        `${kafkaTable('a', 'id INT, pad STRING', { topic: input, 'on-error': 'skip' })}
        ${kafkaTable('b', 'id INT, pad STRING, topic STRING METADATA', { 'topic-pattern': `${topic}.*` })}
        INSERT INTO b SELECT id, pad, '${topic}' FROM a`,
      );
      expect(counts).toMatchObject([{ rows: 97, rejected: 3 }]);
    });

    test.each(['json', 'csv'])('to the dead letters of a %s file, with its line', async (format) => {
      const [topic, { client }] = [await smallTopic(), await hidden()];
      const pads = range(0, 20_000).map((id) => (id === 700 ? noise(id, 30_000) : 'a'));
      const lines = pads.map((pad, id) => (format === 'csv' ? `${id},${pad}` : JSON.stringify({ id, pad })));
      const folder = temporaryFolder({ input: lines.join('\n') });
      const [input, dead] = ['input', 'dead'].map((name) => path.join(folder, name));
      const { environment } = await newEnvironment();
      await environment.execute(
        `${createTable('a', 'id INT, pad STRING', { connector: 'filesystem', path: input, format, 'dead-letter.path': dead })}
        ${kafkaTable('b', 'id INT, pad STRING', { ...client, topic })} INSERT INTO b SELECT * FROM a`,
      );
      const { source, value } = JSON.parse(fs.readFileSync(dead, 'utf8'));
      expect([source.line, Buffer.from(value, 'base64').toString()]).toEqual([701, lines[700]]);
      expect(await topics.ends(topic)).toEqual([19_999]);
    });

    test('by its number, among rows from code', async () => {
      const [topic, { client }] = [await smallTopic(), await hidden()];
      const given = range(0, 3000).map((id) => ({ pad: noise(id, id === 2500 ? 30_000 : 10) }));
      await expect(insert('pad STRING', { ...client, topic }, given)).rejects.toThrow(/^row 2501: the record takes/);
    });

    test.each(['none', 'gzip'])('to the record writer, which goes on (compression: %s)', async (compression) => {
      const [topic, { client }] = [await smallTopic(), await hidden()];
      const writer = await openWriter({ ...client, topic, 'properties.compression.type': compression });
      const values = ['a', 'b', noise(1, 40_000), 'c', noise(2, 15_000), noise(3, 30_000), 'd'];
      const outcomes = await Promise.allSettled(values.map((value) => writer.write(value)));
      await writer.close();
      const refusal = (size) => ({ name: 'DataError', message: expect.stringContaining(`takes ${size} bytes`) });
      expect(outcomes.flatMap(({ reason }, index) => (reason ? [[index, reason]] : []))).toMatchObject([
        [2, refusal(40_072)],
        [5, refusal(30_072)],
      ]);
      expect(await readAll({ topic })).toEqual(['a', 'b', 'c', values[4], 'd']);
    });

    test('but does not make each record that compresses well wait for its answer', async () => {
      const [topic, { proxy, client }] = [await smallTopic(), await hidden()];
      const values = Array(300).fill('x'.repeat(5000));
      await writeAll({ ...client, topic, 'properties.compression.type': 'snappy' }, values);
      expect(await readAll({ topic })).toEqual(values);
      expect(proxy.seen('Produce').length).toBeLessThan(values.length / 2);
    });

    test('and the next record is not taken for a copy of it, though an earlier attempt was stored', async () => {
      const topic = await topics.create();
      let attempts = 0;
      const refuse = refusing(() => attempts === 2 && MESSAGE_TOO_LARGE);
      const { client } = await hidden({
        Produce: (request, forward) => (++attempts === 1 ? forward().then(() => undefined) : refuse(request, forward)),
      });
      const writer = await openWriter({ ...client, topic });
      await expect(writer.write('first')).rejects.toThrow('too large');
      await writer.write('second');
      await writer.close();
      expect(await readAll({ topic })).toEqual(['first', 'second']);
    });

    test('with an error that names it, if the limit was lowered after the record was checked', async () => {
      const topic = await topics.create();
      const proxy = await startProxy({ Produce: refusing(({ bytes }) => bytes.length > 500 && MESSAGE_TOO_LARGE) });
      const records = ['a', 'b', `culprit${'x'.repeat(500)}`, 'c'].map((value, id) => ({ key: `key ${id}`, value }));
      await expect(
        writeAll({ topic, 'properties.bootstrap.servers': proxy.bootstrapServers }, records, { serializer: asGiven }),
      ).rejects.toThrow(/a record of 582 bytes too large \(partition 0, key "key 2", value "culpritx+"…\)/);
      expect(await readAll({ topic })).toEqual(['a', 'b']);
    });
  });
});
