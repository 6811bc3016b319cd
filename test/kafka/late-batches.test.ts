import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startBroker } from '../jvm/broker.mjs';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startProxy } from './support/proxy.ts';
import { readAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

const TOPIC_AUTHORIZATION_FAILED = 29;
/** Time enough for a request that does not wait to overtake a batch. */
const DELAY_MS = 500;

describeJvm('a batch of a transaction that is late', () => {
  let broker;
  const topics = useTopics(() => broker.bootstrapServers);
  const rows = range(0, 100).map((id) => `{"id":${id}}`);
  beforeAll(async () => {
    // As before Kafka 3.6, which takes a transactional batch without asking whether its transaction is still open.
    broker = await startBroker({ properties: { 'transaction.partition.verification.enable': false } });
  });
  afterAll(() => broker.stop());

  async function copyJob() {
    const [input, output, group] = [await topics.create({ messages: rows }), await topics.create(), uniqueName()];
    const proxy = await startProxy({}, broker.bootstrapServers);
    const client = { 'properties.bootstrap.servers': proxy.bootstrapServers };
    const exactlyOnce = { 'sink.delivery-guarantee': 'exactly-once', 'sink.transactional-id-prefix': 'test' };
    async function run(sinkOptions) {
      const source = {
        ...client,
        topic: input,
        'properties.group.id': group,
        'properties.max.partition.fetch.bytes': 1,
      };
      const sink = { ...client, ...exactlyOnce, topic: output, 'sink.checkpoint-interval': '50 s', ...sinkOptions };
      const { environment } = await newEnvironment();
      await environment.execute(
        `${kafkaTable('a', 'id INT', source)}${kafkaTable('b', 'id INT', sink)} INSERT INTO b SELECT * FROM a`,
      );
    }
    const stored = () => readAll({ topic: output, 'properties.bootstrap.servers': broker.bootstrapServers });
    return { input, proxy, run, stored };
  }

  /** Holds the first batch back until `release` resolves, and meanwhile makes the source fail. */
  async function failWhileSending({ input, proxy, run }, release, sinkOptions) {
    // A second batch, so that the source has to fetch again.
    await topics.send(input, ['{"id":100}']);
    let [fetches, isDelivered] = [0, false];
    proxy.handlers.Produce = async (_, forward) => {
      delete proxy.handlers.Produce;
      await release();
      return forward().finally(() => (isDelivered = true));
    };
    proxy.handlers.Fetch = async (_, forward) => {
      const answer = await forward();
      if (++fetches === 1) return answer;
      await until(() => expect(proxy.seen('Produce')).not.toEqual([]));
      answer.writeInt16BE(TOPIC_AUTHORIZATION_FAILED, 4);
      return answer;
    };
    await expect(run(sinkOptions)).rejects.toThrow('Not authorized');
    delete proxy.handlers.Fetch;
    return { isDelivered: () => isDelivered };
  }

  test('is waited for by an abort', async () => {
    const job = await copyJob();
    const { isDelivered } = await failWhileSending(job, () => sleep(DELAY_MS));
    const wasWaitedFor = isDelivered();
    await until(() => expect(isDelivered()).toBe(true));
    await job.run();
    expect(await job.stored()).toEqual([...rows, '{"id":100}']);
    expect(wasWaitedFor).toBe(true);
  });

  test('is shut out by a new epoch if it outlasts the wait', async () => {
    const job = await copyJob();
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const { isDelivered } = await failWhileSending(job, () => released, { 'properties.request.timeout.ms': 2000 });
    await sleep(DELAY_MS).then(release);
    await until(() => expect(isDelivered()).toBe(true));
    await job.run();
    expect(await job.stored()).toEqual([...rows, '{"id":100}']);
  });

  test('is waited for by a commit', async () => {
    const { proxy, run, stored } = await copyJob();
    const overtakers = [];
    proxy.handlers.Produce = async (_, forward) => {
      const before = proxy.seen('EndTxn').length;
      await sleep(DELAY_MS);
      overtakers.push(proxy.seen('EndTxn').length - before);
      return forward();
    };
    await run();
    expect(overtakers).toEqual([0]);
    expect(await stored()).toEqual(rows);
  });
});
