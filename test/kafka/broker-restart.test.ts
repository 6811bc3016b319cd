import { afterAll, beforeAll, expect, test } from 'vitest';
import { startBroker } from '../jvm/broker.mjs';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { startJavaPeer } from '../jvm/java-peer.mjs';
import { GUARANTEES, startPipeline } from './support/pipeline.ts';
import { follow, readAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { until, useTopics } from './support/topics.ts';

describeJvm('with a broker of its own', () => {
  let broker, java;
  beforeAll(async () => {
    broker = await startBroker();
    java = await startJavaPeer(broker.bootstrapServers);
  });
  afterAll(() => Promise.all([java.stop(), broker.stop()]));
  const topics = useTopics(() => broker.bootstrapServers);
  const onOwnBroker = (options) => ({ 'properties.bootstrap.servers': broker.bootstrapServers, ...options });

  test('both guarantees hold across a shutdown and a crash of the broker', { timeout: 240_000 }, async () => {
    const pipelines = await Promise.all(
      GUARANTEES.map((guarantee) => startPipeline(broker.bootstrapServers, guarantee)),
    );
    const instances = pipelines.map((pipeline) => pipeline.start());
    const progress = () => Promise.all(pipelines.map((pipeline) => pipeline.untilProgress()));
    await progress();

    const impatient = follow(
      onOwnBroker({ topic: await topics.create({ messages: ['a'] }), 'properties.default.api.timeout.ms': 500 }),
    );
    await until(() => expect(impatient.values).toEqual(['a']));
    await broker.restart({
      signal: 'SIGTERM',
      whileDown: () => expect(impatient.ended).rejects.toThrow(/cannot read the topic .* Gave up after/),
    });
    await progress();
    await broker.restart({ signal: 'SIGKILL' });
    await progress();

    for (const [index, pipeline] of pipelines.entries()) await pipeline.finish(instances[index], java);
    expect(instances[0].printed.stderr).toContain('Trying again');
  });

  test('rows cross to another cluster at least once, but not exactly once', async () => {
    const input = await useTopics().create({ messages: ['{"id":1}'] });
    // The same name on another cluster is not the job's own output.
    const output = await topics.create({ name: input });
    async function copy(guarantee) {
      const source = kafkaTable('a', 'id INT', { 'topic-pattern': input, 'properties.group.id': input });
      const sink = kafkaTable(
        'b',
        'id INT',
        onOwnBroker({ topic: output, 'sink.delivery-guarantee': guarantee, 'sink.transactional-id-prefix': 'p' }),
      );
      return (await newEnvironment()).environment.execute(`${source}${sink} INSERT INTO b SELECT * FROM a`);
    }
    await expect(copy('exactly-once')).rejects.toThrow('on one cluster');
    await copy('at-least-once');
    expect(await readAll(onOwnBroker({ topic: output }))).toEqual(['{"id":1}']);
  });
});
