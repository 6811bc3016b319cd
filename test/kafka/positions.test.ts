import { readFileSync } from 'node:fs';
import path from 'node:path';
import { FormatRegistry } from 'rowcast';
import { fileOffsetStore } from 'rowcast/kafka';
import { describe, expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { BOUNDED, follow, readAll, reading, recordingLogger } from './support/records.ts';
import { range, uniqueName, until, useTopics } from './support/topics.ts';

describeJvm('where reading starts and ends', () => {
  const topics = useTopics();

  /** Partition 0 holds a0 to a3 and partition 1 b0 to b3, at the times 1000 to 4000. The group has read two of each. */
  async function fixture() {
    const messages = [0, 1].flatMap((partition) =>
      range(0, 4).map((n) => ({ partition, value: `${'ab'[partition]}${n}`, timestamp: String(1000 * (n + 1)) })),
    );
    const topic = await topics.create({ partitions: 2, messages });
    const options = { topic, 'properties.group.id': uniqueName() };
    await readAll({
      ...options,
      'scan.bounded.mode': 'specific-offsets',
      'scan.bounded.specific-offsets': 'partition:0,offset:2;partition:1,offset:2',
    });
    return options;
  }
  const sorted = async (options, rest) => (await readAll(options, rest)).sort().join(' ');
  const all = 'a0 a1 a2 a3 b0 b1 b2 b3';
  const earliest = { 'scan.startup.mode': 'earliest-offset' };

  test.each([
    ["the group's offsets by default", {}, 'a2 a3 b2 b3'],
    ['the earliest, whatever is committed', earliest, all],
    ['the latest', { 'scan.startup.mode': 'latest-offset' }, ''],
    ['a timestamp', { 'scan.startup.mode': 'timestamp', 'scan.startup.timestamp-millis': 1500 }, 'a1 a2 a3 b1 b2 b3'],
    [
      'the end, for a timestamp after all records',
      { 'scan.startup.mode': 'timestamp', 'scan.startup.timestamp-millis': 9000 },
      '',
    ],
    [
      "listed offsets, and the group's for the rest",
      { 'scan.startup.mode': 'specific-offsets', 'scan.startup.specific-offsets': 'partition:1,offset:1' },
      'a2 a3 b1 b2 b3',
    ],
    ['the earliest for a new group', { 'properties.group.id': uniqueName() }, all],
    [
      'the latest for a new group that asks for it',
      { 'properties.group.id': uniqueName(), 'properties.auto.offset.reset': 'latest' },
      '',
    ],
  ])('starts at %s', async (_, options, expected) => {
    expect(await sorted({ ...(await fixture()), ...options })).toBe(expected);
  });

  test.each([
    ["the group's offsets", { 'scan.bounded.mode': 'group-offsets' }, 'a0 a1 b0 b1'],
    ['a timestamp', { 'scan.bounded.mode': 'timestamp', 'scan.bounded.timestamp-millis': 4000 }, 'a0 a1 a2 b0 b1 b2'],
    [
      'the end, for a timestamp to come',
      { 'scan.bounded.mode': 'timestamp', 'scan.bounded.timestamp-millis': 4e12 },
      all,
    ],
    [
      'listed offsets',
      { 'scan.bounded.mode': 'specific-offsets', 'scan.bounded.specific-offsets': 'partition:1,offset:1' },
      'b0',
    ],
  ])('ends at %s', async (_, options, expected) => {
    expect(await sorted({ ...(await fixture()), ...earliest, ...options })).toBe(expected);
  });

  test('warns when the mode passes over records that the group has not read', async () => {
    const { logger, warnings } = recordingLogger();
    await readAll({ ...(await fixture()), 'scan.startup.mode': 'latest-offset' }, { logger });
    expect(warnings).toEqual([expect.stringContaining('passes over 4 offsets')]);
  });

  test('refuses what cannot be resolved', async () => {
    const options = { ...(await fixture()), 'properties.group.id': uniqueName() };
    await expect(readAll({ ...options, 'properties.auto.offset.reset': 'none' })).rejects.toThrow(
      'no offset is committed',
    );
    await expect(readAll({ ...options, 'scan.bounded.mode': 'group-offsets' })).rejects.toThrow(
      'has committed no offset',
    );
    const listed = { 'scan.startup.mode': 'specific-offsets', 'scan.startup.specific-offsets': 'partition:2,offset:0' };
    await expect(readAll({ ...options, ...listed })).rejects.toThrow("lists partition 2, but the topic's last is 1");
  });

  test('a start from the latest is kept though nothing was read', async () => {
    const topic = await topics.create({ messages: ['old'] });
    const options = { topic, 'properties.group.id': uniqueName(), 'properties.auto.offset.reset': 'latest' };
    const reader = follow(options);
    await until(async () => expect(await topics.committed(options['properties.group.id'], topic)).toEqual([1]));
    await reader.stop();
    await topics.send(topic, ['new']);
    expect(await readAll(options)).toEqual(['new']);
  });

  test.each([
    ['a group', () => ({ 'properties.group.id': uniqueName(), 'properties.auto.offset.reset': 'latest' })],
    [
      'a store',
      () => ({
        'scan.offset-store.path': path.join(temporaryFolder(), 'o.json'),
        'scan.startup.mode': 'latest-offset',
      }),
    ],
  ])('a partition that appears between two runs with %s is read from its start', async (_, keeper) => {
    const options = { topic: await topics.create({ messages: ['old'] }), ...keeper() };
    expect(await readAll(options)).toEqual([]);
    await topics.grow(options.topic, 2);
    await topics.send(options.topic, [{ partition: 1, value: 'new' }]);
    expect(await readAll(options)).toEqual(['new']);
  });

  test("a partition that another client's group has not committed is not taken for a new one", async () => {
    const [{ topic }, group] = [await fixture(), uniqueName()];
    await topics.commit(group, topic, 3);
    expect(await sorted({ topic, 'properties.group.id': group, 'properties.auto.offset.reset': 'latest' })).toBe('a3');
  });

  test('a listed offset holds for a partition that the store lacks', async () => {
    const { topic } = await fixture();
    const offsetStore = { load: () => [{ topic, partition: 0, offset: 3n }], save() {} };
    const listed = { 'scan.startup.mode': 'specific-offsets', 'scan.startup.specific-offsets': 'partition:1,offset:2' };
    expect(await sorted({ topic, ...listed }, { offsetStore })).toBe('a3 b2 b3');
  });

  test('without a group, says that progress is not kept', async () => {
    const topic = await topics.create({ messages: ['a'] });
    const { logger, infos } = recordingLogger();
    expect(await readAll({ topic }, { logger })).toEqual(['a']);
    expect(await readAll({ topic })).toEqual(['a']);
    expect(infos).toEqual([expect.stringContaining('progress is not kept')]);
  });

  describe('an offset out of range', () => {
    async function afterDeletion() {
      const options = await fixture();
      await topics.truncate(options.topic, 3);
      return options;
    }

    test('stops the reader, and stays committed', async () => {
      const options = await afterDeletion();
      await expect(readAll(options)).rejects.toThrow(
        /partition 0: offset 2 is out of range, as offsets 2 to 2 were deleted/,
      );
      expect((await topics.committed(options['properties.group.id'], options.topic))[0]).toBe(2);
    });

    test.each([
      ['earliest', 'a3 b2 b3'],
      ['latest', 'b2 b3'],
    ])('is a warning under auto.offset.reset = %s', async (reset, expected) => {
      const { logger, warnings } = recordingLogger();
      expect(await sorted({ ...(await afterDeletion()), 'properties.auto.offset.reset': reset }, { logger })).toBe(
        expected,
      );
      expect(warnings).toEqual([expect.stringContaining('offsets 2 to 2 were deleted')]);
    });

    test('is noticed past the end of a bounded read too', async () => {
      const beyond = {
        'scan.startup.mode': 'specific-offsets',
        'scan.startup.specific-offsets': 'partition:0,offset:99',
      };
      await expect(readAll({ ...(await fixture()), ...beyond })).rejects.toThrow('the partition ends at 4');
    });
  });

  describe('commits', () => {
    test('cover only the records that the caller has finished with', async () => {
      const [topic, group] = [await topics.create({ messages: ['a', 'b', 'c'] }), uniqueName()];
      const { metrics } = new FormatRegistry();
      for await (const value of reading({ topic, 'properties.group.id': group, ...BOUNDED }, { metrics }))
        if (value === 'b') break;
      expect(await topics.committed(group, topic)).toEqual([1]);
      expect(metrics.snapshot()).toContainEqual(expect.objectContaining({ name: 'kafka_consumer_lag', value: 2 }));
    });

    test('can be switched off', async () => {
      const options = await fixture();
      expect(await sorted({ ...options, 'properties.commit.offsets.on.checkpoint': false })).toBe('a2 a3 b2 b3');
      expect(await topics.committed(options['properties.group.id'], options.topic)).toEqual([2, 2]);
    });

    test('go to a file, which then wins over the startup mode', async () => {
      const options = { ...(await fixture()), ...earliest };
      const file = path.join(temporaryFolder(), 'state/offsets.json');
      expect(await sorted(options, { offsetStore: fileOffsetStore(file) })).toBe(all);
      await topics.send(options.topic, ['a4']);
      expect(await sorted({ ...options, 'scan.offset-store.path': file })).toBe('a4');
      expect(JSON.parse(readFileSync(file, 'utf8')).offsets).toContainEqual({
        topic: options.topic,
        partition: 0,
        offset: '5',
      });
      expect(await topics.committed(options['properties.group.id'], options.topic)).toEqual([2, 2]);
    });

    test("go to the user's own store, whose failure is counted and ends the reading", async () => {
      const topic = await topics.create({ messages: ['a', 'b'] });
      const { metrics } = new FormatRegistry();
      const offsetStore = {
        load: () => [{ topic, partition: 0, offset: 1n }],
        save: () => Promise.reject(new Error('disk full')),
      };
      const reader = follow({ topic }, { offsetStore, metrics });
      await expect(reader.ended).rejects.toThrow('cannot save offsets: disk full');
      expect(reader.values).toEqual(['b']);
      expect(metrics.snapshot()).toContainEqual({
        name: 'kafka_commits_total',
        type: 'counter',
        labels: { outcome: 'failed' },
        value: 1,
      });
    });
  });
});
