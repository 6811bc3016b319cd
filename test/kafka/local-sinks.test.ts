// Jobs from a topic to a pipe and to files, which cannot acknowledge as a broker does.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startRowcast } from '../e2e/running-command.ts';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { seededRandom } from '../support/random.mjs';
import { usageFlags, usageIn } from '../support/usage.mjs';
import { writeAll } from './support/records.ts';
import { kafkaTable } from './support/tables.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('a job from a topic', () => {
  const topics = useTopics();
  const sessionTimeoutMs = 3000;
  const inGroup = (topic, group) => ({
    topic,
    'properties.group.id': group,
    'properties.session.timeout.ms': sessionTimeoutMs,
    'properties.heartbeat.interval.ms': 100,
    'properties.auto.commit.interval.ms': 100,
  });
  const idsIn = (text) => text.match(/(?<=^\{"id":)\d+/gm)?.map(Number) ?? [];

  test.each([
    ['a query', 'SELECT * FROM a'],
    ['a sink', `${fileTable('b', 'id INT, text STRING', '-', 'json')} INSERT INTO b SELECT * FROM a`],
  ])('waits in flat memory, and in its group, while nobody reads what %s prints', async (_, statement) => {
    const [topic, group, count] = [await topics.create(), uniqueName(), 20_000];
    const text = 'x'.repeat(10_000);
    const values = range(0, count).map((id) => `{"id":${id},"text":"${text}"}`);
    await writeAll({ topic }, values);
    const args = ['run', '-e', `${kafkaTable('a', 'id INT, text STRING', inGroup(topic, group))} ${statement}`];
    const stalled = startRowcast(args, { env: { ...process.env, NODE_OPTIONS: usageFlags.join(' ') } });
    stalled.child.stdout.pause();
    await until(async () => expect(await topics.memberCount(group)).toBe(1));
    await sleep(2 * sessionTimeoutMs);
    expect(await topics.memberCount(group)).toBe(1);
    stalled.child.stdout.destroy();
    await stalled.ended;
    expect(stalled.printed.stderr).not.toContain('warning');
    expect(usageIn(stalled.printed.stderr).peakMiB).toBeLessThan((count * text.length) / 2 ** 20);

    const [committed] = await topics.committed(group, topic);
    expect(committed).toBeLessThan(100);
    const next = startRowcast(args);
    expect(await next.ended, next.printed.stderr).toBe(0);
    expect(idsIn(next.printed.stdout)).toEqual(range(Math.max(committed, 0), count));
  });

  test('commits only what lies in complete files, so that a kill loses nothing', async () => {
    const [topic, group, folder] = [await topics.create(), uniqueName(), temporaryFolder()];
    const random = seededRandom(5);
    const source = kafkaTable('a', 'id INT', { ...inGroup(topic, group), 'scan.bounded.mode': 'unbounded' });
    const sink = fileTable('b', 'id INT', folder, 'json', { 'sink.rolling-policy.rollover-interval': '300 ms' });
    const start = () => startRowcast(['run', '-e', `${source} ${sink} INSERT INTO b SELECT * FROM a`]);
    const committed = async () => (await topics.committed(group, topic))[0];
    function stored() {
      const parts = fs.readdirSync(folder).filter((name) => !name.startsWith('.'));
      const ids = parts.flatMap((name) => idsIn(fs.readFileSync(path.join(folder, name), 'utf8')));
      return [...new Set(ids)].sort((a, b) => a - b);
    }
    let fed = 0;
    const feed = () =>
      topics.send(
        topic,
        range(fed, (fed += 50)).map((id) => `{"id":${id}}`),
      );

    for (let kill = 0; kill < 3; kill++) {
      const [instance, mark] = [start(), fed];
      while ((await committed()) <= mark) await feed();
      for (let more = random.integer(1, 5); more > 0; more--) await feed();
      instance.child.kill('SIGKILL');
      await instance.ended;
      const offset = await committed();
      expect(stored().slice(0, offset)).toEqual(range(0, offset));
    }
    const last = start();
    await feed();
    await until(async () => expect(await committed(), last.printed.stderr).toBe(fed));
    last.child.kill('SIGTERM');
    expect(await last.ended, last.printed.stderr).toBe(0);
    expect(stored()).toEqual(range(0, fed));
  });
});
