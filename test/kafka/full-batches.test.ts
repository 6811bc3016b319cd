import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { writeAll } from './support/records.ts';
import { kafkaTable, newEnvironment } from './support/tables.ts';
import { range, uniqueName, useTopics } from './support/topics.ts';

describeJvm('a fetch that holds more values than a batch may', () => {
  const topics = useTopics();
  const items = `[${Array(20_000).fill('{}')}]`;
  const columns = `id INT, items ARRAY<ROW<${range(0, 10).map((n) => `f${n} INT`)}>>`;

  test('is handed on in parts, and each commit covers just the parts that were taken', async () => {
    const [topic, group] = [await topics.create(), uniqueName()];
    await writeAll(
      { topic },
      range(0, 16).map((id) => `{"id":${id},"items":${items}}`),
    );
    const table = kafkaTable('t', columns, { topic, 'properties.group.id': group });
    async function readBatches(count) {
      const batches = [];
      for await (const rows of (await newEnvironment()).environment.query(`${table} SELECT * FROM t`).batches())
        if (batches.push(rows.map(({ id }) => id)) === count) break;
      return batches;
    }

    const [taken, inHand] = await readBatches(2);
    expect(taken.length).toBeLessThan(8);
    expect(await topics.committed(group, topic)).toEqual([taken.length]);
    const rest = await readBatches(Infinity);
    expect(rest[0]).toEqual(inHand);
    expect([taken, ...rest].flat()).toEqual(range(0, 16));
    expect(await topics.committed(group, topic)).toEqual([16]);
  });
});
