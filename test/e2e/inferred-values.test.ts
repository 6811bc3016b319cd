import { describe, expect, test } from 'vitest';
import { rowcast } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { fileTable } from './running-command.ts';

describe('past the sample', () => {
  const input = `price\n${'1.5\n'.repeat(1000)}0.12345678901234567891\n`;
  const small = ['--format', 'csv', '--sample-size', '1KiB'];

  test('decode stops at a value that would be rounded, and both of its fixes work', () => {
    const stopped = rowcast(['decode', ...small], { input });
    expect(stopped.status).toBe(1);
    expect(stopped.stderr).toMatch(/"0\.12345678901234567891" would lose digits.*--sample-size/);
    expect(rowcast(['decode', '--format', 'csv'], { input }).lines.at(-1)).toBe('{"price":0.12345678901234567891}');
    const converted = rowcast(['decode', ...small, '--set', 'inferred-columns=false'], { input });
    expect(converted.lines.at(-1)).toBe('{"price":0.12345678901234568}');
    expect(converted.stderr).toMatch(/may be converted, cut or rounded/);
  });

  test('infer writes the option only if there is more input', () => {
    expect(rowcast(['infer', ...small], { input }).stdout).toContain(`'format.inferred-columns' = 'true'`);
    expect(rowcast(['infer', '--format', 'csv'], { input }).stdout).toMatch(/^CREATE TABLE(?![^]*inferred-columns)/);
  });
});

test.each([
  ['days since 1970', '19791', /1970 are (.*?), and/],
  ['days before 1970', '-1', /1970 are (.*?), and/, '1969-12-31'],
  ['a serial', '45360', /serial is (.*)\./],
  ['a serial with a time of day', '45360.75', /serial is (.*)\./],
])('the error for %s in a DATE column has a fix that works', (_, count, expression, day = '2024-03-09') => {
  const cwd = temporaryFolder({ 'in.csv': `n\n${count}\n` });
  const run = (columns) => {
    const table = fileTable('t', columns, { path: 'in.csv', format: 'csv' });
    return rowcast(['run', '-e', `${table}SELECT born FROM t`], { cwd });
  };
  const { stderr } = run('n DATE, born AS n');
  expect(stderr).toMatch(/count of days since 1970, or a spreadsheet's serial/);
  const [, type] = /Declare the column as (\w+)/.exec(stderr);
  expect(run(`n ${type}, born AS ${expression.exec(stderr)[1]}`).lines).toEqual([`{"born":"${day}"}`]);
});
