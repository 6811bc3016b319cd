import fs from 'node:fs';
import path from 'node:path';
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { expect, test } from 'vitest';
import { projectRoot, rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

const example = path.join(projectRoot, 'examples/change-feed');
const flat = [
  { __db: 'shop', x: '1', y: '3' },
  { __db: 'shop', x: '8', y: '10' },
  { __db: 'depot', x: '5', y: '2' },
];
const rowsOf = ({ lines }) => lines.map((line) => JSON.parse(line));
const jsonTable = (name, columns, options) => fileTable(name, columns, `${name}.jsonl`, 'json', options);

test('the change-feed example shows the feed whole, by index, by UNNEST and by a table function', () => {
  const result = rowcast(['run', path.join(example, 'job.sql')], { cwd: temporaryFolder() });
  expect(result.status).toBe(0);
  expect(rowsOf(result)).toEqual([
    {
      __db: 'shop',
      data: [
        { x: '1', y: '3' },
        { x: '8', y: '10' },
      ],
    },
    { __db: 'shop', data: [] },
    { __db: 'depot', data: [{ x: '5', y: '2' }] },
    { __db: 'shop', first_x: '1', second_y: '10' },
    { __db: 'shop', first_x: null, second_y: null },
    { __db: 'depot', first_x: '5', second_y: null },
    ...flat,
    ...flat,
  ]);
});

test('the command and the library flatten it the same way without SQL', async () => {
  const feed = path.join(example, 'feed.jsonl');
  expect(rowsOf(rowcast(['decode', feed, '--unnest', 'data']))).toEqual(flat);
  const table = await new TableEnvironment(await FormatRegistry.discover()).createTable({
    name: 'feed',
    columns: '__db STRING, data ARRAY<ROW<x STRING, y STRING>>',
    options: { connector: 'filesystem', path: feed, 'format.type': 'json' },
  });
  const rows = [];
  for await (const row of table.unnest('data')) rows.push(row);
  expect(rows).toEqual(flat);
});

test.each([
  [
    'an INSERT',
    `${jsonTable('a', 's STRING')} ${jsonTable('b', 'n INT')}\nINSERT INTO b (n) SELECT s FROM a`,
    /line 2, column 26: .* is INT, .* STRING/,
  ],
  ['a computed column', jsonTable('a', 's STRING,\nn AS s + 1'), /line 2, column 6: in the computed column "n"/],
])('check finds a mismatch of types in %s without any data', (_, job, message) => {
  const result = rowcast(['check', 'job.sql'], { cwd: temporaryFolder({ 'job.sql': job }) });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

const lines = ['{"l":[1,2]}', '{"l":[5,0]}', '{"l":[10]}'];
const dividing = (options) => ({
  'a.jsonl': lines.join('\n'),
  'job.sql': `${jsonTable('a', 'l ARRAY<INT>', options)} SELECT 10 / n AS v FROM a, UNNEST(l) AS u (n)`,
});

test('a value that fails stops the job at its record', () => {
  const result = rowcast(['run', 'job.sql'], { cwd: temporaryFolder(dividing()) });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/line 2.*column "v": 10 \/ 0 is a division by zero/),
  });
  expect(rowsOf(result)).toEqual([{ v: 10 }, { v: 5 }]);
});

test('with dead letters its record is kept whole, and gives no row', () => {
  const cwd = temporaryFolder(dividing({ 'dead-letter.path': 'dead.jsonl' }));
  expect(rowsOf(rowcast(['run', 'job.sql'], { cwd }))).toEqual([{ v: 10 }, { v: 5 }, { v: 1 }]);
  const letter = JSON.parse(fs.readFileSync(path.join(cwd, 'dead.jsonl'), 'utf8'));
  expect(letter).toMatchObject({ outcome: 'rejected', value: Buffer.from(lines[1]).toString('base64') });
});

test('LIMIT counts rows, not records, and reads no further', () => {
  const cwd = temporaryFolder({ ...dividing(), 'a.jsonl': '{"l":[1,2]}\n{"l":[5,10]}\nnot JSON' });
  fs.appendFileSync(path.join(cwd, 'job.sql'), ' LIMIT 3');
  const result = rowcast(['run', 'job.sql'], { cwd });
  expect(result.status).toBe(0);
  expect(rowsOf(result)).toEqual([{ v: 10 }, { v: 5 }, { v: 2 }]);
});

test('a typographic quote is named in a job file saved as UTF-16 with CRLF', () => {
  const job = "\ufeffCREATE TABLE a (n INT) WITH (\r\n  'password' = ‘hunter2’\r\n)";
  const { status, stderr } = rowcast(['run', 'job.sql'], {
    cwd: temporaryFolder({ 'job.sql': Buffer.from(job, 'utf16le') }),
  });
  expect(status).toBe(2);
  expect(stderr).toContain('job.sql, line 2, column 16: ‘ (U+2018) is a typographic quote');
  expect(stderr).not.toContain('hunter2');
});
