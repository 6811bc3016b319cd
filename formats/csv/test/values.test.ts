import { describe, expect, test } from 'vitest';
import csv from '../src/index.js';
import { contextFor, decode, readFile } from './support.js';

const valueOf = async (type, field, options) => (await decode(`v ${type}`, field, options)).rows[0].v;

describe('a declared type takes the spellings of databases and accountants', () => {
  test.each([
    ['ARRAY<BOOLEAN>', 't;f;1;0;Yes;NO; T ', [true, false, true, false, true, false, true]],
    ['BOOLEAN', 't', true],
    ['BOOLEAN', '"0"', false],
    ['DECIMAL(8,2)', '(12.50)', '-12.50'],
    ['DECIMAL(8,2)', '12.50-', '-12.50'],
    ['DECIMAL(8,2)', '" (1,234.50) "', '-1234.50'],
    ['DECIMAL(8,2)', '"1.234,50-"', '-1234.50'],
    ['DOUBLE', '12.5-', -12.5],
    ['FLOAT', '(.5)', -0.5],
    ['INT', '7-', -7],
    ['INT', '(0)', 0],
    ['BIGINT', '(9223372036854775808)', -(2n ** 63n)],
    ['ARRAY<INT>', '(1);2-', [-1, -2]],
    ['ARRAY<INT>', '( 1 )', [-1]],
    ['STRING', '(12.50)', '(12.50)'],
  ])('%s reads %s', async (type, field, value) => {
    expect(await valueOf(type, field)).toEqual(value);
  });

  test.each(['(-5)', '-5-', '(5)-', '(+5)', '(5', '5)', '()', '5--', '1e5-', '5-6'])(
    '%s is no number',
    async (field) => {
      await expect(valueOf('DOUBLE', field)).rejects.toThrow(`"${field}" is not a`);
    },
  );

  test.each(['2', 'y', 'on'])('%s is no BOOLEAN', async (field) => {
    await expect(valueOf('BOOLEAN', field)).rejects.toThrow(/is not a BOOLEAN.*yes or no/);
  });

  test('a negative shows the decimal separator of its file', async () => {
    expect((await readFile('n DOUBLE, s STRING', 'n;s\n1.234-;a\n(0,5);b\n')).rows.map(({ n }) => n)).toEqual([
      -1234, -0.5,
    ]);
  });
});

describe('a list with another delimiter', () => {
  test.each([
    ['ARRAY<INT>', '101,102,103', ',', [101, 102, 103]],
    ['ARRAY<INT>', '1,0', ',', [1, 0]],
    ['ARRAY<INT>', '1, 2, 3', ',', [1, 2, 3]],
    ['ARRAY<BIGINT>', '101 102 103', ' ', [101n, 102n, 103n]],
    ['ARRAY<INT>', '1|2', '|', [1, 2]],
    ['ARRAY<DOUBLE>', '10,20', ',', [10, 20]],
    ['ARRAY<DOUBLE>', '1,234.5', ',', [1, 234.5]],
    ['ARRAY<DECIMAL(5,1)>', '1.5,2', ',', ['1.5', '2.0']],
    ['ARRAY<DATE>', '2020-01-01,2020-01-02', ',', ['2020-01-01', '2020-01-02']],
    ['ROW<x INT, y INT>', '101,102', ',', { x: 101, y: 102 }],
    ['ROW<x DOUBLE, y STRING>', '10,20', ',', { x: 10, y: '20' }],
    ['ROW<x STRING, y INT>', 'a,1', ',', { x: 'a', y: 1 }],
  ])('%s refuses %s, and names the option that reads it', async (type, text, delimiter, value) => {
    for (const options of [{}, { 'decimal-separator': '.' }])
      await expect(valueOf(type, `"${text}"`, options)).rejects.toThrow("'array-element-delimiter'");
    expect(await valueOf(type, `"${text}"`, { 'array-element-delimiter': delimiter })).toEqual(value);
  });

  test('is not read as one number under ignore-parse-errors', async () => {
    const columns = 'a ARRAY<INT>, r ROW<x INT, y INT>';
    const { rows, issues } = await decode(columns, '"101,102","101,102"', { 'ignore-parse-errors': true });
    expect([rows, issues.map(({ column }) => column)]).toEqual([[{ a: null, r: null }], ['a', 'r']]);
  });

  test('is not a decimal comma, unless the table has one', async () => {
    await expect(valueOf('ARRAY<DOUBLE>', '"10,20"')).rejects.toThrow("'decimal-separator'");
    expect(await valueOf('ARRAY<DOUBLE>', '"10,20"', { 'decimal-separator': ',' })).toEqual([10.2]);
    await expect(valueOf('ARRAY<INT>', '"1,0"', { 'decimal-separator': ',' })).rejects.toThrow('could be a list');
  });

  test('is ruled out where the delimiter is there too', async () => {
    expect(await valueOf('ARRAY<DOUBLE>', '"1,5;2,5"')).toEqual([1.5, 2.5]);
  });
});

describe('inferred-columns', () => {
  const inferred = { 'inferred-columns': true };

  test.each([
    ['BIGINT', '01234'],
    ['BIGINT', '-01'],
    ['BIGINT', '00000000000000001234'],
    ['BIGINT', '+1'],
    ['BIGINT', '123 456'],
    ['BIGINT', '101,102'],
    ['BIGINT', '192.168.100'],
    ['BIGINT', '１２'],
    ['BIGINT', '12-'],
    ['INT', '007'],
    ['DOUBLE', '01.5'],
    ['DOUBLE', '1.'],
    ['DOUBLE', '1,5'],
    ['DOUBLE', '(12.50)'],
    ['DOUBLE', '9007199254740993'],
    ['FLOAT', '16777217'],
    ['DECIMAL(38,2)', '01.50'],
    ['DECIMAL(38,2)', '1.505'],
    ['BOOLEAN', '1'],
    ['BOOLEAN', 'no'],
    ['TIMESTAMP(3)', '2020-01-01 00:00:00.1234'],
  ])('%s refuses %s by name, which a declared column reads', async (type, text) => {
    for (const field of text.includes(',') ? [`"${text}"`] : [text, `"${text}"`]) {
      expect(await valueOf(type, field)).not.toBeNull();
      await expect(valueOf(type, field, inferred)).rejects.toThrow(`"${text}"`);
    }
  });

  test.each([
    ['BIGINT', '0', {}, 0n],
    ['DOUBLE', '-0.50', {}, -0.5],
    ['DOUBLE', '0.30000000000000004', {}, 0.1 + 0.2],
    ['DOUBLE', '"1,234.5"', {}, 1234.5],
    ['DOUBLE', '"1.234,5"', { 'decimal-separator': ',' }, 1234.5],
  ])('%s still reads %s', async (type, field, options, value) => {
    expect(await valueOf(type, field, { ...inferred, ...options })).toEqual(value);
  });

  test.each([
    ['a name', 'id,tax\n1,2\n', /"tax".*--sample-size/],
    ['a value without a name', 'id,\n1,\n2,x\n3,y\n', /Field 2 has no name/],
  ])('%s that the sample lacked is mentioned', async (_, content, warning) => {
    expect((await readFile('id BIGINT', content, inferred)).logged).toEqual([expect.stringMatching(warning)]);
    expect((await readFile('id BIGINT', content)).logged).toEqual([]);
  });
});

test('a short record that reaches none of the columns is reported as such', async () => {
  const { records } = await readFile('id INT, n INT', 'note,id,n\n<html>\nx,1\n', { 'fail-on-missing-columns': false });
  expect(records).toMatchObject([
    {
      rows: [{ id: null, n: null }],
      issues: [{ outcome: 'partial', code: 'no-columns', reason: expect.stringContaining('"note"') }],
    },
    { rows: [{ id: 1, n: null }], issues: [{ outcome: 'repaired', code: 'missing-fields' }] },
  ]);
});

describe('limit.record-values', () => {
  const list = (length) => Array(length).fill(1).join(';');

  test('is shared by the arrays of a record, and costs only that record', async () => {
    const content = [`${list(60)},${list(40)}`, `${list(60)},${list(41)}`, `${list(99)},"1" `].join('\n');
    const { rows, failed } = await readFile('a ARRAY<INT>, b ARRAY<INT>', content, { limits: { recordValues: 100 } });
    expect(rows.map(({ a }) => a.length)).toEqual([60, 99]);
    expect(failed).toMatchObject([{ line: 2, error: expect.stringContaining('limit.record-values') }]);
  });

  test('rejects the record under ignore-parse-errors too', async () => {
    const result = await decode('a ARRAY<INT>', list(101), { 'limit.record-values': 100, 'ignore-parse-errors': true });
    expect(result).toMatchObject({ rows: [], issues: [{ outcome: 'rejected' }] });
  });

  test('is shared by the rows of a message', async () => {
    const options = { 'limit.record-values': 90 };
    expect((await decode('n INT', '1\n\n'.repeat(9), options)).rows).toHaveLength(9);
    await expect(decode('n INT', '1\n'.repeat(11), options)).rejects.toThrow('limit.record-values');
  });
});

test('a file reader stops when the batch is full, and goes on in the next', async () => {
  const reader = await csv.files.createReader(contextFor('n INT'));
  const batches = [];
  const fill = (step) => {
    const batch = [];
    const out = { collect: ({ n }) => (out.isFull = batch.push(n) >= 2), endRecord: () => true };
    step(out);
    batches.push(batch);
  };
  fill((out) => reader.read(Buffer.from('1\r\n2\r\n3\r\n4\r\n5\r\n6'), out));
  while (reader.hasBacklog) fill((out) => reader.read(Buffer.alloc(0), out));
  fill((out) => reader.end(out));
  expect(batches).toEqual([[1, 2], [3, 4], [5], [6]]);
});

describe('single quotes', () => {
  test.each([
    ["'1','a'", [1, 'a']],
    ["1,'Smith, Ann'", [1, 'Smith, Ann']],
    ["1,'it''s, well'", [1, "it's, well"]],
  ])('in %s are named as the cause, and the fix reads the record', async (record, values) => {
    const columns = 'id INT, note STRING';
    const fix = `set 'quote-character' to "'"`;
    await expect(decode(columns, record)).rejects.toThrow(fix);
    expect((await decode(columns, record, { 'ignore-parse-errors': true })).issues[0].fix).toContain(fix);
    expect((await readFile(columns, `id,note\n${record}`)).failed[0].error).toContain(fix);
    expect((await decode(columns, record, { 'quote-character': "'" })).rows.map(Object.values)).toEqual([values]);
  });

  test('are not blamed for an apostrophe', async () => {
    await expect(decode('id INT, note STRING', "1,O'Neil, Ann")).rejects.toThrow('Quote a value');
  });
});

test('a table that is too wide to compile is read all the same', async () => {
  const names = ['__proto__', ...Array.from({ length: 20_000 }, (_, index) => `c${index}`)];
  const schema = { kind: 'ROW', fields: names.map((name) => ({ name, type: { kind: 'INT', nullable: true } })) };
  const { rows } = await readFile(schema, [...names.keys()].join(), { header: 'false', 'field-delimiter': ',' });
  expect(Object.entries(rows[0])).toEqual(names.map((name, index) => [name, index]));
});
