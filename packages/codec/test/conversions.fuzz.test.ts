import { parseType } from '@rowcast/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.js';
import * as codec from '../src/index.js';
import { limits, read } from './support.js';

const check = (...args) => fc.assert(fc.property(...args), fuzzParameters(1500));
const inBytes = (text) => [Buffer.from(`9${text}9`), 1, 1 + Buffer.byteLength(text)];

const millis = fc.integer({ min: -62_167_219_200_000, max: 253_402_300_799_999 });
const numberText = fc.oneof(
  fc.stringMatching(/^-?\d{0,20}(\.\d{0,6})?$/),
  fc.bigInt(-(2n ** 63n) - 9n, 2n ** 63n + 9n).map(String),
  fc.string({ unit: fc.constantFrom(...'0019.-+e ') }),
);
const timestampText = fc
  .tuple(millis, fc.nat(25), fc.nat(3), fc.stringMatching(/^[0-9 :.TZ+-]{0,3}$/))
  .map(([time, at, cut, insert]) => {
    const text = new Date(time).toISOString();
    return text.slice(0, at) + insert + text.slice(at + cut);
  });

test('number shortcuts decline, or agree with the full readers', () => {
  check(numberText, fc.nat(6), fc.nat(6), (text, whole, scale) => {
    const bigint = codec.bigintAt(...inBytes(text));
    if (bigint !== undefined) expect(bigint).toBe(read('BIGINT', text));
    else if (/^-?\d{1,19}$/.test(text)) expect(read('BIGINT', text).code).toBe('range');

    const float = /^-?\d+(\.\d+)?$/.test(text) ? codec.floatFromDouble(Number(text)) : NaN;
    if (!Number.isNaN(float)) expect(float).toBe(read('FLOAT', text));

    const precision = Math.max(1, whole + scale);
    const missing = codec.decimalShortfallAt(...inBytes(text), precision, scale);
    const completed = text + '.'.padEnd(scale + 1, '0').slice(scale + 1 - missing);
    if (missing >= 0) expect(completed).toBe(read(`DECIMAL(${precision}, ${scale})`, text));
  });
});

test('time shortcuts decline, or agree with the full readers', () => {
  check(timestampText, fc.nat(9), fc.boolean(), (text, precision, zoned) => {
    const timestamp = codec.timestampAt(...inBytes(text), precision, zoned);
    if (timestamp) expect(timestamp).toBe(read(`TIMESTAMP${zoned ? '_LTZ' : ''}(${precision})`, text));
    const date = codec.dateAt(...inBytes(text.slice(0, 10)));
    if (date) expect(date).toBe(read('DATE', text.slice(0, 10)));
    expect(codec.valueChecker(parseType('TIMESTAMP_LTZ(3)'))(text)).toEqual(read('TIMESTAMP_LTZ(3)', text));
  });
});

test('the calendar agrees with Date', () => {
  check(millis, fc.nat(999_999), (time, nanos) => {
    const text = new Date(time).toISOString();
    expect(codec.timestampFromEpoch(time, 'ms', 3, true)).toBe(text);
    expect(codec.timestampAt(...inBytes(text), 3, true)).toBe(text);
    expect(codec.countOf(text, 'ms')).toBe(time);
    expect(codec.dateFromEpochDay(codec.epochDayOf(text))).toBe(text.slice(0, 10));
    expect(codec.timeFromCount(codec.countOf(text.slice(11, -1), 'us'), 'us', 3)).toBe(text.slice(11, -1));
    const count = BigInt(time) * 1_000_000n + BigInt(nanos);
    expect(BigInt(codec.countOf(codec.timestampFromEpoch(count, 'ns', 9, false), 'ns'))).toBe(count);
  });
});

test('a compiled formatter gives what timestampFromEpoch does', () => {
  const units = fc.constantFrom('s', 'ms', 'us', 'ns');
  check(fc.maxSafeInteger(), fc.nat(40), units, fc.nat(9), fc.boolean(), (integer, shift, unit, precision, zoned) => {
    const count = Math.trunc(integer / 2 ** shift);
    const midnight = count - (count % (86_400 * 10 ** codec.unitDigits[unit]));
    for (const each of [count, midnight, midnight - 1, BigInt(count)]) {
      const format = codec.epochFormatter(unit, precision, zoned);
      expect(format(each)).toBe(codec.timestampFromEpoch(each, unit, precision, zoned));
    }
  });
});

test('numbers survive their own text', () => {
  check(fc.float(), fc.double(), fc.maxSafeInteger(), fc.nat(20), (float, double, integer, scale) => {
    expect(read('FLOAT', codec.floatText(float))).toBe(float);
    expect(read('DOUBLE', codec.doubleText(double))).toBe(double);
    expect(codec.bigintFromNumber(integer)).toBe(BigInt(integer));
    const decimal = codec.decimalFromUnscaled(BigInt(integer) * 100n, scale);
    expect(codec.unscaledOf(decimal)).toBe(BigInt(integer) * 100n);
    expect(read(`DECIMAL(38, ${scale})`, codec.scientificDecimal(decimal))).toBe(decimal);
  });
});

test('an inferred type reads every value that it was inferred from', () => {
  const texts = fc.oneof(...[numberText, timestampText].map((text) => fc.array(text, { maxLength: 3 })));
  check(texts, (values) => {
    const inference = new codec.ScalarInference({ limits });
    const column = inference.column();
    for (const value of values) column.addText(value);
    const reader = codec.textReader(column.type(), { options: inference.options(), limits });
    expect(values.map(reader).filter(codec.isFailure)).toEqual([]);
  });
});
