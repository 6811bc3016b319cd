import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startBroker } from '../jvm/broker.mjs';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startJavaPeer } from '../jvm/java-peer.mjs';
import { freePorts } from '../jvm/java-process.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { GUARANTEES, startPipeline } from './support/pipeline.ts';
import { until, useTopics } from './support/topics.ts';

/** The broker that leads one of these coordinates the groups, or the transactions. */
const coordinatorTopics = ['__consumer_offsets', '__transaction_state'];

describeJvm('on two brokers', () => {
  let first, java, voters;
  const topics = useTopics(() => first.bootstrapServers);

  beforeAll(async () => {
    const [port, controllerPort] = await freePorts([0, 0]);
    voters = { 'controller.quorum.voters': `1@127.0.0.1:${controllerPort}` };
    const properties = {
      ...voters,
      listeners: `PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controllerPort}`,
      'default.replication.factor': 2,
      'leader.imbalance.check.interval.seconds': 1,
    };
    first = await startBroker({ port, properties });
    java = await startJavaPeer(first.bootstrapServers);
  });
  afterAll(() => Promise.all([java.stop(), first.stop()]));

  async function startSecondBroker() {
    const [port] = await freePorts([0]);
    const identity = `version=1\nnode.id=2\ncluster.id=${await topics.clusterId()}\n`;
    const properties = {
      ...voters,
      'node.id': 2,
      'process.roles': 'broker',
      listeners: `PLAINTEXT://127.0.0.1:${port}`,
      'log.dirs': temporaryFolder({ 'meta.properties': identity }),
    };
    const second = await startBroker({ port, properties });
    onTestFinished(() => second.stop());
    return second;
  }

  test(
    'both guarantees hold while leaders and coordinators leave a crashed broker and return',
    { timeout: 240_000 },
    async () => {
      const second = await startSecondBroker();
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
