import { parseSchema } from 'rowcast';
import { expect, test } from 'vitest';
import { describeJvm } from '../jvm/describe-jvm.mjs';
import { seededRandom } from '../support/random.mjs';
import { ours, useFlink } from './support/engines.ts';
import { randomValue } from './support/random-rows.ts';
import { seedTable } from './support/seed-table.ts';
import { newTopic } from './support/topics.ts';

const SCALARS = 'big BIGINT, price DECIMAL(20, 4), ratio DOUBLE, ok BOOLEAN, dt DATE, ts TIMESTAMP(3)';
const NESTED = 'tags ARRAY<STRING>, stock MAP<STRING NOT NULL, INT>, buyer ROW<name STRING, photo BYTES>';

const tables = [
  {
    name: 'a json value beside a raw key',
    key: 'uid STRING NOT NULL',
    value: `${SCALARS}, ${NESTED}`,
    options: `'key.format' = 'raw', 'key.fields' = 'uid', 'value.format' = 'json',
      'value.fields-include' = 'EXCEPT_KEY', 'value.json.timestamp-format.standard' = 'ISO-8601'`,
  },
  {
    name: 'a csv value beside a json key with a prefix',
    key: 'k_uid STRING, k_shop BIGINT',
    value: SCALARS,
    options: `'key.format' = 'json', 'key.fields' = 'k_shop;k_uid', 'key.fields-prefix' = 'k_',
      'value.format' = 'csv', 'value.fields-include' = 'EXCEPT_KEY', 'value.csv.null-literal' = 'NULL'`,
  },
  {
    name: 'an avro value that repeats its avro key, compressed',
    key: 'uid STRING',
    value: `${SCALARS}, ${NESTED}`,
    options: `'key.format' = 'avro', 'key.fields' = 'uid', 'format' = 'avro', 'properties.compression.type' = 'lz4'`,
  },
];

function randomRows(columns) {
  const random = seededRandom(4);
  return Array.from({ length: 40 }, (_, id) => ({
    ...randomValue(random, parseSchema(columns)),
    id,
    sent: new Date(1.6e12 + random.integer(0, 2 ** 31)).toISOString(),
    headers: new Map([['trace', Uint8Array.of(id, 255)]]),
  }));
}

const byIdThenOffset = (a, b) => a.id - b.id || Number(a.pos - b.pos);
const without = (rows, ...names) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name))));

describeJvm('one CREATE TABLE text runs in Flink SQL and in rowcast, on one topic', () => {
  const flink = useFlink();

  test.each(tables)('$name', async ({ key, value, options }) => {
    const createTable = `
      CREATE TABLE events (
        id INT, ${key}, ${value},
        sent TIMESTAMP_LTZ(3) METADATA FROM 'timestamp',
        headers MAP<STRING, BYTES> METADATA,
        part INT METADATA FROM 'partition' VIRTUAL,
        pos BIGINT METADATA FROM 'offset' VIRTUAL,
        clock STRING METADATA FROM 'timestamp-type' VIRTUAL,
        next_id AS id + 1
      ) WITH (${(await newTopic(5)).options}, 'scan.startup.mode' = 'earliest-offset', ${options})`;
    const rows = randomRows(`${key}, ${value}`);
    const writable = `id INT, ${key}, ${value}, sent TIMESTAMP_LTZ(3), headers MAP<STRING, BYTES>`;
    const insert = [createTable, await seedTable(flink, writable, rows), 'INSERT INTO events SELECT * FROM seed'];
    const select = [createTable, 'SELECT * FROM events'];

    await flink.execute(insert);
    const writtenByFlink = (await ours.query(select)).sort(byIdThenOffset);
    expect(without(writtenByFlink, 'part', 'pos')).toStrictEqual(
      rows.map((row) => ({ ...row, clock: 'CreateTime', next_id: row.id + 1 })),
    );
    expect(new Set(writtenByFlink.map(({ part }) => part)).size).toBe(5);

    await ours.execute(insert);
    const readByFlink = (await flink.query(select)).sort(byIdThenOffset);
    // Each row is there twice now. Ours came second, and its key took it to the partition that Flink's went to.
    const [first, second] = [0, 1].map((turn) => readByFlink.filter((_, i) => i % 2 === turn));
    expect(first).toStrictEqual(writtenByFlink);
    expect(without(second, 'pos')).toStrictEqual(without(writtenByFlink, 'pos'));
  });
});
