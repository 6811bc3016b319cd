// Sets up and inspects topics with stock kafkajs, which shares neither consumer nor producer with rowcast.
import { Kafka, logLevel, Partitioners } from 'kafkajs';
import { randomUUID } from 'node:crypto';
import { inject, vi } from 'vitest';

export const uniqueName = (stem = 'test') => `${stem}-${randomUUID().slice(0, 8)}`;
export const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
export const until = (check, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 25 });

/** `address` gives the broker's, once a test runs. */
export function useTopics(address = () => inject('bootstrapServers')) {
  const retry = { retries: 30, initialRetryTime: 50, maxRetryTime: 500 };
  const kafka = () => new Kafka({ brokers: [address()], logLevel: logLevel.NOTHING, connectionTimeout: 10_000, retry });

  // A client for each use, as kafkajs does not notice new partitions and cannot forget a deleted topic.
  async function using(client, use) {
    await client.connect();
    try {
      return await use(client);
    } finally {
      await client.disconnect();
    }
  }
  const admin = (use) => using(kafka().admin(), use);
  const inOrder = (partitions, field) =>
    partitions.sort((a, b) => a.partition - b.partition).map((each) => Number(each[field]));
  const ends = async (topic) => inOrder(await admin((client) => client.fetchTopicOffsets(topic)), 'high');
  const untilServed = (topic, partitions) =>
    until(async () => {
      if ((await ends(topic)).length !== partitions) throw new Error(`${topic} lacks partitions`);
    });

  /** Each message is a value, or what kafkajs takes for one. They go to partition 0 unless they say otherwise. */
  function send(topic, messages) {
    const whole = messages.map((each) => ({ partition: 0, ...(typeof each === 'string' ? { value: each } : each) }));
    return using(kafka().producer({ createPartitioner: Partitioners.DefaultPartitioner }), async (producer) => {
      for (let at = 0; at < whole.length; at += 1000)
        await producer.send({ topic, messages: whole.slice(at, at + 1000) });
    });
  }

  return {
    send,
    ends,
    async create({ name = uniqueName(), partitions = 1, config = {}, messages = [], replicas } = {}) {
      const configEntries = Object.entries(config).map(([key, value]) => ({ name: key, value: String(value) }));
      const layout = replicas ? { replicaAssignment: [{ partition: 0, replicas }] } : { numPartitions: partitions };
      const topics = [{ topic: name, configEntries, ...layout }];
      await admin((client) => client.createTopics({ waitForLeaders: false, topics }));
      await untilServed(name, partitions);
      if (messages.length > 0) await send(name, messages);
      return name;
    },
    async grow(topic, count) {
      await admin((client) => client.createPartitions({ topicPartitions: [{ topic, count }] }));
      await untilServed(topic, count);
    },
    delete: (topic) => admin((client) => client.deleteTopics({ topics: [topic] })),
    /** Deletes the records of partition 0 that lie before `offset`. */
    truncate: (topic, offset) =>
      admin(async (client) => {
        await client.fetchTopicOffsets(topic);
        await client.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: String(offset) }] });
      }),
    /** By partition; -1 where the group has none. */
    async committed(groupId, topic) {
      const [{ partitions }] = await admin((client) => client.fetchOffsets({ groupId, topics: [topic] }));
      return inOrder(partitions, 'offset');
    },
    /** Commits for partition 0 alone, as an operator or another kind of client may. */
    commit: (groupId, topic, offset, metadata = null) =>
      // The admin's setOffsets does the same, but then waits five seconds for a fetch.
      using(kafka().consumer({ groupId, maxWaitTimeInMs: 20 }), async (member) => {
        await member.subscribe({ topic });
        await member.run({ autoCommit: false, eachBatch: async () => {} });
        await member.commitOffsets([{ topic, partition: 0, offset: String(offset), metadata }]);
      }),
    allow: (acl) => admin((client) => client.createAcls({ acl })),
    /** Moves partition 0 to these brokers, of which the first is to lead it. */
    reassign: (topic, replicas) =>
      admin((client) =>
        client.alterPartitionReassignments({ topics: [{ topic, partitionAssignment: [{ partition: 0, replicas }] }] }),
      ),
    clusterId: async () => (await admin((client) => client.describeCluster())).clusterId,
    async leaders(topic) {
      const [{ partitions }] = (await admin((client) => client.fetchTopicMetadata({ topics: [topic] }))).topics;
      return new Set(partitions.map(({ leader }) => leader));
    },
    async memberCount(groupId) {
      const [{ state, members }] = (await admin((client) => client.describeGroups([groupId]))).groups;
      return state === 'Stable' ? members.length : 0;
    },
  };
}
