import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { readAll, text, wholeRecords, writeAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { uniqueName, useTopics } from './support/topics.ts';

describeJvm('dead letters from Kafka', () => {
  const topics = useTopics();
  const letters = async (topic) =>
    (await readAll({ topic }, { deserializer: wholeRecords })).map(({ key, value, headers }) => ({
      key: text(key),
      value: value && Buffer.from(value).toString('latin1'),
      ...Object.fromEntries(headers.map((header) => [header.key, text(header.value)])),
    }));

  async function pipeline(messages, { columns = 'id INT', deadConfig, outConfig } = {}) {
    const [input, output] = [await topics.create({ messages }), await topics.create({ config: outConfig })];
    const [dead, group] = [await topics.create({ config: deadConfig }), uniqueName()];
    async function run(method, sourceOptions, sinkOptions) {
      const given = Object.entries({
        topic: input,
        'properties.group.id': group,
        'dead-letter.topic': dead,
        ...sourceOptions,
      });
      const source = kafkaTable('a', columns, Object.fromEntries(given.filter(([, value]) => value !== undefined)));
      const sink = kafkaTable('b', columns.replace(/ METADATA[^,]*/g, ''), { topic: output, ...sinkOptions });
      const { environment, warnings } = await newEnvironment();
      const [counts] = await environment[method](`${source}${sink} INSERT INTO b SELECT * FROM a`);
      return { ...counts, warnings };
    }
    return { input, output, dead, run, committed: () => topics.committed(group, input) };
  }

  test('keep the original bytes, with the rest in headers', async () => {
    const bad = { key: 'k', value: Buffer.from('{"id":"\xff"}', 'latin1'), headers: { trace: 't' }, timestamp: '5' };
    const { input, dead, run } = await pipeline(['{"id":1}', bad]);
    expect(await run('execute')).toMatchObject({ rows: 1, deadLetters: 1 });
    expect(await letters(dead)).toMatchObject([
      {
        key: 'k',
        value: '{"id":"\xff"}',
        trace: 't',
        'rowcast.version': '1',
        'rowcast.outcome': 'rejected',
        'rowcast.reason': expect.any(String),
        'rowcast.source.topic': input,
        'rowcast.source.partition': '0',
        'rowcast.source.offset': '1',
        'rowcast.source.timestamp': '5',
      },
    ]);
  });

  describe('say where a record lies that is too large', () => {
    const large = `{"id":1,"pad":"${'x'.repeat(5000)}"}`;
    const omitted = (offset, reason) => ({
      value: null,
      'rowcast.value-omitted': 'true',
      'rowcast.source.offset': offset,
      'rowcast.reason': expect.stringContaining(reason),
    });

    test('for the table', async () => {
      const { dead, run } = await pipeline([large, '{"id":2}']);
      expect(await run('execute', { 'limit.record-size': '1 KiB' })).toMatchObject({ rows: 1 });
      expect(await letters(dead)).toMatchObject([omitted('0', 'larger than 1024 bytes')]);
    });

    test('once decompressed', async () => {
      const { input, dead, run } = await pipeline([]);
      await writeAll({ topic: input, 'properties.compression.type': 'zstd' }, [large]);
      await topics.send(input, ['{"id":2}']);
      expect(await run('execute', { 'limit.decompressed-size': '1 KiB' })).toMatchObject({ rows: 1 });
      expect(await letters(dead)).toMatchObject([omitted('0', 'decompresses to more')]);
    });

    test('for the dead-letter topic', async () => {
      const { dead, run } = await pipeline([large.slice(0, -1)], { deadConfig: { 'max.message.bytes': 2000 } });
      expect((await run('execute')).warnings).toContainEqual(expect.stringContaining('only says where it lies'));
      expect(await letters(dead)).toMatchObject([omitted('0', '')]);
    });
  });

  test('keep a record whose row is too large for the sink', async () => {
    const large = `{"id":"${'x'.repeat(5000)}"}`;
    const { dead, run } = await pipeline([large, '{"id":"a"}'], {
      columns: 'id STRING',
      outConfig: { 'max.message.bytes': 2000 },
    });
    expect(await run('execute')).toMatchObject({ rows: 1, rejected: 1 });
    expect(await letters(dead)).toMatchObject([{ value: large }]);
  });

  test('a topic that cannot keep them fails the job before offsets move', async () => {
    const compacted = await pipeline(['broken'], { deadConfig: { 'cleanup.policy': 'compact' } });
    await expect(compacted.run('execute')).rejects.toThrow('is compacted');
    const tiny = await pipeline(['broken'], { deadConfig: { 'max.message.bytes': 100 } });
    await expect(tiny.run('execute')).rejects.toThrow(`cannot write to the topic "${tiny.dead}"`);
    expect(await tiny.committed()).toEqual([0]);
  });

  describe('are replayed once, with their keys and metadata, and what still fails is kept', () => {
    const columns =
      "id INT, name STRING, n BIGINT METADATA FROM 'offset', at TIMESTAMP_LTZ(3) METADATA FROM 'timestamp'";
    const keyed = { 'key.format': 'raw', 'key.fields': 'name' };
    const exactlyOnce = { 'sink.delivery-guarantee': 'exactly-once', 'sink.transactional-id-prefix': 'replay' };

    test.each([
      ['from a topic', () => keyed, {}],
      ['from a topic, exactly once', () => keyed, exactlyOnce],
      [
        'from a file',
        () => ({
          ...keyed,
          'dead-letter.topic': undefined,
          'dead-letter.path': path.join(temporaryFolder(), 'dead.jsonl'),
        }),
        {},
      ],
    ])('%s', async (_, sourceOptions, sink) => {
      const { output, run } = await pipeline(['hopeless', { key: 'ann', value: "{'id':1,}", timestamp: '5' }], {
        columns,
      });
      const source = sourceOptions();
      const mended = { ...source, format: 'custom-lenient-json' };
      expect(await run('execute', source, sink)).toMatchObject({ rows: 0, deadLetters: 2 });
      expect(await run('replay', mended, sink)).toMatchObject({ records: 2, rows: 1, rejected: 1 });
      expect(await run('replay', mended, sink)).toMatchObject({ records: 1, rows: 0, rejected: 1 });
      expect(await readAll({ topic: output })).toEqual(['{"id":1,"name":"ann","n":1,"at":"1970-01-01 00:00:00.005Z"}']);
    });
  });

  test('a replay passes over a stray record, and commits up to a letter of another version', async () => {
    const { output, dead, run } = await pipeline(["{'id':1}"]);
    const mended = { format: 'custom-lenient-json' };
    await topics.send(dead, ['stray']);
    await run('execute');
    await topics.send(dead, [{ value: '{}', headers: { 'rowcast.version': '2' } }]);
    for (let replay = 0; replay < 2; replay++) await expect(run('replay', mended)).rejects.toThrow('of version "2"');
    expect(await readAll({ topic: output })).toEqual(['{"id":1}']);
  });
});
