import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createKafkaConnector } from 'rowcast/kafka';
import { describe, expect, inject, test, vi } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { collect, readAll, text, wholeRecords } from './support/records.ts';
import { createTable, insert, kafkaTable, newEnvironment, select } from './support/tables.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('Kafka tables', () => {
  const topics = useTopics();
  const ids = (from, to) => range(from, to).map((id) => `{"id":${id}}`);
  const rawKey = { 'key.format': 'raw', 'key.fields': 'name' };
  const keysAndValues = async (topic) =>
    (await readAll({ topic }, { deserializer: wholeRecords })).map(({ key, value }) => [text(key), text(value)]);

  describe('keys', () => {
    test.each(['json', 'csv', 'avro'])('may hold every column, beside %s', async (format) => {
      const options = { topic: await topics.create(), format, ...rawKey, 'value.fields-include': 'EXCEPT_KEY' };
      await insert('name STRING', options, [{ name: 'ann' }]);
      expect(await select('name STRING', options)).toEqual([{ name: 'ann' }]);
    });

    test('a plain-text key beside a JSON value; a null key gives NULL and a tombstone no row', async () => {
      const messages = [
        { key: 'ann', value: '{"n":1}' },
        '{"n":2}',
        { key: 'bob', value: null },
        { key: 'key', value: '{"n":3,"name":"value"}' },
      ];
      const topic = await topics.create({ messages });
      const names = async (options) =>
        (await select('name STRING, n INT', { topic, ...rawKey, ...options })).map(({ name, n }) => [name, n]);
      expect(await names({})).toEqual([
        ['ann', 1],
        [null, 2],
        ['value', 3],
      ]);
      expect(await names({ 'value.fields-include': 'EXCEPT_KEY' })).toEqual([
        ['ann', 1],
        [null, 2],
        ['key', 3],
      ]);
      await expect(
        select('name STRING NOT NULL, n INT', { topic, ...rawKey, 'value.fields-include': 'EXCEPT_KEY' }),
      ).rejects.toThrow('offset 1, column "name": the record has no key');
    });

    test('the error for a plain-text key under json names the raw format', async () => {
      const topic = await topics.create({ messages: [{ key: 'ann', value: '{"n":1}' }] });
      await expect(select('name STRING, n INT', { topic, ...rawKey, 'key.format': 'json' })).rejects.toThrow(
        /offset 0.*in the key: .*'key.format' = 'raw'/,
      );
    });

    test('a prefix keeps a key column apart from a value column of its name', async () => {
      const topic = await topics.create();
      const columns = 'k_id INT, id STRING, k___proto__ INT, `__proto__` INT';
      const options = {
        topic,
        'key.format': 'json',
        'key.fields': 'k___proto__;k_id',
        'key.fields-prefix': 'k_',
        'value.fields-include': 'EXCEPT_KEY',
      };
      const row = JSON.parse('{"k_id":1,"id":"a","k___proto__":2,"__proto__":3}');
      await insert(columns, options, [row]);
      expect(await keysAndValues(topic)).toEqual([['{"__proto__":2,"id":1}', '{"id":"a","__proto__":3}']]);
      expect((await select(columns, options)).map((read) => Object.entries(read).sort())).toEqual([
        Object.entries(row).sort(),
      ]);
    });
  });

  describe('metadata', () => {
    test('is read', async () => {
      const message = {
        partition: 1,
        value: '{"id":1}',
        timestamp: '1591874323120',
        headers: { a: ['first', 'last'] },
      };
      const topic = await topics.create({ partitions: 2, messages: [message] });
      const columns = `id INT, topic STRING METADATA, \`partition\` INT METADATA, \`offset\` BIGINT METADATA, at TIMESTAMP_LTZ(3) METADATA FROM 'timestamp',
        kind STRING METADATA FROM 'timestamp-type', epoch INT METADATA FROM 'leader-epoch', headers MAP<STRING, BYTES> METADATA`;
      expect(await select(columns, { topic })).toEqual([
        {
          id: 1,
          topic,
          partition: 1,
          offset: 0n,
          at: '2020-06-11T11:18:43.120Z',
          kind: 'CreateTime',
          epoch: 0,
          headers: new Map([['a', new Uint8Array(Buffer.from('last'))]]),
        },
      ]);
    });

    test("has the broker's time where the topic says so", async () => {
      const topic = await topics.create({
        config: { 'message.timestamp.type': 'LogAppendTime' },
        messages: [{ value: '{}', timestamp: '5' }],
      });
      const [{ at, kind }] = await select(
        "id INT, at TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', kind STRING METADATA FROM 'timestamp-type'",
        { topic },
      );
      expect(kind).toBe('LogAppendTime');
      expect(Math.abs(Date.parse(at) - Date.now())).toBeLessThan(600_000);
    });

    test('is written, with a topic for each row', async () => {
      const stem = uniqueName();
      const [first, second] = [await topics.create({ name: `${stem}-1` }), await topics.create({ name: `${stem}-2` })];
      const columns =
        "id INT, topic STRING METADATA, at TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', headers MAP<STRING, BYTES> METADATA";
      const row = {
        id: 1,
        topic: first,
        at: '2020-06-11T11:18:43.120Z',
        headers: new Map([
          ['h', Uint8Array.of(1)],
          ['none', null],
        ]),
      };
      await insert(columns, { topic: `${first};${second}` }, [row]);
      await insert(columns, { 'topic-pattern': `${stem}-.` }, [
        { id: 2, topic: second, at: new Date(7), headers: null },
      ]);
      expect(await select(columns, { topic: first })).toEqual([row]);
      expect(await select(columns, { topic: second })).toEqual([
        { id: 2, topic: second, at: '1970-01-01T00:00:00.007Z', headers: new Map() },
      ]);
      expect(await keysAndValues(first)).toEqual([[null, '{"id":1}']]);
      await expect(insert(columns, { topic: `${first};${second}` }, [{ ...row, topic: 'elsewhere' }])).rejects.toThrow(
        'is not among',
      );
    });
  });

  describe('offsets', () => {
    async function source(messages) {
      const [topic, group] = [await topics.create({ messages }), uniqueName()];
      return { options: { topic, 'properties.group.id': group }, committed: () => topics.committed(group, topic) };
    }

    test('stop at a bad record, after the rows before it', async () => {
      const { options, committed } = await source([...ids(0, 2), 'broken', ...ids(3, 4)]);
      const [{ environment }, out] = [await newEnvironment(), await topics.create()];
      const job = `${kafkaTable('a', 'id INT', options)}${kafkaTable('b', 'id INT', { topic: out })} INSERT INTO b SELECT * FROM a`;
      await expect(environment.execute(job)).rejects.toThrow(`topic ${options.topic}, partition 0, offset 2`);
      expect(await readAll({ topic: out })).toEqual(ids(0, 2));
      expect(await committed()).toEqual([2]);
    });

    test('stop at a LIMIT, which ends an unbounded read', async () => {
      const { options, committed } = await source(ids(0, 5));
      const { environment } = await newEnvironment();
      const table = kafkaTable('t', 'id INT', { ...options, 'scan.bounded.mode': 'unbounded' });
      expect(await collect(environment.query(`${table} SELECT * FROM t LIMIT 2`))).toEqual([{ id: 0 }, { id: 1 }]);
      expect(await committed()).toEqual([2]);
    });

    test('do not move when the sink fails', async () => {
      const { options, committed } = await source(ids(0, 5));
      const environment = (
        await newEnvironment({ baseDirectory: temporaryFolder({ 'bad.js': 'module.exports = () => 9' }) })
      ).environment;
      const sink = kafkaTable('b', 'id INT', { topic: await topics.create(), 'sink.partitioner': './bad.js' });
      await expect(
        environment.execute(`${kafkaTable('a', 'id INT', options)}${sink} INSERT INTO b SELECT * FROM a`),
      ).rejects.toThrow('partition 9');
      expect(await committed()).toEqual([0]);
    });

    test('move only once a file is complete', async () => {
      const { options, committed } = await source([...ids(0, 2), 'broken']);
      const file = path.join(temporaryFolder(), 'out.jsonl');
      const run = async (more) =>
        (await newEnvironment()).environment.execute(
          `${kafkaTable('a', 'id INT', { ...options, ...more })}${createTable('b', 'id INT', { connector: 'filesystem', path: file, format: 'json' })} INSERT INTO b SELECT * FROM a`,
        );
      await expect(run()).rejects.toThrow('offset 2');
      expect((await committed())[0]).toBeLessThan(1);
      await run({ 'on-error': 'skip' });
      expect(readFileSync(file, 'utf8')).toBe('{"id":0}\n{"id":1}\n');
      expect(await committed()).toEqual([3]);
    });
  });

  test("a pattern leaves out the job's own sink and dead letters", async () => {
    const stem = uniqueName();
    for (const name of ['in', 'out', 'dead']) await topics.create({ name: `${stem}-${name}`, messages: ['{"id":1}'] });
    const source = kafkaTable('a', 'id INT', { 'topic-pattern': `${stem}-.*`, 'dead-letter.topic': `${stem}-dead` });
    const sink = kafkaTable('b', 'id INT', { topic: `${stem}-out` });
    expect(
      await (await newEnvironment()).environment.execute(`${source}${sink} INSERT INTO b SELECT * FROM a`),
    ).toMatchObject([{ records: 1 }]);
  });

  test('an offset store and a partitioner come from code, or from a module', async () => {
    const [input, output] = [await topics.create({ messages: ids(0, 4) }), await topics.create({ partitions: 2 })];
    const job = (options) =>
      `${kafkaTable('a', 'id INT', { topic: input, ...options })}${kafkaTable('b', 'id INT', { topic: output, ...options })} INSERT INTO b SELECT * FROM a`;
    const store = { load: () => [{ topic: input, partition: 0, offset: 1n }], save: vi.fn() };
    const { registry, environment } = await newEnvironment();
    registry.register(
      createKafkaConnector({ offsetStores: { a: store }, partitioners: { b: ({ row }) => row.id % 2 } }),
    );
    await environment.execute(job({}));
    expect(await topics.ends(output)).toEqual([1, 2]);
    expect(store.save).toHaveBeenLastCalledWith([{ topic: input, partition: 0, offset: 4n }]);

    const baseDirectory = temporaryFolder({
      'store.mjs': 'export default { load: (all) => all.map((each) => ({ ...each, offset: 3n })), save() {} }',
      'first.mjs': 'export default () => 0',
    });
    await (
      await newEnvironment({ baseDirectory })
    ).environment.execute(job({ 'scan.offset-store.module': 'store.mjs', 'sink.partitioner': 'first.mjs' }));
    expect(await topics.ends(output)).toEqual([2, 2]);
  });

  test('a format that must wait is awaited, record by record', async () => {
    const topic = await topics.create({
      messages: ['1', 'wait 2', 'wait x', '4'].map((value) => ({ key: 'wait 0', value })),
    });
    const { registry, environment } = await newEnvironment();
    const createDeserializer = ({ schema }) => ({
      deserialize(bytes, out) {
        const [last, waits] = text(bytes).split(' ').reverse();
        const finish = () => {
          if (last === 'x') throw new Error('no number');
          out.collect({ [schema.fields[0].name]: Number(last) });
        };
        return waits ? Promise.resolve().then(finish) : finish();
      },
    });
    registry.register({ identifier: 'slow', version: 1, supportsSchemaDerivation: true, createDeserializer });
    const options = {
      topic,
      format: 'slow',
      'key.format': 'slow',
      'key.fields': 'k',
      'value.fields-include': 'EXCEPT_KEY',
      'on-error': 'skip',
    };
    const rows = environment.query(
      `${kafkaTable('t', 'k INT, v INT, `offset` BIGINT METADATA', options)} SELECT * FROM t`,
    );
    expect((await collect(rows)).map(({ k, v, offset }) => [k, v, offset])).toEqual([
      [0, 1, 0n],
      [0, 2, 1n],
      [0, 4, 3n],
    ]);
    expect(rows.counts).toMatchObject({ records: 4, rejected: 1 });
  });

  test('what an exactly-once job has written is there for the next job, and is not written by a second run', async () => {
    const [input, output] = [await topics.create({ messages: ids(0, 3) }), await topics.create()];
    const source = { topic: input, 'properties.group.id': uniqueName(), 'scan.startup.mode': 'earliest-offset' };
    const sink = { topic: output, 'sink.delivery-guarantee': 'exactly-once', 'sink.transactional-id-prefix': 'p' };
    for (const written of [3, 0]) {
      const { environment } = await newEnvironment();
      const job = `${kafkaTable('a', 'id INT', source)}${kafkaTable('b', 'id INT', sink)} INSERT INTO b SELECT * FROM a`;
      expect(await environment.execute(job)).toMatchObject([{ rows: written }]);
      expect(await readAll({ topic: output })).toEqual(ids(0, 3));
    }
  });

  test('an exactly-once job whose transactions keep timing out fails', async () => {
    const [input, output, dead] = [
      await topics.create({ messages: ['broken'] }),
      await topics.create(),
      await topics.create(),
    ];
    const source = kafkaTable('a', 'id INT', {
      topic: input,
      'properties.group.id': uniqueName(),
      'dead-letter.topic': dead,
    });
    const hasty = { 'sink.checkpoint-interval': '100 ms', 'properties.transaction.timeout.ms': 900 };
    const sink = kafkaTable('b', 'id INT', {
      topic: output,
      'sink.delivery-guarantee': 'exactly-once',
      'sink.transactional-id-prefix': 'p',
      ...hasty,
    });
    let end = 0;
    // The topic's stable end moves when the broker aborts the letter's transaction.
    async function onBadRecord() {
      const before = end;
      await until(async () => expect(([end] = await topics.ends(dead))[0]).toBeGreaterThan(before));
    }
    const { environment } = await newEnvironment();
    await expect(
      environment.execute(`${source}${sink} INSERT INTO b SELECT * FROM a`, { onBadRecord }),
    ).rejects.toThrow('5 transactions in a row');
  });

  const exactlyOnce = (prefix) => ({
    'sink.delivery-guarantee': 'exactly-once',
    'sink.transactional-id-prefix': prefix,
  });

  test('an exactly-once job keeps its place through a look at its source, and a new prefix', async () => {
    const [input, output, group] = [await topics.create({ messages: ids(0, 3) }), await topics.create(), uniqueName()];
    const source = { topic: input, 'properties.group.id': group, 'scan.startup.mode': 'earliest-offset' };
    async function copy(prefix) {
      const sink = kafkaTable('b', 'id INT', { topic: output, ...exactlyOnce(prefix) });
      const { environment } = await newEnvironment();
      await environment.execute(`${kafkaTable('a', 'id INT', source)}${sink} INSERT INTO b SELECT * FROM a`);
    }
    await copy('old');
    await topics.send(input, ids(3, 4));
    expect(await select('id INT', source)).toHaveLength(4);
    expect(await select('id INT', { ...source, 'scan.startup.mode': 'group-offsets' })).toEqual([{ id: 3 }]);
    await copy('new');
    expect(await readAll({ topic: output })).toEqual(ids(0, 4));

    await topics.send(input, ids(4, 5));
    await select('id INT', { ...source, 'properties.commit.offsets.on.checkpoint': true });
    expect(await topics.committed(group, input)).toEqual([5]);
  });

  test('the dead-letter file of an exactly-once job can be replayed', async () => {
    const [input, output] = [await topics.create({ messages: ["{'id':0}"] }), await topics.create()];
    const source = {
      topic: input,
      'properties.group.id': uniqueName(),
      'dead-letter.path': path.join(temporaryFolder(), 'dead'),
    };
    const job = (format) =>
      `${kafkaTable('a', 'id INT', { ...source, format })}${kafkaTable('b', 'id INT', { topic: output, ...exactlyOnce('p') })}
      INSERT INTO b SELECT * FROM a`;
    await (await newEnvironment()).environment.execute(job('json'));
    const { environment, infos } = await newEnvironment();
    await environment.replay(job('custom-lenient-json'));
    expect(await readAll({ topic: output })).toEqual(ids(0, 1));
    expect(infos).toContainEqual(expect.stringContaining('at least once'));
  });

  test('two statements may not use up the progress of one group', async () => {
    const source = kafkaTable('a', 'id INT', {
      topic: await topics.create({ messages: ids(0, 1) }),
      'properties.group.id': uniqueName(),
    });
    const job = `${source}${kafkaTable('b', 'id INT', { topic: await topics.create() })}${'INSERT INTO b SELECT * FROM a;'.repeat(2)}`;
    await expect((await newEnvironment()).environment.execute(job)).rejects.toMatchObject({ name: 'DefinitionError' });
  });

  test('legacy tables run unchanged', async () => {
    const [input, output] = [await topics.create({ messages: ids(0, 3) }), await topics.create({ partitions: 2 })];
    const legacy = (topic) => ({
      'connector.type': 'kafka',
      'connector.version': 'universal',
      'connector.topic': topic,
      'connector.startup-mode': 'earliest-offset',
      'connector.properties.0.key': 'zookeeper.connect',
      'connector.properties.0.value': 'unused',
      'connector.properties.1.key': 'bootstrap.servers',
      'connector.properties.1.value': inject('bootstrapServers'),
      'connector.sink-partitioner': 'fixed',
      'update-mode': 'append',
      'format.type': 'json',
      'format.derive-schema': 'true',
    });
    const { environment, infos } = await newEnvironment();
    await environment.execute(
      `${createTable('a', 'id INT', legacy(input))}${createTable('b', 'id INT', legacy(output))} INSERT INTO b SELECT * FROM a LIMIT 3`,
    );
    expect(await topics.ends(output)).toEqual([3, 0]);
    expect(infos).toContainEqual(expect.stringMatching(/zookeeper\.connect' is ignored/));
  });

  test('the library reports records, lag and commits', async () => {
    const topic = await topics.create({ messages: [...ids(0, 2), 'broken', { value: null }] });
    const { registry, environment } = await newEnvironment();
    await collect(
      environment.query(
        `${kafkaTable('t', 'id INT', { topic, 'properties.group.id': uniqueName(), 'on-error': 'skip' })} SELECT * FROM t`,
      ),
    );
    const values = Object.fromEntries(
      registry.metrics.snapshot().map(({ name, labels, value }) => [[name, ...Object.values(labels)].join(' '), value]),
    );
    expect(values).toMatchObject({
      'records_total t clean': 2,
      'records_total t rejected': 1,
      'records_total t empty': 1,
      [`kafka_consumer_lag t ${topic} 0`]: 0,
      'kafka_commits_total t failed': 0,
    });
    expect(values['kafka_commits_total t succeeded']).toBeGreaterThan(0);
  });
});
