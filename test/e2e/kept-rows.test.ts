import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/folder.ts';

const script = fileURLToPath(new URL('keep-rows.mjs', import.meta.url));
const registry = await FormatRegistry.discover();

const columns = 'text STRING, other STRING, data BYTES, amount DECIMAL(20,2), seen TIMESTAMP(3), tags ARRAY<STRING>';

// V8 makes a slice of 13 characters or more point into its parent string, so every value is longer than that.
const rowOf = (id) => ({
  text: `a value that is long enough to be a slice ${id}`.padEnd(100, '.'),
  other: id % 400 ? `with "quotes" and an é in it ${id}` : `plain again, and with a comma ${id}`,
  data: Buffer.from(`some bytes of record ${id}`.padEnd(100, '.')),
  amount: `1234567890${id}.25`,
  seen: '2020-06-11T11:18:43.120',
  tags: [`an element of an array ${id}`],
});

test.each([
  ['json', columns],
  ['custom-lenient-json', columns],
  ['csv', columns],
  ['avro', columns],
  ['raw', 'text STRING'],
  ['raw', 'data BYTES'],
])('a row kept from %s (%s) does not hold its chunk of the file', async (format, columns) => {
  const file = path.join(temporaryFolder(), 'rows.data');
  const table = { name: 't', columns, options: { connector: 'filesystem', path: file, 'format.type': format } };
  const written = { ...table, options: { ...table.options, 'format.type': format.replace('custom-lenient-', '') } };
  const rows = Array.from({ length: 40_000 }, (_, id) => rowOf(id));
  await (await new TableEnvironment(registry).createTable(written)).write(rows);

  const kept = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', script, JSON.stringify(table)], { encoding: 'utf8' }),
  );
  // Nearly every chunk has a kept row, so rows that held their chunks would hold 4 MB or more.
  expect(kept.rows).toBe(200);
  expect(kept.bytes).toBeLessThan(1_000_000);
});
