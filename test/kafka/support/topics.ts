// Sets up and inspects topics with stock kafkajs, which shares neither consumer nor producer with rowcast.
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { randomUUID } from 'node:crypto';
import { afterAll, inject, vi } from 'vitest';

export const uniqueName = (stem = 'test') => `${stem}-${randomUUID().slice(0, 8)}`;
export const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
export const until = (check, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 25 });

/** Call it while tests are being collected. `address` gives the broker's, once a test runs. */
export function useTopics(address = () => inject('bootstrapServers')) {
  const clients = [];
  const retry = { retries: 30, initialRetryTime: 50, maxRetryTime: 500 };
  const lazily = (create) => {
    let connecting;
    return () =>
      (connecting ??= (async () => {
        const client = create(
          new Kafka({ brokers: [address()], logLevel: logLevel.NOTHING, connectionTimeout: 10_000, retry }),
        );
        clients.push(client);
        await client.connect();
        return client;
      })());
  };
  const admin = lazily((kafka) => kafka.admin());
  const producer = lazily((kafka) => kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner }));
  afterAll(() => Promise.all(clients.map((client) => client.disconnect())));

  const ends = async (topic) =>
    (await (await admin()).fetchTopicOffsets(topic))
      .sort((a, b) => a.partition - b.partition)
      .map(({ high }) => Number(high));
  const untilServed = (topic, partitions) =>
    until(async () => {
      if ((await ends(topic)).length !== partitions) throw new Error(`${topic} lacks partitions`);
    });

  /** Each message is a value, or what kafkajs takes for one. They go to partition 0 unless they say otherwise. */
  async function send(topic, messages) {
    const whole = messages.map((each) => ({ partition: 0, ...(typeof each === 'string' ? { value: each } : each) }));
    for (let at = 0; at < whole.length; at += 1000)
      await (await producer()).send({ topic, messages: whole.slice(at, at + 1000) });
  }

  return {
    admin,
    send,
    ends,
    async create({ name = uniqueName(), partitions = 1, config = {}, messages = [] } = {}) {
      const configEntries = Object.entries(config).map(([key, value]) => ({ name: key, value: String(value) }));
      const topics = [{ topic: name, numPartitions: partitions, configEntries }];
      await (await admin()).createTopics({ waitForLeaders: false, topics });
      await untilServed(name, partitions);
      await send(name, messages);
      return name;
    },
    async grow(topic, count) {
      await (await admin()).createPartitions({ topicPartitions: [{ topic, count }] });
      await untilServed(topic, count);
    },
    /** By partition; -1 where the group has none. */
    async committed(groupId, topic) {
      const [{ partitions }] = await (await admin()).fetchOffsets({ groupId, topics: [topic] });
      return partitions.sort((a, b) => a.partition - b.partition).map(({ offset }) => Number(offset));
    },
    async memberCount(groupId) {
      const [{ state, members }] = (await (await admin()).describeGroups([groupId])).groups;
      return state === 'Stable' ? members.length : 0;
    },
  };
}
