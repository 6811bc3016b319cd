import { parseSchema, parseType } from '@rowcast/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.ts';
import { Grid } from '../src/output/grid.ts';
import { jsonPrinter } from '../src/output/json-text.ts';

describe('JSON text', () => {
  test.each([
    ['BIGINT', -(2n ** 63n), '-9223372036854775808'],
    ['DECIMAL(38, 2)', '-123456789012345678901234567890.10', '-123456789012345678901234567890.10'],
    ['FLOAT', Math.fround(0.1), '0.1'],
    ['FLOAT', -Infinity, '"-Infinity"'],
    ['DOUBLE', NaN, '"NaN"'],
    ['DOUBLE', -0, '-0.0'],
    ['BOOLEAN', false, 'false'],
    ['BYTES', Uint8Array.of(0, 1, 2).subarray(1), '"AQI="'],
    ['STRING', 'a"\\\n\ud800😀', '"a\\"\\\\\\n\\ud800😀"'],
    ['ARRAY<TIME>', ['01:02:03', null], '["01:02:03",null]'],
    [
      'MAP<BIGINT, DECIMAL(3, 1)>',
      new Map([
        [1n, '1.0'],
        [2n, null],
      ]),
      '{"1":1.0,"2":null}',
    ],
    ['MAP<ARRAY<STRING>, INT>', new Map([[['a'], 1]]), '{"[\\"a\\"]":1}'],
    ['MULTISET<STRING>', new Map([['a', 2]]), '{"a":2}'],
    [
      'ROW<`a"b` INT, `__proto__` INT, `constructor` INT>',
      JSON.parse('{"__proto__":1}'),
      '{"a\\"b":null,"__proto__":1,"constructor":null}',
    ],
  ])('of %s %s', (type, value, text) => expect(jsonPrinter(parseType(type))(value)).toBe(text));

  test('stays valid, whatever a format gives in place of the declared types', () => {
    const types = [
      'INT',
      'FLOAT',
      'DECIMAL(5, 2)',
      'BOOLEAN',
      'STRING',
      'BYTES',
      'ARRAY<INT>',
      'MAP<INT, INT>',
      'ROW<a INT>',
    ];
    const print = jsonPrinter(parseSchema(types.map((type, index) => `c${index} ${type}`).join(', ')));
    const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withTypedArray: true });
    const printsEveryColumn = (value) => {
      const row = Object.fromEntries(types.map((_, index) => [`c${index}`, value]));
      expect(Object.keys(JSON.parse(print(row)))).toEqual(Object.keys(row));
    };
    fc.assert(fc.property(anything, printsEveryColumn), fuzzParameters(300));
  });
});

describe('a grid', () => {
  const columns = [{ title: 'name' }, { title: 'n', isNumber: true }];

  test('counts wide characters twice, and repeats its heading when it must widen', async () => {
    const grid = new Grid(columns);
    expect(await grid.lines([['東京都', '1']])).toEqual(['name    n', '------  -', '東京都  1']);
    expect(await grid.lines([['a', '2']])).toEqual(['a       2']);
    expect(await grid.lines([['a', '30']])).toEqual(['', 'name     n', '------  --', 'a       30']);
  });

  test('cuts between whole characters', async () => {
    expect((await new Grid(columns, 11).lines([['😀'.repeat(9), '1']])).at(-1)).toBe('😀😀😀…   1');
  });
});
