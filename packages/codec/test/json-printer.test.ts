import { parseType } from '@rowcast/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.ts';
import { jsonPrinter } from '../src/write/json/printer.ts';

test('strings, keys and finite numbers are printed as JSON.stringify prints them', () => {
  const print = jsonPrinter(parseType('MAP<STRING, ROW<`é😀` STRING, n DOUBLE>>'));
  const unit = fc.constantFrom('a', 'é', '中', '😀', '"', '\\', '\n', '\x1f', '\x7f', '\ud800', 'x'.repeat(700));
  const text = fc.string({ unit });
  const number = fc
    .oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.maxSafeInteger(),
      fc.integer().map((n) => n / 1000),
    )
    .filter((n) => !Object.is(n, -0));
  const isSame = (key, string, n) => {
    const value = { 'é😀': string, n };
    expect(String(print(new Map([[key, value]])))).toBe(JSON.stringify({ [key]: value }));
  };
  fc.assert(fc.property(text, text, number, isSame), fuzzParameters(500));
});
