import { parseSchema } from '@rowcast/core';
import { expect, test } from 'vitest';
import csv from '../src/index.js';
import { contextFor, readFile } from './support.js';

const files = (...contents) => ({
  kind: 'files',
  files: contents.map((text) => ({ bytes: Buffer.from(text), complete: true })),
});
const infer = (sample, options) => csv.inferSchema(sample, contextFor('', options));
const header = 'true';

test.each([
  ['id,zip,day,ok\n1,01234,2020-06-11,TRUE\n,2,,\n', 'id BIGINT, zip STRING, day DATE, ok BOOLEAN', { header }],
  ['a,b\n\u22120.75,\u22123\n', 'a DOUBLE, b BIGINT', { header }],
  ['1,a\n2.5,b\n', 'column_1 DOUBLE, column_2 STRING', { header: 'false' }],
  ['city,land\nOslo,NO\n', 'city STRING, land STRING', { header }],
  ['Oslo,NO\nBergen,NO\n', 'column_1 STRING, column_2 STRING', { header: 'false' }],
  ['Sales,,\n\nid,2019,2020\n1,5,6\n', 'id BIGINT, `2019` BIGINT, `2020` BIGINT', { header }],
  [', n ,n,\n0,1,2,\n', 'column_1 BIGINT, n BIGINT, n_2 BIGINT', { header }],
  ['Who,,What\nid,name,n\n1,a,2\n', 'id BIGINT, name STRING, n BIGINT', { header }],
  ['a;b\n1 234,5;1\u00a0000\n', 'a DOUBLE, b BIGINT', { header, 'field-delimiter': ';', 'decimal-separator': ',' }],
  ['a\tb\n1\tx,y\n', 'a BIGINT, b STRING', { header, 'field-delimiter': '\\t' }],
  ['sep=^\na^b\n1^2\n', 'a BIGINT, b BIGINT', { header, 'field-delimiter': '^' }],
  [
    'a;b\n1.234;25.12.2020\n0,5;06.11.2020\n',
    'a DOUBLE, b DATE',
    { header, 'field-delimiter': ';', 'decimal-separator': ',', 'date-order': 'dmy' },
  ],
  ['Sales, May\n\nitem,qty\nbolt,1\n', 'item STRING, qty BIGINT', { header }],
  ['Account,DE1\nUnit,EUR\n\nd,t,n\n2020-01-01,x,1\n2020-01-02,y,2\n', 'd DATE, t STRING, n BIGINT', { header }],
  ['v;p\n1.5;1,250\n', 'v DOUBLE, p STRING', { header, 'field-delimiter': ';', 'decimal-separator': '.' }],
  ['ip;v\n192.168.100.200;1,5\n', 'ip STRING, v DOUBLE', { header, 'field-delimiter': ';', 'decimal-separator': ',' }],
  ['a;b\n1.234;1,234\n', 'a STRING, b STRING', { header, 'field-delimiter': ';' }],
  ['a,b\n"1,234.5","1,234"\n', 'a DOUBLE, b BIGINT', { header, 'decimal-separator': '.' }],
  ['list,phone,ip\n"1,2",123 456,192.168.100.200\n', 'list STRING, phone STRING, ip STRING', { header }],
])('%j is %s, and reads as that', async (content, columns, options) => {
  const inferred = await infer(files(content));
  expect(inferred).toEqual({ schema: parseSchema(columns), options });
  const given = { ...options, 'field-delimiter': options['field-delimiter']?.replace('\\t', '\t') };
  expect((await readFile(inferred.schema, content, given)).failed).toEqual([]);
});

test('files are merged by their headers, without the record where a sample is cut off', async () => {
  const sample = files('a,b\n1,2\n', 'b,a\n0.5,3\n4,x');
  sample.files[1].complete = false;
  expect((await infer(sample)).schema).toEqual(parseSchema('a BIGINT, b DOUBLE'));
});

test('a column that not every file has is left out, with a warning', async () => {
  const context = contextFor('');
  const inferred = await csv.inferSchema(files('a;b;c\n1;2;3\n', 'B,a,d\n4,5,6\n'), context);
  expect(inferred).toEqual({ schema: parseSchema('a BIGINT, b BIGINT'), options: { header } });
  expect(context.logged).toEqual([expect.stringContaining('"c", "d"')]);
});

test("one file's decimal comma says nothing of a file with another delimiter", async () => {
  const inferred = await infer(files('id;price\n1;1,5\n', 'id,price\n2,1.250\n'));
  expect(inferred).toEqual({ schema: parseSchema('id BIGINT, price DOUBLE'), options: { header } });
});

test('messages have no header', async () => {
  const sample = { kind: 'messages', messages: ['a|1', 'b|n/a'].map((text) => Buffer.from(text)) };
  expect(await infer(sample, { 'null-literal': 'n/a' })).toEqual({
    schema: parseSchema('column_1 STRING, column_2 BIGINT'),
    options: { 'field-delimiter': '|' },
  });
});

test.each([
  ['\n,\n', /no CSV record/],
  [Buffer.from('a\n\xe9\n', 'latin1'), /line 2.*'charset'/],
])('%j is refused', async (content, error) => {
  await expect(infer(files(content))).rejects.toThrow(error);
});
