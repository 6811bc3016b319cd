import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { rowcast } from '../support/command.ts';
import { fileTable } from '../support/file-table.mjs';
import { temporaryFolder } from '../support/folder.ts';

test('a million rows behind an open quote all come out, in a small heap', () => {
  const rows = 1_000_000;
  const cwd = temporaryFolder({ 'in.csv': `id,note\n0,"open\n${'1,a\n'.repeat(rows)}` });
  const source = fileTable('a', 'id INT, note STRING', 'in.csv', 'csv', { 'dead-letter.path': 'dead' });
  const job = `${source} ${fileTable('b', 'id INT, note STRING', 'out.csv', 'csv')} INSERT INTO b SELECT * FROM a`;
  expect(rowcast(['run', '-e', job], { cwd, nodeFlags: ['--max-old-space-size=128'] }).status).toBe(0);
  expect(fs.statSync(path.join(cwd, 'out.csv')).size).toBe('1,a\n'.length * rows);
  const letter = JSON.parse(fs.readFileSync(path.join(cwd, 'dead'), 'utf8'));
  expect([atob(letter.value), letter.source.line]).toEqual(['0,"open', 2]);
});

test('a replay does not guess at a number that its file left in doubt', () => {
  const table = fileTable('t', 'item STRING, cost DOUBLE', 'in.csv', 'csv', { 'dead-letter.path': 'dead' });
  const cwd = temporaryFolder({ 'in.csv': 'cost;item\n1.234;bolt\n', 'job.sql': `${table} SELECT * FROM t` });
  expect(rowcast(['run', 'job.sql'], { cwd }).lines).toEqual([]);
  expect(rowcast(['replay', 'job.sql'], { cwd }).lines).toEqual([]);
  const mended = rowcast(['replay', 'job.sql', '--set', 't.csv.decimal-separator=,'], { cwd });
  expect(mended.lines).toEqual(['{"item":"bolt","cost":1234}']);
});

test('titles are mentioned once for a folder', () => {
  const file = 'Report\nid,note\n1,a\n';
  const cwd = temporaryFolder({ 'in/1.csv': file, 'in/2.csv': file });
  const { lines, stderr } = rowcast(['run', '-e', `${fileTable('t', 'id INT', 'in', 'csv')} SELECT * FROM t`], { cwd });
  expect([lines.length, stderr.match(/title line/g).length]).toEqual([2, 1]);
});
