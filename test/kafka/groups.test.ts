import { setTimeout as sleep } from 'node:timers/promises';
import { FormatRegistry } from 'rowcast';
import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { follow, writeAll } from './support/records.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('a consumer group', () => {
  const topics = useTopics();
  const quickBeats = { 'properties.heartbeat.interval.ms': 100 };

  test.each(['earliest-offset', 'latest-offset'])('hands partitions over without applying %s again', async (mode) => {
    const [topic, group] = [await topics.create({ partitions: 2 }), uniqueName()];
    const options = { topic, 'properties.group.id': group, 'scan.startup.mode': mode, ...quickBeats };
    const send = (round) =>
      topics.send(
        topic,
        [0, 1].map((partition) => ({ partition, value: `${round}${partition}` })),
      );
    const first = follow(options);
    await until(() => expect(first.assignments()).toHaveLength(1));
    await send('a');
    await until(() => expect(first.values).toHaveLength(2));

    const second = follow(options);
    await until(() => expect([first.assignments().length, second.assignments().length]).toEqual([2, 1]));
    expect(second.infos).toEqual(['other members of the group read 1 of the 2 partitions.']);
    await send('b');
    await until(() => expect([first.values.length, second.values.length]).toEqual([3, 1]));
    await first.stop();
    await send('c');
    await until(() => expect(second.values).toHaveLength(3));
    expect([...first.values, ...second.values].sort()).toEqual(['a0', 'a1', 'b0', 'b1', 'c0', 'c1']);
  });

  test('keeps a member whose caller is slow, which fetches no more than its queue holds', async () => {
    const [topic, group] = [await topics.create(), uniqueName()];
    await writeAll(
      { topic, 'properties.batch.size': 100_000 },
      range(0, 3000).map((n) => String(n).padEnd(10_000)),
    );
    const { metrics } = new FormatRegistry();
    const sessionTimeoutMs = 2500;
    let readWhileStalled;
    const sockets = () => process._getActiveHandles().filter((handle) => handle.remotePort);
    const bytesRead = () => sockets().reduce((total, socket) => total + socket.bytesRead, 0);
    const before = bytesRead();
    async function stallOnce() {
      if (readWhileStalled !== undefined) return;
      await sleep(2.2 * sessionTimeoutMs);
      readWhileStalled = bytesRead() - before;
    }
    const reader = follow(
      { topic, 'properties.group.id': group, 'properties.session.timeout.ms': sessionTimeoutMs, ...quickBeats },
      { metrics, onValue: stallOnce },
    );
    await until(() => expect(reader.values).toHaveLength(1));
    await topics.send(topic, ['later']);
    await until(() => expect(reader.values).toHaveLength(3001));
    await reader.stop();

    expect(readWhileStalled).toBeGreaterThan(2 ** 20);
    expect(readWhileStalled).toBeLessThan(4 * 2 ** 20);
    expect(reader.assignments()).toHaveLength(1);
    expect(reader.warnings).toEqual([]);
    expect(await topics.committed(group, topic)).toEqual([3001]);
    expect(metrics.snapshot()).toContainEqual(expect.objectContaining({ name: 'kafka_consumer_lag', value: 0 }));
  });
});
