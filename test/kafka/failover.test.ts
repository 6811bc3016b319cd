import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startJavaPeer } from '../jvm/java-peer.mjs';
import { GUARANTEES, startPipeline } from './support/pipeline.ts';
import { until, useTopics } from './support/topics.ts';
import { startFirstBroker } from './support/two-brokers.ts';

/** The broker that leads one of these coordinates the groups, or the transactions. */
const coordinatorTopics = ['__consumer_offsets', '__transaction_state'];

describeJvm('on two brokers', () => {
  let first, java;
  const topics = useTopics(() => first.bootstrapServers);

  beforeAll(async () => {
    first = await startFirstBroker({ 'default.replication.factor': 2, 'leader.imbalance.check.interval.seconds': 1 });
    java = await startJavaPeer(first.bootstrapServers);
  });
  afterAll(() => Promise.all([java.stop(), first.stop()]));

  test(
    'both guarantees hold while leaders and coordinators leave a crashed broker and return',
    { timeout: 240_000 },
    async () => {
      const second = await first.startSecond();
      onTestFinished(() => second.stop());
      for (const topic of coordinatorTopics) await topics.reassign(topic, [2, 1]);
      const pipelines = await Promise.all(
        GUARANTEES.map((guarantee) => startPipeline(first.bootstrapServers, guarantee)),
      );
      const instances = pipelines.map((pipeline) => pipeline.start());
      async function progressLedBy(...brokers) {
        for (const { output } of pipelines)
          await until(async () => expect(await topics.leaders(output)).toEqual(new Set(brokers)));
        for (const topic of coordinatorTopics)
          await until(async () => expect(await topics.leaders(topic)).toEqual(new Set([brokers.at(-1)])));
        await Promise.all(pipelines.map((pipeline) => pipeline.untilProgress()));
      }
      await progressLedBy(1, 2);
      await second.restart({ signal: 'SIGKILL', whileDown: () => progressLedBy(1) });
      await progressLedBy(1, 2);
      for (const [index, pipeline] of pipelines.entries()) await pipeline.finish(instances[index], java);
    },
  );
});
