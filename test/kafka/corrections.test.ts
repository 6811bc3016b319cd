// Each case is one that kafkajs 2.2.4 gets wrong. The corrections that need no broker are tested in the package.
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Cluster } from '../../packages/connector-kafka/src/client/cluster.ts';
import { GroupMember } from '../../packages/connector-kafka/src/consumer/group-member.ts';
import {
  fencedTxnOffsetCommit,
  stableOffsetFetch,
} from '../../packages/connector-kafka/src/kafkajs/corrections/fenced-offsets.ts';
import { Connection } from '../../packages/connector-kafka/src/kafkajs/connection.ts';
import { metadata } from '../../packages/connector-kafka/src/kafkajs/corrections/metadata.ts';
import * as requests from '../../packages/connector-kafka/src/kafkajs/requests.ts';
import { clusterSettings } from '../../packages/connector-kafka/src/options/cluster-settings.ts';
import { Properties } from '../../packages/connector-kafka/src/options/properties.ts';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { onBroker, readAll, recordingLogger, writeAll } from './support/records.ts';
import { range, uniqueName, useTopics } from './support/topics.ts';

describeJvm('corrections to kafkajs', () => {
  const topics = useTopics();
  const { logger } = recordingLogger();
  afterEach(() => vi.restoreAllMocks());

  const settingsOf = () =>
    clusterSettings(new Properties({ 'bootstrap.servers': onBroker()['properties.bootstrap.servers'] }), '.');

  async function connect() {
    const cluster = new Cluster(settingsOf(), 60_000, logger);
    onTestFinished(() => cluster.close());
    await cluster.connect();
    return cluster;
  }

  test('an idle connection sets no timers', async () => {
    await connect();
    const setTimer = vi.spyOn(globalThis, 'setTimeout');
    await sleep(100);
    expect(setTimer).not.toHaveBeenCalled();
  });

  test('a connection whose socket is gone does not take another', async () => {
    const settings = settingsOf();
    const connection = new Connection(settings.bootstrapServers[0], settings);
    await connection.send(metadata([], false));
    connection.close();
    for (let attempt = 0; attempt < 3; attempt++)
      await expect(connection.send(metadata([], false))).rejects.toThrow('closed');
  });

  test('one missing topic does not hide the others, and no topic means none', async () => {
    const [cluster, topic] = [await connect(), await topics.create()];
    const described = await cluster.describe([topic, 'no-such-topic']);
    expect(Object.fromEntries(described.map((each) => [each.topic, each.topicErrorCode]))).toEqual({
      [topic]: 0,
      'no-such-topic': 3,
    });
    expect(await cluster.describe([])).toEqual([]);
  });

  test('records whose acknowledgement is lost are stored once, in order', async () => {
    const topic = await topics.create({ partitions: 2 });
    const { write } = net.Socket.prototype;
    let produces = 0;
    vi.spyOn(net.Socket.prototype, 'write').mockImplementation(function (bytes, ...rest) {
      const isProduce = Buffer.isBuffer(bytes) && bytes.includes(topic) && bytes.readInt16BE(4) === 0;
      if (isProduce && ++produces % 2 === 1)
        this.removeAllListeners('data').once('data', () => this.destroy(new Error('lost')));
      return write.call(this, bytes, ...rest);
    });
    const values = range(0, 400).map(String);
    await writeAll({ topic, 'properties.batch.size': 500, 'sink.partitioner': 'round-robin' }, values);
    expect(produces).toBeGreaterThan(6);
    const stored = await readAll({ topic });
    for (const parity of [0, 1])
      expect(stored.filter((n) => n % 2 === parity)).toEqual(values.filter((n) => n % 2 === parity));
  });

  test('offsets in a transaction are fenced by the generation, and hold back those who read them', async () => {
    const [cluster, topic, groupId, transactionalId] = [
      await connect(),
      await topics.create(),
      uniqueName(),
      uniqueName(),
    ];
    const member = new GroupMember(
      cluster,
      groupId,
      { sessionTimeoutMs: 30_000, heartbeatIntervalMs: 1000, rebalanceTimeoutMs: 30_000 },
      logger,
    );
    await member.join([{ topic, partitionCount: 1 }]);
    const former = member.membership;
    await member.join([{ topic, partitionCount: 1, isUnderWay: true }]);

    const ask = (type, request) =>
      cluster.retries.run('ask', () =>
        cluster.askCoordinator(type, type === 'group' ? groupId : transactionalId, request),
      );
    const producer = {
      transactionalId,
      ...(await ask('transaction', requests.initProducerId({ transactionalId, transactionTimeout: 30_000 }))),
    };
    await ask('transaction', requests.addOffsetsToTxn({ ...producer, groupId }));
    const offsets = [{ topic, partition: 0, offset: 7, leaderEpoch: 3, metadata: 'm' }];
    await expect(ask('group', fencedTxnOffsetCommit(producer, former, offsets))).rejects.toMatchObject({
      cause: { type: 'ILLEGAL_GENERATION' },
    });
    await ask('group', fencedTxnOffsetCommit(producer, member.membership, offsets));

    await expect(cluster.askCoordinator('group', groupId, stableOffsetFetch(groupId, offsets))).rejects.toMatchObject({
      type: 'UNSTABLE_OFFSET_COMMIT',
    });
    await ask('transaction', requests.endTxn({ ...producer, transactionResult: true }));
    expect(await ask('group', stableOffsetFetch(groupId, offsets))).toEqual(offsets);
    await member.leave();
  });
});
