import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { copyJob } from './support/copy-job.ts';
import { startProxy } from './support/proxy.ts';
import { follow } from './support/records.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('a member that is stuck past max.poll.interval.ms', () => {
  const topics = useTopics();
  const impatient = { 'properties.max.poll.interval.ms': 1000, 'properties.heartbeat.interval.ms': 50 };
  const untilItLeaves = ({ warnings }) =>
    until(() => expect(warnings).toContainEqual(expect.stringContaining('leaves the group')), 10_000);

  /** `wait` hangs until `release` is called. */
  function obstacle() {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    return { release, wait: () => released };
  }

  test.each(['at-least-once', 'exactly-once'])(
    'leaves its partitions to another, and commits nothing afterwards, %s',
    async (guarantee) => {
      const job = await copyJob({ guarantee, source: { 'on-error': 'skip' } });
      await job.feed(2);
      await topics.send(job.input, ['broken']);
      const proxy = await startProxy();
      const { wait, release } = obstacle();
      const throughProxy = { ...impatient, 'properties.bootstrap.servers': proxy.bootstrapServers };
      const stuck = await job.start(throughProxy, { onBadRecord: wait });
      onTestFinished(() => release());
      await untilItLeaves(stuck);
      await until(async () => expect(await topics.memberCount(job.group)).toBe(0));

      await job.feed(2);
      await job.run();
      expect(await job.committed()).toEqual([5]);
      const commits = proxy.seen('OffsetCommit').length;
      const ended = stuck.stop();
      release();
      if (guarantee === 'exactly-once') await expect(ended).rejects.toThrow('the last transaction was aborted');
      else await ended;
      expect(proxy.seen('OffsetCommit')).toHaveLength(commits);
      expect(await job.committed()).toEqual([5]);
      expect(await job.copied()).toEqual(guarantee === 'exactly-once' ? range(0, 4) : [0, 0, 1, 1, 2, 3]);
    },
  );

  test.each(['at-least-once', 'exactly-once'])('joins again once it is free, %s', async (guarantee) => {
    const job = await copyJob({ guarantee, source: { 'on-error': 'skip', ...impatient } });
    await job.feed(2);
    await topics.send(job.input, ['broken']);
    const { wait, release } = obstacle();
    const stuck = await job.start({}, { onBadRecord: wait });
    onTestFinished(() => release());
    await untilItLeaves(stuck);
    release();
    await job.feed(2);
    await until(async () => expect(await job.committed()).toEqual([5]));
    await stuck.stop();
    expect(await job.copied()).toEqual(range(0, 4));
  });

  test('saves nothing to an offset store either', async () => {
    const topic = await topics.create({ messages: ['a', 'b'] });
    const file = path.join(temporaryFolder(), 'offsets.json');
    const { wait, release } = obstacle();
    const options = { 'scan.offset-store.path': file, 'properties.auto.commit.interval.ms': 0, ...impatient };
    const stuck = follow({ topic, 'properties.group.id': uniqueName(), ...options }, { onValue: wait });
    onTestFinished(() => release());
    await untilItLeaves(stuck);
    const ended = stuck.stop();
    release();
    await ended;
    expect(JSON.parse(fs.readFileSync(file, 'utf8')).offsets).toMatchObject([{ offset: '0' }]);
  });

  test('is not one that has had nothing to read for that long', async () => {
    const proxy = await startProxy();
    const options = { topic: await topics.create(), 'properties.bootstrap.servers': proxy.bootstrapServers };
    const idle = follow({ ...options, 'properties.group.id': uniqueName(), ...impatient });
    await until(() => expect(proxy.seen('Heartbeat').length).toBeGreaterThan(30));
    expect([idle.warnings, proxy.seen('LeaveGroup')]).toEqual([[], []]);
  });
});
