import { newTopic, withAdmin } from '../support/topics.ts';
import { difference } from './questions.ts';

const FROM_THE_START = "'scan.startup.mode' = 'earliest-offset'";
const JSON_VALUES = `'format' = 'json', ${FROM_THE_START}`;
const JSON_KEYS = `${JSON_VALUES}, 'key.format' = 'json', 'key.fields' = 'k'`;
const startingAt = (offsets) =>
  `'format' = 'json', 'scan.startup.mode' = 'specific-offsets', 'scan.startup.specific-offsets' = '${offsets}'`;
const oneRecord = (record) => (java, topic) => java.produce(topic, [record]);

/** Answers with the rows of a table on a new topic, which `fill` writes with Java's client. */
function readsTopic(columns, options, fill = oneRecord({ value: '{"v":1}' })) {
  return async (engine, java) => {
    const { topic, options: bounded } = await newTopic();
    await fill(java, topic);
    return engine.query([`CREATE TABLE t (${columns}) WITH (${bounded}, ${options})`, 'SELECT * FROM t']);
  };
}

async function abortOneAndCommitOne(java, topic) {
  const transaction = java.transaction();
  await transaction.produce(topic, [{ value: '{"v":1}' }]);
  await transaction.abort();
  await java.produce(topic, [{ value: '{"v":2}' }]);
  await java.consume(topic, { atLeast: 1 });
}

async function deleteFirstOfTwo(java, topic) {
  await java.produce(topic, [{ value: '{"v":1}' }, { value: '{"v":2}' }]);
  await withAdmin(async (admin) => {
    // kafkajs deletes only from a topic whose metadata it has loaded.
    await admin.fetchTopicOffsets(topic);
    await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: '1' }] });
  });
}

/** Partition 1 is not listed, and the group has committed the offset after its record. */
async function stopsAtListedOffsets(engine, java) {
  const { topic, connection } = await newTopic(2);
  await java.produce(
    topic,
    [0, 1].map((partition) => ({ partition, value: `{"v":${partition}}` })),
  );
  await withAdmin((admin) => admin.setOffsets({ groupId: topic, topic, partitions: [{ partition: 1, offset: '1' }] }));
  const table = `CREATE TABLE t (v INT) WITH (${connection}, ${JSON_VALUES}, 'properties.group.id' = '${topic}',
    'scan.bounded.mode' = 'specific-offsets', 'scan.bounded.specific-offsets' = 'partition:0,offset:1')`;
  return (await engine.query([table, 'SELECT * FROM t'])).map(({ v }) => v).sort();
}

function copy(engine, columns, sourceOptions, sinkOptions) {
  return engine.execute([
    `CREATE TABLE a (${columns}) WITH (${sourceOptions}, ${JSON_VALUES})`,
    `CREATE TABLE b (${columns}) WITH (${sinkOptions}, 'format' = 'json')`,
    'INSERT INTO b SELECT * FROM a',
  ]);
}

/** Copies six small records to a topic of three partitions, and answers with the number that each partition got. */
async function spreadsRoundRobin(engine, java) {
  const [source, sink] = [await newTopic(), await newTopic(3)];
  await java.produce(source.topic, Array(6).fill({ value: '{"v":1}' }));
  await copy(engine, 'v INT', source.options, `${sink.options}, 'sink.partitioner' = 'round-robin'`);
  const records = await java.consume(sink.topic, { atLeast: 6 });
  return [0, 1, 2].map((partition) => records.filter((record) => record.partition === partition).length).sort();
}

async function readsLegacyTable(engine, java) {
  const { topic, bootstrapServers } = await newTopic();
  await java.produce(topic, [{ value: '{"v":1}' }]);
  const table = `CREATE TABLE t (v INT) WITH (
    'connector.type' = 'kafka', 'connector.version' = 'universal', 'connector.topic' = '${topic}',
    'connector.properties.bootstrap.servers' = '${bootstrapServers}', 'connector.startup-mode' = 'earliest-offset',
    'update-mode' = 'append', 'format.type' = 'json')`;
  return engine.query([table, 'SELECT * FROM t LIMIT 1']);
}

async function copiesNullHeader(engine, java) {
  const [source, sink] = [await newTopic(), await newTopic()];
  await java.produce(source.topic, [{ value: '{"v":1}', headers: [['h', null]] }]);
  await copy(engine, 'v INT, headers MAP<STRING, BYTES> METADATA', source.options, sink.options);
  const [{ headers }] = await java.consume(sink.topic, { atLeast: 1 });
  return headers;
}

export const kafkaDifferences = [
  difference('A null key under `json`, `csv` or `avro`', [
    readsTopic('k INT, v INT', `${JSON_KEYS}, 'value.fields-include' = 'EXCEPT_KEY'`),
    [],
    [{ k: null, v: 1 }],
  ]),
  difference('A key column that is NULL in the value', [
    readsTopic('k INT, v INT', JSON_KEYS, oneRecord({ key: '{"k":7}', value: '{"v":1}' })),
    [{ k: null, v: 1 }],
    [{ k: 7, v: 1 }],
  ]),
  difference('`group-offsets` with nothing committed', [
    readsTopic('v INT', "'format' = 'json', 'properties.group.id' = 'newcomers'"),
    /NoOffsetForPartition/,
    [{ v: 1 }],
  ]),
  difference('`group-offsets` with no `group.id`', [readsTopic('v INT', "'format' = 'json'"), /group\.id/, [{ v: 1 }]]),
  difference('`specific-offsets` for a partition that does not exist', [
    readsTopic('v INT', startingAt('partition:0,offset:0;partition:9,offset:0')),
    [{ v: 1 }],
    /partition 9/,
  ]),
  difference('A start offset whose record has been deleted', [
    readsTopic('v INT', startingAt('partition:0,offset:0'), deleteFirstOfTwo),
    [{ v: 2 }],
    /range/,
  ]),
  difference('Bounded `specific-offsets` that leaves a partition out', [stopsAtListedOffsets, [0, 1], [0]]),
  difference('Aborted transactions, with no `isolation.level`', [
    readsTopic('v INT', JSON_VALUES, abortOneAndCommitOne),
    [{ v: 1 }, { v: 2 }],
    [{ v: 2 }],
  ]),
  difference('The `round-robin` partitioner', [spreadsRoundRobin, [0, 0, 6], [2, 2, 2]]),
  difference('Writing a header whose value is NULL', [copiesNullHeader, [], [['h', null]]]),
  difference('PRIMARY KEY', [
    readsTopic('v INT, PRIMARY KEY (v) NOT ENFORCED', JSON_VALUES),
    /doesn't support defining PRIMARY KEY/,
    [{ v: 1 }],
  ]),
  difference('`connector.type` and `format.type`', [readsLegacyTable, /connector/, [{ v: 1 }]]),
].flat();
