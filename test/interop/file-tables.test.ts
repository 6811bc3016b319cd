import { parseSchema } from 'rowcast';
import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { temporaryFolder } from '../support/folder.ts';
import { seededRandom } from '../support/random.mjs';
import { ours, useFlink } from './support/engines.ts';
import { randomValue } from './support/random-rows.ts';
import { seedTable } from './support/seed-table.ts';

const FLAT = 'name STRING, big BIGINT, price DECIMAL(20, 4), ratio DOUBLE, ok BOOLEAN, dt DATE, ts TIMESTAMP(3)';
const NESTED = `${FLAT}, tags ARRAY<STRING>, stock MAP<STRING NOT NULL, INT>, buyer ROW<name STRING, photo BYTES>`;

const tables = [
  { columns: NESTED, options: "'format' = 'json'" },
  { columns: FLAT, options: "'format' = 'csv', 'csv.null-literal' = 'NULL'" },
  ...['null', 'deflate', 'snappy', 'zstandard'].map((codec) => ({
    columns: NESTED,
    options: `'format' = 'avro', 'avro.codec' = '${codec}'`,
  })),
  { columns: 'line STRING NOT NULL', options: "'format' = 'raw'", accepts: (value) => !/[\r\n]/.test(value) },
];

describeJvm('one CREATE TABLE text runs in Flink SQL and in rowcast, on one folder', () => {
  const flink = useFlink();

  test.each(tables)('$options', async ({ columns, options, accepts }) => {
    const random = seededRandom(5);
    const rows = Array.from({ length: 200 }, () => randomValue(random, parseSchema(columns), accepts));
    const seed = await seedTable(flink, columns, rows);

    for (const [writer, reader] of [
      [flink, ours],
      [ours, flink],
    ]) {
      const table = `CREATE TABLE t (${columns}) WITH ('connector' = 'filesystem', 'path' = '${temporaryFolder()}', ${options})`;
      await writer.execute([seed, table, 'INSERT INTO t SELECT * FROM seed']);
      expect(await reader.query([table, 'SELECT * FROM t'])).toStrictEqual(rows);
    }
  });
});
