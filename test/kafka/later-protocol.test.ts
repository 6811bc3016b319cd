// What brokers may send that kafkajs 2.2.4 does not expect.
import { expect, onTestFinished, test } from 'vitest';
import { Connection } from '../../packages/connector-kafka/src/kafkajs/connection.ts';
import {
  fencedTxnOffsetCommit,
  stableOffsetFetch,
} from '../../packages/connector-kafka/src/kafkajs/corrections/fenced-offsets.ts';
import { metadata } from '../../packages/connector-kafka/src/kafkajs/corrections/metadata.ts';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { refusing } from './support/produce-faults.ts';
import { startProxy } from './support/proxy.ts';
import { readAll, writeAll } from './support/records.ts';
import { uniqueName, useTopics } from './support/topics.ts';

describeJvm("a broker's answer", () => {
  const topics = useTopics();

  async function connectThrough(handlers) {
    const [host, port] = (await startProxy(handlers)).bootstrapServers.split(':');
    const settings = { clientId: 'test', connectTimeoutMs: 60_000, requestTimeoutMs: 60_000 };
    const connection = new Connection({ host, port: Number(port) }, settings);
    onTestFinished(() => connection.close());
    return connection;
  }

  async function committedOffset() {
    const [topic, groupId] = [await topics.create({ messages: ['a', 'b'] }), uniqueName()];
    await readAll({ topic, 'properties.group.id': groupId });
    return { topic, groupId, partition: 0, offset: 2 };
  }

  test.each([
    ['OffsetFetch', (offset) => stableOffsetFetch(offset.groupId, [offset])],
    // Refused, as there is no such transaction: a throttle time counts beside an error too.
    [
      'TxnOffsetCommit',
      (offset) =>
        fencedTxnOffsetCommit(
          { transactionalId: uniqueName(), producerId: '1', producerEpoch: 0 },
          { groupId: offset.groupId, generationId: 7, memberId: 'nobody' },
          [{ ...offset, metadata: '' }],
        ),
    ],
  ])('to %s holds the next request back for its throttle time', async (api, exchangeFor) => {
    const throttleMs = 400;
    const times = [];
    const connection = await connectThrough({
      async [api](_, forward) {
        const answer = await forward();
        answer.writeInt32BE(throttleMs, 1);
        times.push(Date.now());
        return answer;
      },
      Metadata: (_, forward) => (times.push(Date.now()), forward()),
    });
    await connection.send(exchangeFor(await committedOffset())).catch(() => {});
    await connection.send(metadata([], false));
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(throttleMs);
  });

  test('may hold tagged fields that are not known yet', async () => {
    const twoFields = Buffer.of(2, /* tag, size, bytes */ 5, 3, 9, 9, 9, /* an empty one */ 6, 0);
    const connection = await connectThrough({
      async OffsetFetch(_, forward) {
        // The header's count of fields comes first. Those of the partition and the topic precede the last three bytes.
        const answer = await forward();
        return Buffer.concat([twoFields, answer.subarray(1, -5), twoFields, twoFields, answer.subarray(-3)]);
      },
    });
    const { groupId, ...offset } = await committedOffset();
    expect(await connection.send(stableOffsetFetch(groupId, [offset]))).toMatchObject([offset]);
  });

  async function writeAfterError(api, code) {
    const topic = await topics.create();
    let requests = 0;
    const handlers = {
      Produce: refusing(() => ++requests === 1 && code),
      async InitProducerId(_, forward) {
        const answer = await forward();
        if (++requests === 1) answer.writeInt16BE(code, 4);
        return answer;
      },
    };
    const proxy = await startProxy({ [api]: handlers[api] });
    await writeAll({ topic, 'properties.bootstrap.servers': proxy.bootstrapServers }, ['a']);
    return readAll({ topic });
  }

  test.each([
    ['Produce', 89],
    ['Produce', 100],
    ['Produce', 103],
    ['InitProducerId', 89],
  ])('to %s with error %i, which Java retries, is waited out', async (api, code) => {
    expect(await writeAfterError(api, code)).toEqual(['a']);
  });

  test.each([104, 999])('with error %i is final, and gives the code', async (code) => {
    await expect(writeAfterError('Produce', code)).rejects.toThrow(
      `the broker answered with Kafka's error code ${code}.`,
    );
  });
});
