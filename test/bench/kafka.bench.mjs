// On a real broker, which shares the machine's cores. Each run connects and joins a new group within its time.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { readRecords } from 'rowcast/kafka';
import { startBroker } from '../jvm/broker.mjs';
import { missingTools } from '../jvm/maven.mjs';
import { usageFlags, usageIn } from '../support/usage.mjs';
import { compare, report, reportRatio } from './harness.mjs';
import { event, eventColumns, times } from './json-data.mjs';
import { byHand } from './kafka/by-hand.mjs';

if (missingTools()) {
  console.log(`Skipped for lack of ${missingTools()}.`);
  process.exit(0);
}

const RECORDS = 300_000;
const PARTITIONS = 4;
const COPIES = 20;
const broker = process.env.ROWCAST_TEST_BROKER ? undefined : await startBroker();
const bootstrapServers = broker?.bootstrapServers ?? process.env.ROWCAST_TEST_BROKER;
const client = { 'properties.bootstrap.servers': bootstrapServers };
const peers = byHand(bootstrapServers);
const registry = await FormatRegistry.discover();
const isWanted = (name) => name.includes(process.env.BENCH_ONLY ?? '');

/** Evenly over the partitions, in batches of the size that Java's producer makes by default. */
async function filledTopic(copies, compression = 'none') {
  const topic = await peers.createTopic(PARTITIONS);
  const writing = {
    'sink.partitioner': 'round-robin',
    'properties.batch.size': 16_384,
    'properties.compression.type': compression,
  };
  const options = { connector: 'kafka', format: 'raw', ...client, topic, ...writing };
  const lines = await new TableEnvironment(registry).createTable({ name: 'lines', columns: 'line STRING', options });
  function* rows() {
    const distinct = times(RECORDS, () => ({ line: JSON.stringify(event()) }));
    for (let copy = 0; copy < copies; copy++) yield* distinct;
  }
  await lines.write(rows());
  return topic;
}

function table(name, options) {
  const pairs = Object.entries({ connector: 'kafka', ...client, ...options }).map(
    ([key, value]) => `'${key}' = '${value}'`,
  );
  return `CREATE TABLE ${name} (${eventColumns}) WITH (${pairs.join(', ')});`;
}
const source = (topic, options) =>
  table('a', {
    topic,
    format: 'json',
    'scan.bounded.mode': 'latest-offset',
    'properties.group.id': randomUUID(),
    ...options,
  });
function upTo(copies) {
  const stops = times(PARTITIONS, (partition) => `partition:${partition},offset:${(copies * RECORDS) / PARTITIONS}`);
  return { 'scan.bounded.mode': 'specific-offsets', 'scan.bounded.specific-offsets': stops.join(';') };
}
const selectJob = (topic, options) => `${source(topic, options)} SELECT * FROM a`;
const copyJob = (from, to, options) =>
  `${source(from, options)} ${table('b', { topic: to, format: 'avro' })} INSERT INTO b SELECT * FROM a`;
const eachBatch = (topic) => new TableEnvironment(registry).query(selectJob(topic)).batches();

async function toTypedRows(topic) {
  const keeping =
    (read) =>
    async ({ checking }) => {
      const kept = [];
      await read((row) => (kept[checking ? kept.length : 0] = row));
      return kept.sort((a, b) => Number(a.id) - Number(b.id));
    };
  await compare({
    name: 'Kafka to typed rows',
    peerName: 'kafkajs with JSON.parse',
    target: 2,
    records: RECORDS,
    rounds: 9,
    warmUps: 2,
    ours: keeping(async (use) => {
      for await (const rows of eachBatch(topic)) for (const row of rows) use(row);
    }),
    peer: keeping((use) => peers.readJson(topic, RECORDS, use)),
    check(ours, theirs) {
      assert.equal(ours.length, RECORDS);
      theirs.forEach((row, index) =>
        assert.deepEqual(ours[index], { ...row, id: BigInt(row.id), ts: row.ts.replace(' ', 'T') }),
      );
    },
  });
}

async function jsonToAvro(topic) {
  const [ourTopic, peerTopic] = [await peers.createTopic(PARTITIONS), await peers.createTopic(PARTITIONS)];
  async function bytesIn(written) {
    const deserializer = { deserialize: ({ value }, out) => out.collect(Buffer.from(value).toString('latin1')) };
    const options = {
      ...client,
      topic: written,
      'scan.bounded.mode': 'latest-offset',
      'properties.group.id': randomUUID(),
    };
    const values = [];
    for await (const value of readRecords({ options, deserializer })) values.push(value);
    assert.equal(values.length, RECORDS);
    return values.sort();
  }
  await compare({
    name: 'Kafka JSON to Kafka Avro',
    peerName: 'kafkajs with avsc',
    target: 1.5,
    records: RECORDS,
    rounds: 5,
    warmUps: 1,
    ours: () => new TableEnvironment(registry).execute(copyJob(topic, ourTopic)),
    peer: () => peers.jsonToAvro(topic, RECORDS, peerTopic),
    check: async () => assert.deepEqual(await bytesIn(ourTopic), await bytesIn(peerTopic)),
  });
}

async function keptRows(topic) {
  const name = 'Memory held by one kept row in 50';
  if (!isWanted(name)) return;
  async function inUse() {
    // Buffers are freed a turn after the collection that finds them dead.
    for (let pass = 0; pass < 3; pass++) await new Promise(setImmediate).then(() => globalThis.gc());
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  }
  const kept = [];
  let seen = 0;
  for await (const rows of eachBatch(topic)) kept.push(...rows.filter(() => seen++ % 50 === 0));
  const [count, withRows] = [kept.length, await inUse()];
  kept.length = 0;
  const perRow = (withRows - (await inUse())) / count;
  report(name, `${Math.round(perRow)} bytes a row; a batch has 16,384`, perRow < 4096);
}

function jobProcess() {
  const child = fork(new URL('kafka/job-process.mjs', import.meta.url), { execArgv: usageFlags, silent: true });
  const stderr = text(child.stderr);
  const ended = once(child, 'exit').then(async ([code]) => assert.equal(code, 0, await stderr));
  return {
    async countRows(sql) {
      child.send(sql);
      return (await Promise.race([once(child, 'message'), ended]))[0];
    },
    async stop() {
      child.disconnect();
      await ended;
      return usageIn(await stderr);
    },
  };
}

/** The smaller input is long enough for V8's young generation to have grown, which adds some 25 MiB to any job. */
async function peakMemory(label, job, filled) {
  const name = `Peak memory, 6 million records over 0.6, ${label}`;
  if (!isWanted(name)) return;
  const peaks = [];
  for (const copies of [COPIES / 10, COPIES]) {
    const child = jobProcess();
    assert.equal(await child.countRows(await job(await filled(), upTo(copies))), copies * RECORDS);
    peaks.push(Math.round((await child.stop()).peakMiB));
  }
  report(
    name,
    `${(peaks[1] / peaks[0]).toFixed(2)}x  at most 1.2  ${peaks.join(' MiB, then ')} MiB`,
    peaks[1] <= 1.2 * peaks[0],
  );
}

async function secondProcess(filled) {
  const name = 'Two processes in a group, to typed rows';
  if (!isWanted(name)) return;
  const copies = 10;
  const [topic, children] = [await filled(), [jobProcess(), jobProcess()]];
  async function timed(count) {
    const job = selectJob(topic, { ...upTo(copies), 'properties.heartbeat.interval.ms': 50 });
    const start = performance.now();
    const results = await Promise.all(children.slice(0, count).map((child) => child.countRows(job)));
    assert.equal(
      results.reduce((sum, rows) => sum + rows, 0),
      copies * RECORDS,
    );
    return performance.now() - start;
  }
  await timed(2);
  const [two, one] = [[], []];
  for (let round = 0; round < 3; round++) {
    two.push(await timed(2));
    one.push(await timed(1));
  }
  await Promise.all(children.map((child) => child.stop()));
  reportRatio({ name, peerName: 'one process', records: copies * RECORDS }, two, one);
}

const lazily = (make, made) => () => (made ??= make());
try {
  const [short, long] = [1, COPIES].map((copies) => lazily(() => filledTopic(copies)));
  await toTypedRows(await short());
  await jsonToAvro(await short());
  await peers.disconnected();
  await keptRows(await short());
  await peakMemory('to rows', selectJob, long);
  await peakMemory('to Avro', async (topic, bound) => copyJob(topic, await peers.createTopic(PARTITIONS), bound), long);
  await peakMemory(
    'from zstd',
    selectJob,
    lazily(() => filledTopic(COPIES, 'zstd')),
  );
  await secondProcess(long);
} finally {
  await broker?.stop();
}
