// What release 0.1.0 (ac65cd1) left on a broker and on disk, and what an operator's tool leaves.
import { AssignerProtocol, Kafka, logLevel, Partitioners } from 'kafkajs';
import path from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { copyJob } from './support/copy-job.ts';
import { range, until, useTopics } from './support/topics.ts';

const RELEASED = {
  /** The metadata of a commit by a SELECT or by a job that is not exactly-once: they looked alike. */
  commit: 'rowcast-1 d67f2447-1d49-410c-a88e-7a815d2a368b',
  exactlyOnceCommit: 'rowcast-1 exactly-once',
  transactionalId: (prefix, group, topic) => `${prefix}-${group}-${topic}-0`,
  protocol: 'rowcast-1',
  subscription: (topic) =>
    `[{"topic":"${topic}","partitionCount":1,"plan":{"run":"rowcast-1 71ac55a2-17a1-4c62-b6bf-c9cf9c29f53a","starts":[{"offset":-2,"overridesCommits":false}]},"isUnderWay":false}]`,
  offsetFile: (topic) => `{"version":1,"offsets":[{"topic":"${topic}","partition":0,"offset":"3"}]}`,
};

const kafka = () => new Kafka({ brokers: [inject('bootstrapServers')], logLevel: logLevel.NOTHING });

/** Joins the job's group as the release did, and reads nothing. */
async function joinAsReleased({ group, input: topic }) {
  const { MemberAssignment, MemberMetadata } = AssignerProtocol;
  const [name, userData] = [RELEASED.protocol, Buffer.from(RELEASED.subscription(topic))];
  const memberAssignment = MemberAssignment.encode({ version: 0, assignment: { [topic]: [0] } });
  const assigner = () => ({
    name,
    version: 0,
    protocol: () => ({ name, metadata: MemberMetadata.encode({ version: 0, topics: [topic], userData }) }),
    assign: async ({ members }) => members.map(({ memberId }) => ({ memberId, memberAssignment })),
  });
  const member = kafka().consumer({ groupId: group, partitionAssigners: [assigner], maxWaitTimeInMs: 20 });
  onTestFinished(() => member.disconnect());
  await member.subscribe({ topic });
  await member.run({ autoCommit: false, eachBatch: async () => {} });
  return member;
}

describeJvm('what the first release stored', () => {
  const topics = useTopics();

  test('a job keeps its place, even through a query', async () => {
    const job = await copyJob();
    await job.feed(6);
    await topics.commit(job.group, job.input, 3, RELEASED.commit);
    expect((await job.select(2)).ids).toEqual([3, 4]);
    await job.run();
    expect(await job.copied()).toEqual([3, 4, 5]);
  });

  test('a query keeps its place, and goes on committing', async () => {
    const job = await copyJob();
    await job.feed(6);
    await topics.commit(job.group, job.input, 3, RELEASED.commit);
    expect([await job.select(1), await job.select(1)]).toEqual([3, 4].map((id) => ({ ids: [id], warnings: [] })));
    expect(await job.committed()).toEqual([5]);
  });

  test('a query keeps out of the group until a member of that release has left', async () => {
    const job = await copyJob();
    await job.feed(6);
    await topics.commit(job.group, job.input, 3, RELEASED.commit);
    const member = await joinAsReleased(job);
    const query = await job.follow();
    await until(() => expect(query.ids).toEqual([3, 4, 5]), 10_000);
    expect(query.warnings).toEqual([expect.stringContaining('an older rowcast')]);
    expect(await job.committed()).toEqual([3]);
    await member.disconnect();
    await until(async () => expect(await job.committed()).toEqual([6]));
    expect(query.ids).toEqual([3, 4, 5]);
  });

  test('an exactly-once job keeps its place, and ends the transaction that it left open', async () => {
    const job = await copyJob({ guarantee: 'exactly-once', source: { 'scan.startup.mode': 'earliest-offset' } });
    await job.feed(5);
    await topics.commit(job.group, job.input, 3, RELEASED.exactlyOnceCommit);
    const killed = kafka().producer({
      transactionalId: RELEASED.transactionalId('p', job.group, job.input),
      transactionTimeout: 600_000,
      createPartitioner: Partitioners.DefaultPartitioner,
    });
    onTestFinished(() => killed.disconnect());
    await killed.connect();
    await (await killed.transaction()).send({ topic: job.output, messages: [{ value: '{"id":3}' }] });

    await job.select(1);
    expect(await job.committed()).toEqual([3]);
    expect(await job.run()).toEqual([]);
    expect(await job.copied()).toEqual([3, 4]);
  });

  test('an offset file keeps its place, even through a query', async () => {
    const job = await copyJob();
    const folder = temporaryFolder({ 'offsets.json': RELEASED.offsetFile(job.input) });
    const store = { 'scan.offset-store.path': path.join(folder, 'offsets.json') };
    await job.feed(5);
    expect((await job.select(1, store)).ids).toEqual([3]);
    await job.run(store);
    expect(await job.copied()).toEqual([3, 4]);
  });
});

describeJvm('an offset that an operator sets for a stopped exactly-once job', () => {
  const topics = useTopics();

  test.each([
    ['group-offsets', {}],
    ['earliest-offset', {}],
    ['latest-offset', {}],
    ['timestamp', { 'scan.startup.timestamp-millis': 0 }],
    ['specific-offsets', { 'scan.startup.specific-offsets': 'partition:0,offset:0' }],
  ])('is where it goes on, under %s', async (mode, more) => {
    const job = await copyJob({ guarantee: 'exactly-once', source: { 'scan.startup.mode': mode, ...more } });
    await job.run();
    await job.feed(6);
    await topics.commit(job.group, job.input, 2);
    const warnings = await job.run();
    expect(await job.copied()).toEqual(range(2, 6));
    expect(warnings).toEqual(
      mode === 'group-offsets' ? [] : [expect.stringContaining('an operator or another client')],
    );
  });

  test('does not make it pass over a partition that has appeared since', async () => {
    const job = await copyJob({ guarantee: 'exactly-once', source: { 'scan.startup.mode': 'latest-offset' } });
    await job.feed(2);
    await job.run();
    await topics.commit(job.group, job.input, 1);
    await topics.grow(job.input, 2);
    await topics.send(job.input, [{ partition: 1, value: '{"id":9}' }]);
    await job.run();
    expect(await job.copied()).toEqual([1, 9]);
  });
});
