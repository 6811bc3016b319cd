import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { rowcast } from '../support/command.ts';
import { temporaryFolder, writeFiles } from '../support/folder.ts';
import { fileTable, startRowcast } from './running-command.ts';

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const sink = (options) => `${fileTable('b', 'id INT', { format: 'json', ...options })} INSERT INTO b SELECT * FROM a;`;

async function metricsOf(command) {
  await command.until('stderr', /metrics are at/);
  const [url] = /http:\/\/127\.0\.0\.1:\d+\/metrics/.exec(command.printed.stderr);
  const serves = (line) => vi.waitFor(async () => expect(await (await fetch(url)).text()).toContain(line), 60_000);
  return { url, serves };
}

describe('a signal', () => {
  test.each(['SIGINT', 'SIGTERM'])('%s drains a stream, whose metrics were served meanwhile', async (signal) => {
    const cwd = temporaryFolder({ 'in/1.json': '{"id":1}\nbad\n{"id":2}\n' });
    const source = { path: 'in', format: 'json', 'source.monitor-interval': '50 ms', 'on-error': 'skip' };
    const job = fileTable('a', 'id INT', source) + sink({ path: 'out' });
    const command = startRowcast(['run', '-e', job, '--metrics-port', '0'], { cwd });
    const { url, serves } = await metricsOf(command);
    await serves('# TYPE rowcast_records_total counter\nrowcast_records_total{table="a",outcome="clean"} 2\n');
    await serves('rowcast_records_total{table="a",outcome="rejected"} 1\n');
    expect((await fetch(new URL('/', url))).status).toBe(404);
    const second = rowcast(['run', '-e', job, '--metrics-port', new URL(url).port], { cwd });
    expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('EADDRINUSE') });

    command.child.kill(signal);
    expect(await command.ended).toBe(0);
    expect(command.printed.stderr).toContain('a -> b: 3 records');
    expect(fs.readdirSync(path.join(cwd, 'out')).map((name) => read(cwd, 'out', name))).toEqual([
      '{"id":1}\n{"id":2}\n',
    ]);
  });

  test.each([
    ['SIGTERM', 1],
    ['SIGKILL', null],
  ])('%s leaves no half file that looks whole', async (signal, status) => {
    const cwd = temporaryFolder();
    const job = fileTable('a', 'id INT', { path: '-', format: 'json' }) + sink({ path: 'out.json' });
    const command = startRowcast(['run', '-e', job, '--metrics-port', '0'], { cwd });
    command.child.stdin.write('{"id":1}\n{"id":2}\n');
    await (await metricsOf(command)).serves('rowcast_rows_total{table="a"} 2');
    command.child.kill(signal);
    expect(await command.ended).toBe(status);
    expect(fs.readdirSync(cwd).filter((name) => !name.startsWith('.'))).toEqual([]);
  });
});

describe('replay', () => {
  test('adds to the output of the first run, even if the job overwrites', () => {
    const source = fileTable('a', 'id INT', { path: 'in.json', format: 'json', 'dead-letter.path': 'dead.jsonl' });
    const job = source + sink({ path: 'out/rows.json', 'sink.overwrite': true });
    const cwd = temporaryFolder({ 'job.sql': job, 'in.json': `{"id":1}\n{'id':2}\njunk\n{"id":"many"}\n` });
    expect(rowcast(['run', 'job.sql'], { cwd }).stderr).toContain('3 dead letters kept in dead.jsonl');

    const { stderr } = rowcast(['replay', 'job.sql', '--set', 'a.format.type=custom-lenient-json'], { cwd });
    expect(stderr).toContain('3 records (0 clean, 1 repaired, 1 partial, 1 rejected, 0 empty), 2 rows');
    expect(stderr).toMatch(/rejected record: in\.json, line 3\b/);
    const outputs = fs.readdirSync(path.join(cwd, 'out')).map((name) => read(cwd, 'out', name));
    expect(outputs.sort()).toEqual(['{"id":1}\n', '{"id":2}\n{"id":null}\n']);
    expect(read(cwd, 'dead.jsonl').match(/(?<="outcome":")\w+/g)).toEqual(['rejected', 'partial']);
  });

  test("reads a CSV record by its file's header and delimiter", () => {
    const source = fileTable('a', 'id INT, d DATE', {
      path: 'in.csv',
      format: 'csv',
      'dead-letter.path': 'dead.jsonl',
    });
    const cwd = temporaryFolder({ 'job.sql': `${source}SELECT * FROM a`, 'in.csv': 'D;Id\r\n06/11/2020;7\r\n' });
    expect(rowcast(['run', 'job.sql'], { cwd }).lines).toEqual([]);
    const { lines } = rowcast(['replay', 'job.sql', '--set', 'a.csv.date-order=dmy'], { cwd });
    expect(lines).toEqual(['{"id":7,"d":"2020-11-06"}']);
  });

  test('loses no letter when it is killed in the middle', async () => {
    const source = fileTable('a', 'id INT', { path: 'in.json', format: 'json', 'dead-letter.path': 'dead.jsonl' });
    const ids = Array.from({ length: 10_000 }, (_, id) => id);
    const input = ids.map((id) => (id % 100 ? `{id:${id}}\n` : 'junk\n')).join('');
    const cwd = temporaryFolder({
      'job.sql': `${source}SELECT id, '${'x'.repeat(200)}' AS pad FROM a`,
      'in.json': input,
    });
    rowcast(['run', 'job.sql'], { cwd });
    const before = read(cwd, 'dead.jsonl');
    const args = ['replay', 'job.sql', '--set', 'a.format.type=custom-lenient-json'];

    // The rows are more than a pipe holds, so the replay stands still once they are no longer read.
    const { child, ended } = startRowcast(args, { cwd });
    await new Promise((resolve) => child.stdout.once('data', () => resolve(child.stdout.pause())));
    expect(rowcast(args, { cwd }).stderr).toContain(`process ${child.pid} is replaying this file`);
    child.kill('SIGKILL');
    child.stdout.resume();
    await ended;
    expect(read(cwd, 'dead.jsonl')).toBe(before);

    expect(rowcast(args, { cwd }).lines.map((line) => JSON.parse(line).id)).toEqual(ids.filter((id) => id % 100));
    expect(read(cwd, 'dead.jsonl').trimEnd().split('\n')).toHaveLength(100);
    expect(fs.readdirSync(cwd).sort()).toEqual(['dead.jsonl', 'in.json', 'job.sql']);
  });
});

test('an oversize record is rejected in a small heap, and its letter says where it lies', () => {
  const cwd = temporaryFolder();
  writeFiles(cwd, { 'in.json': `{"id":1}\n{"x":"${'a'.repeat(40 << 20)}"}\n{"id":2}\n` });
  const args = ['decode', 'in.json', '--schema', 'id INT', '--set', 'dead-letter.path=dead.jsonl'];
  expect(rowcast(args, { cwd, nodeFlags: ['--max-old-space-size=256'] }).lines).toEqual(['{"id":1}', '{"id":2}']);
  expect(JSON.parse(read(cwd, 'dead.jsonl'))).toMatchObject({
    value: null,
    valueOmitted: true,
    source: { file: 'in.json', line: 2, byteOffset: 9, byteLength: (40 << 20) + 8 },
  });
});

test("a sink may not write over its source's dead letters", () => {
  const source = fileTable('a', 'id INT', { path: 'in.json', format: 'json', 'dead-letter.path': 'dead.jsonl' });
  const cwd = temporaryFolder({ 'in.json': '{"id":1}', 'dead.jsonl': 'earlier letters' });
  expect(rowcast(['run', '-e', source + sink({ path: 'dead.jsonl', 'sink.overwrite': true })], { cwd }).status).toBe(2);
  expect(read(cwd, 'dead.jsonl')).toBe('earlier letters');
});

test('a record of millions of elements, just below the limit, is printed in a small heap', () => {
  const input = `{"s":[${'1,'.repeat(7_800_000)}2]}\n`;
  const args = ['decode', '--format', 'json', '--schema', 's ARRAY<INT>'];
  const { stdout, stderr } = rowcast(args, { input, nodeFlags: ['--max-old-space-size=256'] });
  expect(stdout === input, stderr).toBe(true);
});
