import { parseType } from '@rowcast/core';
import { expect, test } from 'vitest';
import { booleanFromWord, isFailure, ScalarInference, textReader, timestampAt } from '../src/index.js';
import { read } from './support.js';

const inferred = { 'inferred-columns': true };

function typeOf(...texts) {
  const column = new ScalarInference().column();
  for (const text of texts) column.addText(text);
  return column.type();
}

test.each([
  ...['01234', '+1', '12E3', '1.', '-007'].map((text) => ['1', text]),
  ...['00.5', '.5', '+0.5', 'inf', '9007199254740993', '0.12345678901234567891', '1.0e-400'].map((text) => [
    '0.5',
    text,
  ]),
  ['9007199254740993.5', '1.25'],
  ...['2023.10.1', '2023.10.15', '6.6.2011', '4711-1-2', '2020-06-11T00:00:00Z'].map((text) => ['2020-06-11', text]),
  ...['10:00:00.5', '10:00', '24:00:00', '10:00:00Z'].map((text) => ['10:00:00', text]),
  ...['2020-06-11 10:00:00.1234', '2020-06-11 10:00:00Z', '2023.10.1'].map((text) => ['2020-06-11 10:00:00', text]),
  ...['2020-06-11 10:00:00', '2020-06-11', '2020-06-11T10:00:00+02:00[Europe/Paris]'].map((text) => [
    '2020-06-11T10:00:00Z',
    text,
  ]),
])('after a sample of %s, %s is refused by name, and each fix works', (sample, later) => {
  const reader = (type, options) => textReader(type, { options });
  const failure = reader(typeOf(sample), inferred)(later);
  expect(failure.reason).toContain(`"${later}"`);
  expect(failure.fix).toMatch(/--sample-size.*'inferred-columns' to false/);
  expect(isFailure(reader(typeOf(sample, later), inferred)(later))).toBe(false);
  expect(isFailure(reader(typeOf(sample), { 'inferred-columns': false })(later))).toBe(false);
});

test.each([
  ['BIGINT', ' -12 ', -12n],
  ['BIGINT', '\u221212', -12n],
  ['BIGINT', '12.0', 12n],
  ['DOUBLE', '2.50', 2.5],
  ['DOUBLE', '-0.0', -0],
  ['DOUBLE', '0.30000000000000004', 0.1 + 0.2],
  ['DOUBLE', '-Infinity', -Infinity],
  ['FLOAT', '0.1', Math.fround(0.1)],
  ['DECIMAL(38, 1)', '1.500', '1.5'],
  ['DATE', '25.12.2020', '2020-12-25'],
  ['TIME(0)', '10:00:00.000', '10:00:00'],
  ['TIMESTAMP(3)', '2020-06-11', '2020-06-11T00:00:00.000'],
  ['TIMESTAMP_LTZ(3)', '2020-06-11 10:00:00.250000+02:00', '2020-06-11T08:00:00.250Z'],
  ['STRING', '01234', '01234'],
])('an inferred %s takes %j, which loses nothing', (type, text, value) => {
  expect(read(type, text, inferred)).toBe(value);
});

test('a number that the format marks is no code, but is still not rounded', () => {
  const readMarked = textReader(parseType('DOUBLE'), { options: inferred, marksNumbers: true });
  expect(readMarked('12E3')).toBe(12_000);
  expect(readMarked('9007199254740993').reason).toMatch(/lose digits/);
});

test('a count is read where its unit is set, but is not cut', () => {
  const options = { ...inferred, 'epoch-unit': 'us' };
  expect(read('TIMESTAMP(3)', '1710000000250000', options)).toBe('2024-03-09T16:00:00.250');
  expect(read('TIMESTAMP(3)', '1710000000250001', options).reason).toMatch(/lose digits/);
});

test.each([
  ['2020-06-11T10:00:00.123', '2020-06-11T10:00:00.123'],
  ['2020-06-11T10:00:00.1234', undefined],
  ['2020-06-11T10:00:00Z', undefined],
])('the shortcut for an inferred TIMESTAMP(3) makes of %s: %s', (text, value) => {
  expect(timestampAt(Buffer.from(text), 0, text.length, 3, false, true)).toBe(value);
});

test.each([
  [['2023.10.1', '2024.1.15'], 'STRING'],
  [['2023.10.13'], 'STRING'],
  [['6.6.2011'], 'STRING'],
  [['16.11.3408'], 'STRING'],
  [['4711-1-2'], 'STRING'],
  [['3.9', '3.10', '3.11'], 'STRING'],
  [['3.90', '3.10', '3.11'], 'DOUBLE'],
  [['3.9', '3.10', '3.05'], 'DOUBLE'],
  [['25.12.2020', '31.12.9999'], 'DATE'],
  [['4711-01-02'], 'DATE'],
  [['2023.10.1 12:30:00'], 'TIMESTAMP(3)'],
])('inference tells versions and codes from values: %j is %s', (texts, type) => {
  expect(typeOf(...texts)).toEqual(parseType(type));
});

test('the boolean words', () => {
  expect(['t', ' YES ', '1', 'True'].map(booleanFromWord)).toEqual([true, true, true, true]);
  expect(['F', 'no', '0', 'false'].map(booleanFromWord)).toEqual([false, false, false, false]);
  expect(['', '2', '01', 'constructor'].map(booleanFromWord)).toEqual([undefined, undefined, undefined, undefined]);
});
