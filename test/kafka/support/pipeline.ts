import { setTimeout as sleep } from 'node:timers/promises';
import { openRecordWriter, plainStrings } from 'rowcast/kafka';
import { expect, onTestFinished } from 'vitest';
import { startRowcast } from '../../e2e/running-command.ts';
import { recordingLogger } from './records.ts';
import { createTable } from './tables.ts';
import { range, uniqueName, until, useTopics } from './topics.ts';

export const GUARANTEES = ['at-least-once', 'exactly-once'];

const isBad = (id) => id % 10 === 0;

/** A job from one topic to another, whose input keeps coming. Every tenth record is bad, and goes to a third topic. */
export async function startPipeline(bootstrapServers, guarantee, { source, sink } = {}) {
  const topics = useTopics(() => bootstrapServers);
  const [input, output, dead] = await Promise.all([4, 3, 1].map((partitions) => topics.create({ partitions })));
  const group = uniqueName();
  const client = { 'properties.bootstrap.servers': bootstrapServers };
  const table = (name, options) =>
    createTable(name, 'id INT', { connector: 'kafka', format: 'json', ...client, ...options });
  const job = [
    table('a', {
      topic: input,
      'dead-letter.topic': dead,
      'properties.group.id': group,
      'properties.session.timeout.ms': 2000,
      'properties.heartbeat.interval.ms': 100,
      'properties.auto.commit.interval.ms': 100,
      ...source,
    }),
    table('b', {
      topic: output,
      'sink.delivery-guarantee': guarantee,
      'sink.transactional-id-prefix': 'test',
      'sink.checkpoint-interval': '200 ms',
      // Longer than a test may take, so a transaction that is left open must be ended by its successor.
      'properties.transaction.timeout.ms': 600_000,
      ...sink,
    }),
    'INSERT INTO b SELECT * FROM a',
  ].join('');

  let fed = 0;
  let isFeeding = true;
  const options = { ...client, topic: input, 'sink.partitioner': 'round-robin' };
  const writer = await openRecordWriter({ options, serializer: plainStrings, logger: recordingLogger().logger });
  const feeding = (async () => {
    for (; isFeeding; await sleep(20)) {
      for (const id of range(fed, (fed += 7))) await writer.write(isBad(id) ? `bad ${id}` : `{"id":${id}}`);
    }
    await writer.close();
  })();
  const stopFeeding = () => ((isFeeding = false), feeding);
  onTestFinished(stopFeeding);
  const committed = async () =>
    (await topics.committed(group, input)).reduce((sum, offset) => sum + Math.max(offset, 0), 0);

  return {
    output,
    start: () => startRowcast(['run', '-e', job]),
    untilMembers: (count) => until(async () => expect(await topics.memberCount(group)).toBe(count)),

    /** Resolves when a record that has yet to be written has been committed. */
    async untilProgress() {
      const mark = fed;
      await until(async () => expect(await committed()).toBeGreaterThan(mark));
    },

    /** Lets the last instance finish, and checks the guarantee on what Java's client reads. */
    async finish(instance, java) {
      await stopFeeding();
      await until(async () => expect(await committed(), instance.printed.stderr).toBe(fed));
      instance.child.kill('SIGTERM');
      expect(await instance.ended, instance.printed.stderr).toBe(0);
      for (const [topic, wanted] of [
        [output, range(0, fed).filter((id) => !isBad(id))],
        [dead, range(0, fed).filter(isBad)],
      ]) {
        const records = await java.consume(topic, { atLeast: wanted.length });
        const ids = records.map(({ value }) => Number(/\d+/.exec(value))).sort((a, b) => a - b);
        expect(guarantee === 'exactly-once' ? ids : [...new Set(ids)]).toEqual(wanted);
      }
      const written = await java.consume(output, { properties: { 'isolation.level': 'read_uncommitted' } });
      return { writtenAgain: written.length - range(0, fed).filter((id) => !isBad(id)).length };
    },
  };
}
