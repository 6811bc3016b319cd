import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { commandPath, rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

const columns = 'id INT';
const records = (count) => Array.from({ length: count }, (_, id) => `{"id":${id}}\n`).join('');
const copyJob = (from, to, format, { source, sink } = {}) =>
  `${fileTable('a', columns, from, 'json', source)} ${fileTable('b', columns, to, format, sink)} INSERT INTO b SELECT * FROM a;`;
const filesBelow = (folder) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(path.join(folder, name)).isFile());
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

/** Starts the command with its stdin left open. */
function start(args, cwd) {
  const child = spawn(process.execPath, [commandPath, ...args], { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) child[name].on('data', (chunk) => (printed[name] += chunk));
  return { child, printed, exited: once(child, 'close') };
}

async function startWriting(cwd, target, format, sink) {
  const job = start(['run', '-e', copyJob('-', target, format, { sink })], cwd);
  await new Promise((resolve) => job.child.stdin.write(records(50_000), resolve));
  const isBegun = (name) => name.includes('.inprogress.') && fs.statSync(path.join(cwd, name)).size > 1000;
  await eventually(() => expect(filesBelow(cwd).some(isBegun)).toBe(true));
  return job;
}

describe('a killed job', () => {
  test.each([
    ['out.jsonl', 'json'],
    ['out.csv.gz', 'csv'],
    ['out', 'avro'],
  ])('leaves nothing that a reader takes at %s, and can run again', async (target, format) => {
    const cwd = temporaryFolder();
    const { child, exited } = await startWriting(cwd, target, format);
    child.kill('SIGKILL');
    await exited;
    expect(filesBelow(cwd).map((name) => path.basename(name)[0])).toEqual(['.']);

    const again = rowcast(['run', '-e', `${copyJob('-', target, format)} SELECT * FROM b`], { cwd, input: records(3) });
    expect(again.stdout).toBe(records(3));
  });

  test.each(['SIGKILL', 'SIGINT'])('leaves the file that it was to replace: %s', async (signal) => {
    const cwd = temporaryFolder({ 'out.jsonl': 'old' });
    const { child, exited } = await startWriting(cwd, 'out.jsonl', 'json', { 'sink.overwrite': true });
    child.kill(signal);
    expect((await exited)[0]).not.toBe(0);
    expect(fs.readFileSync(path.join(cwd, 'out.jsonl'), 'utf8')).toBe('old');
    expect(filesBelow(cwd)).toHaveLength(signal === 'SIGKILL' ? 2 : 1);
  });
});

test('a bad record leaves no output', () => {
  const cwd = temporaryFolder({ 'in.json': `${records(20_000)}oops\n` });
  expect(rowcast(['run', '-e', copyJob('in.json', 'out.csv', 'csv')], { cwd }).status).toBe(1);
  expect(filesBelow(cwd)).toEqual(['in.json']);
});

describe.runIf(process.platform === 'linux')('a disk that fills up', () => {
  // A limit on the size of files ends a write short, as a full disk does.
  const runLimited = (job, cwd, redirect = '') =>
    spawnSync('sh', ['-c', `ulimit -f 16; "$@" ${redirect}`, 'sh', process.execPath, commandPath, 'run', '-e', job], {
      cwd,
      encoding: 'utf8',
    });

  test('fails the job and leaves no file', () => {
    const cwd = temporaryFolder({ 'in.json': records(3000) });
    const { status, stderr } = runLimited(copyJob('in.json', 'out.json', 'json'), cwd);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('cannot write out.json') });
    expect(filesBelow(cwd)).toEqual(['in.json']);
  });

  test('behind stdout fails the job', () => {
    const cwd = temporaryFolder({ 'in.json': records(3000) });
    const { status, stderr } = runLimited(copyJob('in.json', '-', 'json'), cwd, '> out.json');
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('cannot write stdout') });
  });
});

test('a sink on stdout ends quietly when its reader goes', async () => {
  const cwd = temporaryFolder({ 'in.json': records(300_000) });
  const { child, printed, exited } = start(['run', '-e', copyJob('in.json', '-', 'csv')], cwd);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect((await exited)[0]).toBe(0);
  expect(printed.stderr).not.toMatch(/EPIPE|broken pipe/i);
});

test('a line on stdin gives its row at once, and LIMIT ends the job while the pipe is open', async () => {
  const job = `${fileTable('t', columns, '-', 'json')} SELECT * FROM t LIMIT 2`;
  const { child, printed, exited } = start(['run', '-e', job], temporaryFolder());
  child.stdin.write('{"id":0}\n');
  await eventually(() => expect(printed.stdout).toBe(records(1)));
  child.stdin.write('{"id":1}\n');
  expect((await exited)[0]).toBe(0);
  expect(printed.stdout).toBe(records(2));
});

test('decode does not wait for a slow stdin to fill its sample', async () => {
  const { child, printed, exited } = start(['decode'], temporaryFolder());
  child.stdin.write(records(2));
  await eventually(() => expect(printed.stdout).toBe(records(2)));
  child.stdin.end('{"id":2}');
  expect((await exited)[0]).toBe(0);
  expect(printed.stdout).toBe(records(3));
  expect(printed.stderr.match(/stdin is slow/g)).toHaveLength(1);
});

test('a job may not write into the folder that it monitors', () => {
  const check = (target) =>
    rowcast(['check', '-e', copyJob('in', target, 'json', { source: { 'source.monitor-interval': '1 s' } })]);
  expect(check('in/out')).toMatchObject({ status: 2, stderr: expect.stringContaining('would read its own rows') });
  expect(check('in2').status).toBe(0);
});

test('a monitored folder is copied to parts that roll, and SIGINT ends the job well', async () => {
  const cwd = temporaryFolder({ 'in/1': records(2), 2: records(3) });
  const source = { 'source.monitor-interval': '20 ms' };
  const sink = { 'sink.rolling-policy.rollover-interval': '50 ms' };
  const { child, exited } = start(['run', '-e', copyJob('in', 'out', 'json', { source, sink })], cwd);
  const parts = () =>
    filesBelow(path.join(cwd, 'out'))
      .filter((name) => name.startsWith('part-'))
      .sort();
  await eventually(() => expect(parts()).toHaveLength(1));
  fs.renameSync(path.join(cwd, '2'), path.join(cwd, 'in/2'));
  await eventually(() => expect(parts()).toHaveLength(2));
  child.kill('SIGINT');
  expect((await exited)[0]).toBe(0);
  expect(parts().map((name) => fs.readFileSync(path.join(cwd, 'out', name), 'utf8'))).toEqual([records(2), records(3)]);
});
