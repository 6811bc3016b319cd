import fs from 'node:fs';
import path from 'node:path';
import { fileOffsetStore } from 'rowcast/kafka';
import { describe, expect, test } from 'vitest';
import { rowcast } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { MENDED_ORDERS, REPLAYED_ORDERS, storedPath, storedText } from '../support/stored.ts';
import { createTable } from '../kafka/support/tables.ts';

const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('a dead-letter file of version 1', () => {
  const sample = storedText('dead-letters-1.jsonl');
  const letters = parseLines(sample);

  function replay(table, columns, options, sinkColumns) {
    const folder = temporaryFolder({ 'dead.jsonl': sample });
    const job = [
      createTable(table, columns, { ...options, 'dead-letter.path': 'dead.jsonl' }),
      createTable('out', sinkColumns, { connector: 'filesystem', path: '-', format: 'json' }),
      `INSERT INTO out SELECT * FROM ${table}`,
    ];
    const { status, stdout, stderr } = rowcast(['replay', '--include-partial', '-e', job.join('')], { cwd: folder });
    expect(status, stderr).toBe(0);
    return { rows: parseLines(stdout), kept: parseLines(fs.readFileSync(path.join(folder, 'dead.jsonl'), 'utf8')) };
  }

  test("gives back a topic's records, with their keys, headers and places", () => {
    const { columns, options, sinkColumns } = MENDED_ORDERS;
    // A replay from a file connects to no broker.
    const kafka = { connector: 'kafka', topic: 'stored.orders', 'properties.bootstrap.servers': '127.0.0.1:1' };
    const { rows, kept } = replay('orders', columns, { ...kafka, ...options }, sinkColumns);
    expect(rows).toEqual(REPLAYED_ORDERS);
    expect(kept).toEqual([letters[4], { ...letters[1], reason: expect.any(String) }, letters[3]]);
  });

  test("gives back a file's record, by the header and delimiter that it had", () => {
    const columns = 'item STRING, price DECIMAL(4,1), file STRING';
    const options = { connector: 'filesystem', path: 'prices.csv', format: 'csv', charset: 'latin1' };
    const { rows, kept } = replay('prices', `${columns} METADATA FROM 'file.name'`, options, columns);
    expect(rows).toEqual([{ item: 'café', price: 2.5, file: 'prices.csv' }]);
    expect(kept).toEqual(letters.slice(0, 4));
  });
});

test('an offset file of version 1 gives every offset', async () => {
  const partitions = [0, 1].map((partition) => ({ topic: 'stored.orders', partition }));
  expect(await fileOffsetStore(storedPath('offsets-1.json')).load(partitions)).toEqual([
    { ...partitions[0], offset: 5n },
    { ...partitions[1], offset: 1n },
  ]);
});
