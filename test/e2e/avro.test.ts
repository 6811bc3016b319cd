import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startStandIn } from '../../formats/avro-confluent/test/stand-in-registry.ts';
import { containerOf, long, record, writeContainer } from '../../formats/avro/test/support.ts';
import { rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

const run = (cwd, job) => rowcast(['run', '-e', job], { cwd });

test('a folder of files with different schemas needs no columns, and its inferred table runs', async () => {
  const cwd = temporaryFolder({
    'in/1.avro': await writeContainer('n INT NOT NULL', [[{ n: 1 }]], { codec: 'deflate' }),
    'in/2.avro': await writeContainer('s STRING, n BIGINT NOT NULL', [[{ s: 'x', n: 2n ** 60n }]]),
  });
  const rows = ['{"n":1,"s":null}', '{"n":1152921504606846976,"s":"x"}'];
  expect(run(cwd, `${fileTable('t', '', 'in', 'avro')} SELECT * FROM t`).lines).toEqual(rows);
  expect(run(cwd, `${rowcast(['infer', 'in', '--table', 't'], { cwd }).stdout} SELECT * FROM t`).lines).toEqual(rows);
});

test("a container's dead letter is replayed through a mended table", async () => {
  const cwd = temporaryFolder({ in: await writeContainer('s STRING, n INT', [[1, 300].map((n) => ({ s: 'x', n }))]) });
  const job = (type) => `${fileTable('t', `n ${type}`, 'in', 'avro', { 'dead-letter.path': 'dead' })} SELECT * FROM t`;
  expect(run(cwd, job('TINYINT')).lines).toEqual(['{"n":1}']);
  expect(rowcast(['replay', '-e', job('INT')], { cwd }).lines).toEqual(['{"n":300}']);
});

test('a file that is cut off gives its whole blocks, and then fails by name', () => {
  const file = containerOf(
    record({ n: 'int' }),
    [1, 2].map((n) => [1, long(n)]),
  );
  const result = rowcast(['decode', 'in.avro'], { cwd: temporaryFolder({ 'in.avro': file.subarray(0, -5) }) });
  expect(result).toMatchObject({
    status: 1,
    lines: ['{"n":1}'],
    stderr: expect.stringMatching(/in\.avro, byte \d+.*cut off/),
  });
});

test("Avro's JSON encoding lies in a file as lines, under a schema file beside the job", () => {
  const table = fileTable('t', '', 'out.json', 'avro', { 'format.encoding': 'json', 'format.avro-schema': 't.avsc' });
  const cwd = temporaryFolder({
    'job/t.avsc': JSON.stringify(record({ n: ['null', 'long'] })),
    'job/in.csv': '7\n',
    'job/job.sql': `${fileTable('s', 'n BIGINT', 'in.csv', 'csv')} ${table} INSERT INTO t SELECT * FROM s; SELECT * FROM t`,
  });
  expect(rowcast(['run', 'job/job.sql'], { cwd }).lines).toEqual(['{"n":7}']);
  expect(fs.readFileSync(path.join(cwd, 'job/out.json'), 'utf8')).toBe('{"n":{"long":7}}\n');
});

test('a table is checked without reaching its registry', async () => {
  const { url, requests } = await startStandIn();
  const table = (name) =>
    fileTable(name, 'n INT', name, 'avro-confluent', { 'format.url': url, 'format.subject': 's' });
  const cwd = temporaryFolder({ a: '' });
  const { status } = rowcast(['check', '-e', `${table('a')} ${table('b')} INSERT INTO b SELECT * FROM a`], { cwd });
  expect({ status, requests }).toEqual({ status: 0, requests: [] });
});

test.each(['snappy', 'zstandard'])('the library for %s is found while the file comes through a pipe', async (codec) => {
  const input = await writeContainer('n INT', [[{ n: 1 }]], { codec });
  // pnpm's launcher of the test runner sets NODE_PATH, through which any package would be found.
  expect(rowcast(['decode'], { input, env: { NODE_PATH: '' } }).lines).toEqual(['{"n":1}']);
});
