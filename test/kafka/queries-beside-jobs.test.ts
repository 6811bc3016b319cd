import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { copyJob } from './support/copy-job.ts';
import { readAll } from './support/records.ts';
import { newEnvironment } from './support/tables.ts';
import { range, until, useTopics } from './support/topics.ts';

const GUARANTEES = ['none', 'at-least-once', 'exactly-once'];
const TAKING_OVER = { 'properties.commit.offsets.on.checkpoint': true };
const sorted = (ids) => ids.toSorted((a, b) => a - b);

describeJvm('a query on the source table of a job', () => {
  const topics = useTopics();

  test.each(GUARANTEES)('takes nothing from a stopped job, %s', async (guarantee) => {
    const job = await copyJob({ guarantee });
    await job.feed(3);
    await job.run();
    await job.feed(5);
    expect(await job.select(2)).toEqual({ ids: [3, 4], warnings: [expect.stringContaining('those of a job')] });
    expect(await readAll({ topic: job.input, 'properties.group.id': job.group })).toHaveLength(5);
    expect(await job.committed()).toEqual([3]);
    expect(await job.run()).toEqual([]);
    expect(await job.copied()).toEqual(range(0, 8));
  });

  test.each([
    ...GUARANTEES.map((guarantee) => [guarantee, 'as it is', {}, {}]),
    ['at-least-once', 'told to take the offsets over', {}, TAKING_OVER],
    ['at-least-once', 'that has committed nothing', { 'properties.commit.offsets.on.checkpoint': false }, {}],
  ])('takes no partition from a running job, %s, %s', async (guarantee, _, jobOptions, queryOptions) => {
    const job = await copyJob({ guarantee, partitions: 2 });
    const running = await job.start(jobOptions);
    await running.untilAssigned();
    const query = await job.follow(queryOptions);
    await query.untilAssigned();
    await job.feed(10);
    await until(() => expect(sorted(query.ids)).toEqual(range(0, 10)), 10_000);
    await until(async () => expect(await job.copied()).toEqual(range(0, 10)), 10_000);
    expect(running.debugs.filter((line) => line.includes('reading '))).toHaveLength(1);
  });

  test.each(GUARANTEES)('gives way to a job that starts beside it, %s', async (guarantee) => {
    const job = await copyJob({ guarantee, partitions: 2 });
    await job.feed(4);
    const query = await job.follow();
    await until(async () => expect(await job.committed()).toEqual([2, 2]));
    const running = await job.start();
    await Promise.all([running.untilAssigned(), query.untilAssigned(2)]);
    await job.feed(6);
    await until(async () => expect(await job.copied()).toEqual(range(0, 10)), 10_000);
    await until(() => expect(sorted(query.ids)).toEqual(range(0, 10)), 10_000);
    expect(query.warnings).toEqual([expect.stringContaining('so this query')]);
  });

  test.each(GUARANTEES)('takes nothing from a job that has yet to start, %s', async (guarantee) => {
    const job = await copyJob({ guarantee });
    await job.feed(6);
    await job.select(2);
    await job.select(2);
    expect(await job.run()).toEqual([expect.stringContaining('a query has moved the offsets')]);
    expect(await job.copied()).toEqual(range(0, 6));
  });

  test.each(GUARANTEES)('takes nothing from a job whose offset an operator has set, %s', async (guarantee) => {
    const job = await copyJob({ guarantee });
    await job.feed(2);
    await job.run();
    await job.feed(4);
    await topics.commit(job.group, job.input, 3);
    expect((await job.select(2)).ids).toEqual([3, 4]);
    await job.run();
    expect(await job.copied()).toEqual([0, 1, 3, 4, 5]);
  });

  test("leaves the job its place even when it takes the group's offsets over", async () => {
    const job = await copyJob({ guarantee: 'exactly-once', source: { 'scan.startup.mode': 'earliest-offset' } });
    await job.feed(2);
    await job.run();
    await job.feed(2);
    await job.select(3, TAKING_OVER);
    expect(await job.committed()).toEqual([3]);
    await job.run();
    expect(await job.copied()).toEqual(range(0, 4));
  });

  test('takes nothing from a job to files', async () => {
    const [job, folder] = [await copyJob(), temporaryFolder()];
    const run = async (file) =>
      (await newEnvironment()).environment.execute(
        `${job.table()}${fileTable('b', 'id INT', path.join(folder, file), 'json')} INSERT INTO b SELECT * FROM a`,
      );
    await run('first.jsonl');
    await job.feed(3);
    await job.select(2);
    expect(await run('second.jsonl')).toMatchObject([{ rows: 3 }]);
  });

  test('in the same script is refused, unless it commits nothing', async () => {
    const job = await copyJob();
    await job.feed(3);
    const run = (hint) => rowcast(['run', '-e', job.script().replace('INSERT', `SELECT * FROM a ${hint} LIMIT 1; $&`)]);
    expect(run('')).toMatchObject({ status: 2, stderr: expect.stringContaining('one stored position') });
    expect(run("/*+ OPTIONS('properties.commit.offsets.on.checkpoint' = 'false') */").lines).toEqual(['{"id":0}']);
    expect(await job.copied()).toEqual(range(0, 3));
  });

  describe('with an offset store', () => {
    const withFile = async () => {
      const file = path.join(temporaryFolder(), 'offsets.json');
      return { file, job: await copyJob({ source: { 'scan.offset-store.path': file, 'properties.group.id': '' } }) };
    };

    test('takes nothing before the first run, or between runs', async () => {
      const { job } = await withFile();
      await job.feed(4);
      expect([(await job.select(1)).ids, (await job.select(1)).ids]).toEqual([[0], [1]]);
      await job.run();
      await job.feed(2);
      expect([(await job.select(1)).ids, (await job.select(1)).ids]).toEqual([[4], [4]]);
      await job.run();
      expect(await job.copied()).toEqual(range(0, 6));
    });

    test('does not undo an offset that was edited after it', async () => {
      const { job, file } = await withFile();
      await job.feed(4);
      await job.select(1);
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"offset": "1"', '"offset": "3"'));
      await job.run();
      expect(await job.copied()).toEqual([3]);
    });

    test('warns that it cannot tell, if the store keeps no notes', async () => {
      const folder = temporaryFolder({ 'store.mjs': 'export default { load: () => [], save() {} }' });
      const job = await copyJob({ source: { 'scan.offset-store.module': path.join(folder, 'store.mjs') } });
      expect((await job.select(1)).warnings).toEqual([expect.stringContaining('keeps no notes')]);
      expect((await job.select(1, TAKING_OVER)).warnings).toEqual([]);
    });
  });
});

describeJvm('queries with a group of their own', () => {
  test('resume where they stopped, and share the work', async () => {
    const job = await copyJob({ partitions: 2 });
    await job.feed(4);
    const [first, second] = [await job.select(1), await job.select(10)];
    expect(sorted([...first.ids, ...second.ids])).toEqual(range(0, 4));

    const one = await job.follow();
    await one.untilAssigned();
    const other = await job.follow();
    await Promise.all([one.untilAssigned(2), other.untilAssigned()]);
    await job.feed(4);
    await until(async () => expect(await job.committed()).toEqual([4, 4]));
    expect([one.ids, other.ids].sort()).toEqual([
      [4, 6],
      [5, 7],
    ]);
    expect([first, second, one, other].flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test('keep their place beside a job on another topic in that group', async () => {
    const job = await copyJob();
    const other = await copyJob({ source: { 'properties.group.id': job.group } });
    await (await job.start()).untilAssigned();
    await other.feed(2);
    expect([(await other.select(1)).ids, (await other.select(1)).ids]).toEqual([[0], [1]]);
  });
});
