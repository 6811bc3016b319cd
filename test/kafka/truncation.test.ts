import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { startProxy } from './support/proxy.ts';
import { follow, readAll, recordingLogger } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';
import { startFirstBroker } from './support/two-brokers.ts';

const values = (log, count) => range(0, count).map((n) => `{"id":"${log}${n}"}`);

describeJvm('after an unclean election', () => {
  let first;
  const topics = useTopics(() => first.bootstrapServers);
  beforeAll(async () => void (first = await startFirstBroker({ 'unclean.leader.election.interval.ms': 100 })));
  afterAll(() => first.stop());

  // One test, as the second broker takes longer to start than all the rest.
  test('every kind of reader goes back to where the log was cut', { timeout: 240_000 }, async () => {
    const second = await first.startSecond();
    onTestFinished(() => second.stop());
    const [lost, kept] = [values('lost', 100), values('kept', 300)];
    const config = { 'unclean.leader.election.enable': true };
    const topic = await topics.create({ replicas: [2], config, messages: lost });
    const output = await topics.create({ replicas: [1] });
    const client = { 'properties.bootstrap.servers': first.bootstrapServers };
    const source = { ...client, topic };
    const truncated = [expect.stringMatching(/partition 0: the log was truncated to offset 0, .* to 99\./)];

    const [inGroup, strict, exactlyOnce] = range(0, 3).map(() => ({ ...source, 'properties.group.id': uniqueName() }));
    const inFile = { ...source, 'scan.offset-store.path': path.join(temporaryFolder(), 'offsets.json') };
    const sink = { topic: output, 'sink.delivery-guarantee': 'exactly-once', 'sink.transactional-id-prefix': 'p' };
    const copy = async () =>
      (await newEnvironment()).environment.execute(
        `${kafkaTable('a', 'id STRING', exactlyOnce)}${kafkaTable('b', 'id STRING', { ...client, ...sink })} INSERT INTO b SELECT * FROM a`,
      );
    await Promise.all([copy(), ...[inGroup, strict, inFile].map((options) => readAll(options))]);

    // These two are running, but hear nothing from the brokers until the log has grown past their offset again.
    let earlierMetadata;
    const proxy = await startProxy({}, first.bootstrapServers);
    proxy.handlers.Metadata = async ({ body }, forward) =>
      body.includes(topic) ? (earlierMetadata = await forward()) : forward();
    const throughProxy = { topic, 'properties.bootstrap.servers': proxy.bootstrapServers };
    const paused = follow(throughProxy);
    await until(() => expect(paused.values).toEqual(lost));
    const idle = follow({ ...throughProxy, 'scan.startup.mode': 'latest-offset', 'properties.fetch.max.wait.ms': 77 });
    const isIdleFetch = ({ body }) => body.readInt32BE(4) === 77;
    await until(() => expect(proxy.seen('Fetch').filter(isIdleFetch).length).toBeGreaterThan(1));
    let resume;
    const resumed = new Promise((resolve) => (resume = resolve));
    proxy.handlers.Metadata = (_, forward) => resumed.then(() => forward());

    await second.stop();
    // For a while, kafkajs may still be sent to the broker that is gone.
    await until(() => topics.reassign(topic, [1]));
    await until(async () => expect(await topics.leaders(topic)).toEqual(new Set([1])));
    await topics.send(topic, kept);
    resume();

    await until(() => expect([paused.values.at(-1), idle.values.at(-1)]).toEqual([kept.at(-1), kept.at(-1)]));
    expect.soft(paused.values, 'a paused reader').toEqual([...lost, ...kept]);
    expect.soft(paused.warnings.filter((line) => !line.includes('Trying again'))).toEqual(truncated);
    expect.soft(idle.values, 'a reader that had read nothing').toEqual(kept);
    for (const options of [inGroup, inFile]) {
      const { logger, warnings } = recordingLogger();
      expect.soft(await readAll(options, { logger }), 'a stopped reader').toEqual(kept);
      expect.soft(await readAll(options, { logger }), 'its next run').toEqual([]);
      expect.soft(warnings).toEqual(truncated);
    }
    expect.soft(await copy(), 'an exactly-once job').toMatchObject([{ rows: 300 }]);
    await expect
      .soft(readAll({ ...strict, 'properties.auto.offset.reset': 'none' }))
      .rejects.toThrow('To go on from offset 0');

    // A leader at the same address can refuse only a fetch that names the epoch which the reader knows.
    const { body } = proxy.seen('Fetch').at(-1);
    expect.soft(body.readInt32BE(body.indexOf(topic) + topic.length + 8), "a fetch's epoch").toBeGreaterThan(0);

    // A broker that is behind still names the leader that is gone.
    await idle.stop();
    proxy.handlers.Metadata = () => earlierMetadata;
    proxy.handlers.Fetch = () => void delete proxy.handlers.Fetch;
    await until(() => expect(proxy.handlers.Fetch).toBeUndefined());
    await topics.send(topic, ['later']);
    await until(() => expect(paused.values.at(-1), 'under stale metadata').toBe('later'), 10_000);
  });
});

describeJvm('leader epochs', () => {
  const topics = useTopics();
  const [METADATA, OFFSET_COMMIT, OFFSET_FOR_LEADER_EPOCH] = [3, 8, 23];

  /** Lowers the newest version that the broker offers of some requests. */
  const offering = (newest) => async (_, forward) => {
    const answer = await forward();
    for (let index = 0, at = 6; index < answer.readInt32BE(2); index++, at += 6)
      answer.writeInt16BE(newest[answer.readInt16BE(at)] ?? answer.readInt16BE(at + 4), at + 4);
    return answer;
  };

  test('are not needed of a broker', async () => {
    const older = { [METADATA]: 6, [OFFSET_COMMIT]: 5, [OFFSET_FOR_LEADER_EPOCH]: 2 };
    const proxy = await startProxy({ ApiVersions: offering(older) });
    const options = {
      topic: await topics.create({ messages: ['a'] }),
      'properties.group.id': uniqueName(),
      'properties.bootstrap.servers': proxy.bootstrapServers,
    };
    expect(await readAll(options)).toEqual(['a']);
    await topics.send(options.topic, ['b']);
    expect(await readAll(options)).toEqual(['b']);
    const versions = (api) => [...new Set(proxy.seen(api).map(({ version }) => version))];
    expect([versions('Metadata'), versions('OffsetCommit')]).toEqual([[6], [5]]);
  });
});
