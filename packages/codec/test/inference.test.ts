import { parseType } from '@rowcast/core';
import { expect, test } from 'vitest';
import { ScalarInference } from '../src/index.js';

function infer(columns, method = 'addText') {
  const inference = new ScalarInference();
  const fed = columns.map((texts) => {
    const column = inference.column();
    for (const text of texts) column[method](text);
    return column;
  });
  return { types: fed.map((column) => column.type()), options: inference.options() };
}

test.each([
  [[], 'STRING'],
  [['1', '-9007199254740993'], 'BIGINT'],
  [['1', '2.50', '1e-05', 'NaN'], 'DOUBLE'],
  [['9007199254740993', '0.5'], 'DECIMAL(38, 1)'],
  [['9223372036854775808'], 'DECIMAL(38, 0)'],
  [['1'.repeat(39)], 'STRING'],
  [['1.0e999'], 'STRING'],
  [['1', '01234'], 'STRING'],
  [['+4930123'], 'STRING'],
  [['12E3'], 'STRING'],
  [['2020-06-11T13:18:43+02:00[Europe/Paris]'], 'STRING'],
  [['TRUE', 'false'], 'BOOLEAN'],
  [['true', '1'], 'STRING'],
  [['2020-06-11', '2020/06/12'], 'DATE'],
  [['2020-06-11', '2020-02-30'], 'STRING'],
  [['06/11/2020'], 'STRING'],
  [['2020-06-11', '2020-06-11 10:00:00.1234'], 'TIMESTAMP(6)'],
  [['2020-06-11T10:00:00+02:00'], 'TIMESTAMP_LTZ(3)'],
  [['2020-06-11T10:00:00Z', '2020-06-11T10:00:00'], 'STRING'],
  [['2020-06-11T10:00:00.1234567891'], 'STRING'],
  [['9999-12-31T23:00:00-05:00'], 'STRING'],
  [['10:00:00'], 'TIME(0)'],
  [['10:00'], 'STRING'],
])('%j is %s', (texts, type) => {
  expect(infer([texts]).types).toEqual([parseType(type)]);
});

test('marked text is never a number', () => {
  expect(infer([['42']], 'addString').types[0].kind).toBe('STRING');
});

test('one date with a single meaning settles the order for the table', () => {
  const { types, options } = infer([['06/11/2020'], ['12/25/2020']]);
  expect([types.map((type) => type.kind), options]).toEqual([['DATE', 'DATE'], { 'date-order': 'mdy' }]);
});

test('columns that disagree on the order stay text', () => {
  const { types, options } = infer([['25/12/2020'], ['12/25/2020']]);
  expect([types.map((type) => type.kind), options]).toEqual([['STRING', 'STRING'], {}]);
});
