import { DataError, parseType } from '@rowcast/core';
import { expect, test } from 'vitest';
import * as codec from '../src/index.js';
import { outcome } from './support.js';

const invalid = { code: 'invalid' };

test.each([
  ['INT', undefined, null],
  ['INT NOT NULL', null, { code: 'null' }],
  ['INT', 5n, 5],
  ['INT', 1.5, { code: 'fraction' }],
  ['INT', '1', invalid],
  ['TINYINT', 200, { code: 'range' }],
  ['BIGINT', 2 ** 53 - 1, 2n ** 53n - 1n],
  ['BIGINT', 2 ** 53, invalid],
  ['BIGINT', 2n ** 63n, { code: 'range' }],
  ['FLOAT', 0.1, Math.fround(0.1)],
  ['FLOAT', -Infinity, -Infinity],
  ['FLOAT', 1e39, { code: 'range' }],
  ['DECIMAL(5,2)', 1.005, '1.01'],
  ['DECIMAL(5,2)', '-0.00', '0.00'],
  ['DECIMAL(5,2)', '1000.00', { code: 'range' }],
  ['DECIMAL(5,2)', NaN, invalid],
  ['STRING', 1, invalid],
  ['BOOLEAN', 'true', invalid],
  ['BYTES', [1], invalid],
  ['DATE', new Date('2020-06-11'), '2020-06-11'],
  ['DATE', new Date('2020-06-11T22:00Z'), invalid],
  ['DATE', '2020-02-29', '2020-02-29'],
  ['DATE', '2021-02-29', invalid],
  ['TIME(3)', '01:02:03', '01:02:03.000'],
  ['TIMESTAMP(6)', new Date(-1), '1969-12-31T23:59:59.999000'],
  ['TIMESTAMP_LTZ(0)', new Date(1500), '1970-01-01T00:00:01Z'],
  ['TIMESTAMP', new Date(NaN), invalid],
  ['TIMESTAMP', 0, invalid],
  ['MAP<STRING, INT>', { a: 1 }, new Map([['a', 1]])],
  ['MAP<STRING, INT>', [], invalid],
  ['ROW<a INT>', new Map(), invalid],
  ['ARRAY<INT>', 'abc', invalid],
])('a writer of %s takes %o as %o', (type, value, expected) => {
  expect(outcome(codec.valueChecker(parseType(type))(value))).toEqual(expected);
});

test.each([
  ['floatText', Math.fround(0.1), '0.1'],
  ['floatText', 2 ** -149, '1e-45'],
  ['floatText', 3.4028234663852886e38, '3.4028235e+38'],
  ['doubleText', -0, '-0.0'],
  ['scientificDecimal', '100.00', '1E+2'],
  ['scientificDecimal', '-120', '-1.2E+2'],
  ['scientificDecimal', '1.50', '1.5'],
  ['scientificDecimal', '0.00', '0'],
  ['scientificDecimal', '0.00000100', '0.000001'],
  ['scientificDecimal', '0.00000012', '1.2E-7'],
  ['trimFraction', '2020-06-11T11:18:40.000Z', '2020-06-11T11:18:40Z'],
  ['trimFraction', '11:18:40.120', '11:18:40.12'],
  ['trimFraction', '100', '100'],
])('%s of %o is %s', (name, value, text) => {
  expect(codec[name](value)).toBe(text);
});

test('a byte writer leaves finished records alone, and drops failed ones', () => {
  const writer = new codec.ByteWriter();
  const texts = Array.from({ length: 300 }, (_, index) => ['a', 'é', '😀'][index % 3].repeat(index ** 2 % 20_011));
  const records = texts.map((text) => {
    writer.text('left over');
    writer.begin();
    writer.byte(0x3c);
    writer.text(text);
    writer.raw(Buffer.from('>'));
    return writer.finish();
  });
  expect(records.map(String)).toEqual(texts.map((text) => `<${text}>`));
  expect(() => writer.text('a\ud800', 'note')).toThrow(/"note".*surrogate/);
});

test('a path grows outwards from the value that failed', () => {
  const steps = [codec.entryPath('prices', 'EUR'), codec.elementPath('', 0), 'items'];
  const error = steps.reduce(codec.withinColumn, new DataError({ reason: 'bad' }));
  expect(error.column).toBe("items[1].prices['EUR']");
  const bug = new TypeError('bug');
  expect(codec.withinColumn(bug, 'a')).toBe(bug);
});
