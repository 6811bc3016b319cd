import path from 'node:path';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { expect, test } from 'vitest';
import { startStandIn } from '../../formats/avro-confluent/test/stand-in-registry.ts';
import { frame } from '../../formats/avro-confluent/test/support.ts';
import { record } from '../../formats/avro/test/support.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

test("a table reads each frame's schema id and name beside its connector's metadata", async () => {
  const { url, add } = await startStandIn();
  for (const name of ['shop.Shipped', 'shop.Refunded']) add(record({ n: 'int' }, name));
  const folder = temporaryFolder({ events: Buffer.concat([frame(1, '02'), frame(2, '04'), frame(2, '06')]) });
  const columns = `n INT, id BIGINT METADATA FROM 'value.schema-id', kind STRING METADATA FROM 'value.schema-name',
    origin STRING METADATA FROM 'file.name'`;
  const env = new TableEnvironment(await FormatRegistry.discover());
  await env.execute(fileTable('t', columns, path.join(folder, 'events'), 'avro-confluent', { 'format.url': url }));
  const rows = [];
  for await (const row of env.query("SELECT n, id, origin FROM t WHERE kind = 'shop.Refunded'")) rows.push(row);
  expect(rows).toEqual([2, 3].map((n) => ({ n, id: 2n, origin: 'events' })));
});
