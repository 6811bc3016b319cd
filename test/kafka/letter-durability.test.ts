import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { GUARANTEES } from './support/pipeline.ts';
import { batchesOf, refusing } from './support/produce-faults.ts';
import { startProxy } from './support/proxy.ts';
import { readAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { uniqueName, useTopics } from './support/topics.ts';

const TOPIC_AUTHORIZATION_FAILED = 29;

describeJvm('the offset of a bad record', () => {
  const topics = useTopics();

  async function jobWithOneLetter(guarantee) {
    const [input, output, dead] = await Promise.all(
      [['broken'], [], []].map((messages) => topics.create({ messages })),
    );
    const [proxy, group] = [await startProxy(), uniqueName()];
    const client = { 'properties.bootstrap.servers': proxy.bootstrapServers };
    const source = { topic: input, 'properties.group.id': group, 'properties.auto.commit.interval.ms': 1 };
    const sink = { topic: output, 'sink.delivery-guarantee': guarantee, 'sink.transactional-id-prefix': 'test' };
    const { environment } = await newEnvironment();
    const run = () =>
      environment.execute(
        `${kafkaTable('a', 'id INT', { ...client, ...source, 'dead-letter.topic': dead })}
        ${kafkaTable('b', 'id INT', { ...client, ...sink })} INSERT INTO b SELECT * FROM a`,
      );
    const isCommitted = async () => (await topics.committed(group, input))[0] === 1;
    return { dead, proxy, run, isCommitted };
  }

  test.each(GUARANTEES)('waits until the topic has its letter, %s', async (guarantee) => {
    const { dead, proxy, run, isCommitted } = await jobWithOneLetter(guarantee);
    const arrivals = [];
    proxy.handlers.Produce = async (request, forward) => {
      // Time enough for a commit that does not wait.
      await sleep(500);
      arrivals.push({ topic: batchesOf(request)[0].topic, isCommitted: await isCommitted() });
      return forward();
    };
    await run();
    expect(arrivals).toEqual([{ topic: dead, isCommitted: false }]);
    expect(await readAll({ topic: dead })).toEqual(['broken']);
    expect(await isCommitted()).toBe(true);
  });

  test.each(GUARANTEES)('stays if the topic refuses its letter, %s', async (guarantee) => {
    const { dead, proxy, run, isCommitted } = await jobWithOneLetter(guarantee);
    const refuse = refusing(() => TOPIC_AUTHORIZATION_FAILED);
    proxy.handlers.Produce = (request, forward) => sleep(200).then(() => refuse(request, forward));
    await expect(run()).rejects.toThrow(`cannot write to the topic "${dead}"`);
    expect(await isCommitted()).toBe(false);
  });
});
