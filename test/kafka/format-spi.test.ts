import { TableEnvironment } from 'rowcast';
import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { sampleRegistry } from '../support/sample-formats.ts';
import { collect } from './support/records.ts';
import { kafkaTable } from './support/tables.ts';
import { useTopics } from './support/topics.ts';

describeJvm("a stranger's format on a topic", () => {
  const topics = useTopics();
  const newEnvironment = async () => new TableEnvironment((await sampleRegistry()).registry);

  test("sets headers beside the table's own, and reads them with the topic", async () => {
    const [env, topic] = [await newEnvironment(), await topics.create()];
    const columns = 'n INT, unit STRING, origin STRING';
    await env.execute(
      kafkaTable('whole', `${columns}, headers MAP<STRING, BYTES> METADATA`, { topic, format: 'in-header' }),
    );
    await env.table('whole').write([
      { n: 5, unit: 'cm', headers: { by: Buffer.from('ada') } },
      { n: 6, unit: null },
    ]);
    const [{ headers }] = await collect(env.table('whole').rows());
    expect([...headers.keys()]).toEqual(['by', 'unit']);
    expect(
      await collect(env.query(`${kafkaTable('plain', columns, { topic, format: 'in-header' })} SELECT * FROM plain`)),
    ).toEqual([
      { n: 5, unit: 'cm', origin: topic },
      { n: 6, unit: null, origin: topic },
    ]);
  });

  test('carries change kinds and its metadata from one topic to another', async () => {
    const env = await newEnvironment();
    const from = await topics.create({ messages: [{ key: 'k', value: '-U{"n":1} +U{"n":2}' }] });
    const key = { 'key.format': 'raw', 'key.fields': 'id', 'value.fields-include': 'EXCEPT_KEY' };
    await env.execute(`
      ${kafkaTable('a', "id STRING, n INT, size INT METADATA FROM 'value.length'", { topic: from, format: 'change-log', ...key })}
      ${kafkaTable('b', 'id STRING, n INT', { topic: await topics.create(), format: 'change-log' })}
      INSERT INTO b SELECT id, n + size FROM a`);
    expect(await collect(env.table('b').changes())).toEqual([
      { kind: '-U', row: { id: 'k', n: 20 } },
      { kind: '+U', row: { id: 'k', n: 21 } },
    ]);
  });
});
