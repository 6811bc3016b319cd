import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { batchesOf, refusing } from './support/produce-faults.ts';
import { startProxy } from './support/proxy.ts';
import { readAll, recordingLogger, writeAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { range, uniqueName, useTopics } from './support/topics.ts';

const [OUT_OF_ORDER_SEQUENCE_NUMBER, UNKNOWN_PRODUCER_ID, TRANSACTION_ABORTABLE] = [45, 59, 120];

describeJvm('a broker that has lost track of a writer', () => {
  const topics = useTopics();
  const values = range(0, 400).map(String);

  /** Writes the even values to partition 0 and the odd ones to partition 1, in many batches. */
  async function writeThrough(handlers, options) {
    const topic = await topics.create({ partitions: 2 });
    const proxy = await startProxy(handlers);
    const { logger, warnings } = recordingLogger();
    const through = { 'properties.bootstrap.servers': proxy.bootstrapServers, 'properties.batch.size': 300 };
    await writeAll({ topic, ...through, ...options }, values, { logger, partitioner: ({ row }) => row % 2 });
    const stored = await readAll({ topic });
    for (const parity of [0, 1])
      expect(stored.filter((n) => n % 2 === parity)).toEqual(values.filter((n) => n % 2 === parity));
    const sentTo = (wanted) =>
      proxy
        .seen('Produce')
        .flatMap(batchesOf)
        .filter(({ partition }) => partition === wanted);
    return { topic, warnings, sentTo };
  }

  test.each([OUT_OF_ORDER_SEQUENCE_NUMBER, UNKNOWN_PRODUCER_ID])(
    'gets each record once and in order, under a new epoch, after error %i',
    async (code) => {
      const isLost = ({ partition, epoch, sequence }) => partition === 0 && epoch < 2 && sequence > 40;
      const { topic, warnings, sentTo } = await writeThrough({ Produce: refusing((batch) => isLost(batch) && code) });
      expect(
        sentTo(0)
          .filter(({ sequence }) => sequence === 0)
          .map(({ epoch }) => epoch),
      ).toEqual([0, 1, 2]);
      const gaps = warnings.filter((line) => line.includes(`misses earlier records of this writer in ${topic}-0`));
      expect(gaps).toHaveLength(code === OUT_OF_ORDER_SEQUENCE_NUMBER ? 2 : 0);
    },
  );

  test("still knows another partition's batch for a copy, when its acknowledgement was lost meanwhile", async () => {
    let [isRefused, isLost] = [false, false];
    const refuseOnce = refusing(({ partition, sequence }) => {
      if (isRefused || partition !== 0 || sequence === 0) return undefined;
      isRefused = true;
      return UNKNOWN_PRODUCER_ID;
    });
    await writeThrough({
      async Produce(request, forward) {
        const losesAnswer = isRefused && !isLost && batchesOf(request).some(({ partition }) => partition === 1);
        const answer = await refuseOnce(request, forward);
        isLost ||= losesAnswer;
        return losesAnswer ? undefined : answer;
      },
    });
    expect(isLost).toBe(true);
  });

  test('that really misses a batch takes the next one', async () => {
    const topic = await topics.create();
    let requests = 0;
    let lastAnswer;
    const proxy = await startProxy({
      // As a leader would that acknowledges the second batch, and is then replaced by one that never had it.
      Produce: async (_, forward) => (++requests === 2 ? lastAnswer : (lastAnswer = await forward())),
    });
    const { logger, warnings } = recordingLogger();
    const options = { topic, 'properties.bootstrap.servers': proxy.bootstrapServers, 'properties.batch.size': 0 };
    await writeAll(options, ['a', 'b', 'c', 'd'], { logger });
    expect(await readAll({ topic })).toEqual(['a', 'c', 'd']);
    expect(warnings).toEqual([expect.stringContaining('as after an unclean leader election')]);
  });

  test('gets a new producer id once the epochs are used up', async () => {
    let ids = 0;
    const { sentTo } = await writeThrough({
      async InitProducerId(_, forward) {
        const answer = await forward();
        if (ids++ === 0) answer.writeInt16BE(32_767, answer.length - 2);
        return answer;
      },
      Produce: refusing(({ epoch, sequence }) => epoch > 0 && sequence > 0 && UNKNOWN_PRODUCER_ID),
    });
    expect(sentTo(0).at(-1).id).not.toBe(sentTo(0)[0].id);
  });

  test('is given up if no epoch helps', async () => {
    const handlers = { Produce: refusing(() => UNKNOWN_PRODUCER_ID) };
    await expect(writeThrough(handlers, { 'properties.delivery.timeout.ms': 200 })).rejects.toThrow('Gave up after');
  });

  test.each([OUT_OF_ORDER_SEQUENCE_NUMBER, UNKNOWN_PRODUCER_ID, TRANSACTION_ABORTABLE])(
    'makes an exactly-once job do its transaction again, after error %i',
    async (code) => {
      const rows = range(0, 100).map((id) => `{"id":${id}}`);
      const [input, output] = [await topics.create({ messages: rows }), await topics.create()];
      let batches = 0;
      const proxy = await startProxy({ Produce: refusing(() => ++batches === 2 && code) });
      const sink = {
        topic: output,
        'properties.bootstrap.servers': proxy.bootstrapServers,
        'properties.batch.size': 300,
        'sink.delivery-guarantee': 'exactly-once',
        'sink.transactional-id-prefix': 'test',
      };
      const { environment, warnings } = await newEnvironment();
      await environment.execute(
        `${kafkaTable('a', 'id INT', { topic: input, 'properties.group.id': uniqueName() })}
        ${kafkaTable('b', 'id INT', sink)} INSERT INTO b SELECT * FROM a`,
      );
      expect(await readAll({ topic: output })).toEqual(rows);
      expect(warnings).toEqual([expect.stringContaining('a transaction was aborted (')]);
    },
  );
});
