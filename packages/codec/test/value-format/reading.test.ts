import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { plainValueReader } from '../../src/index.js';
import { contextOf, convert, decode, json } from './support.js';

class Long {
  constructor(low, high, unsigned) {
    Object.assign(this, { low, high, unsigned });
  }
}
class Decimal {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toString() {
    return this.#text;
  }
}
class Point {
  x = 1;
}
class LocalDate extends Date {
  toISOString() {
    return super.toISOString().slice(0, -1);
  }
}
const instant = new Date('2024-03-09T16:00:00.250Z');

test.each([
  ['BIGINT', 7, 7n],
  ['BIGINT', '9007199254740993', 9007199254740993n],
  ['BIGINT', new Long(-1, -1, false), -1n],
  ['DECIMAL(20, 0)', new Long(-1, -1, true), '18446744073709551615'],
  ['INT', 7n, 7],
  ['INT', -0, 0],
  ['FLOAT', 0.1, Math.fround(0.1)],
  ['DOUBLE', 2 ** 60, 2 ** 60],
  ['DOUBLE', '-Infinity', -Infinity],
  ['DECIMAL(10, 2)', 0.1 + 0.2, '0.30'],
  ['DECIMAL(38, 20)', 19.9, '19.90000000000000000000'],
  ['DECIMAL(38, 20)', new Decimal('1.00000000000000000001'), '1.00000000000000000001'],
  ['STRING', -0, '-0'],
  ['STRING', Buffer.from('é'), 'é'],
  ['STRING', new URL('https://example.org/a'), 'https://example.org/a'],
  [
    'STRING',
    { a: [1n, NaN, undefined, instant], b: new Map([[1, Buffer.of(1)]]) },
    '{"a":[1,"NaN",null,"2024-03-09T16:00:00.250Z"],"b":{"1":"AQ=="}}',
  ],
  ['BYTES', 'AQI=', Uint8Array.of(1, 2)],
  ['BYTES', Uint8Array.of(1, 2).buffer, Uint8Array.of(1, 2)],
  ['DATE', new Date('2024-02-29'), '2024-02-29'],
  ['TIMESTAMP(6)', instant, '2024-03-09T16:00:00.250000'],
  ['TIMESTAMP_LTZ(0)', instant, '2024-03-09T16:00:00Z'],
  ['ARRAY<INT>', new Set([1, 2]), [1, 2]],
  ['ARRAY<INT>', Int16Array.of(-1), [-1]],
  ['ARRAY<INT>', [undefined], [null]],
  ['MAP<INT, DATE>', { 1: '11 Jun 2020' }, new Map([[1, '2020-06-11']])],
  ['MAP<ARRAY<INT>, INT>', new Map([[[1n], 2]]), new Map([[[1], 2]])],
  ['MULTISET<STRING>', new Map([[1, 2]]), new Map([['1', 2]])],
  ['ROW<x INT>', new Point(), { x: 1 }],
  ['ROW<x INT>', new Map([['x', 1]]), { x: 1 }],
  ['ROW<x INT>', runInNewContext('({})'), { x: null }],
  ['ROW<x INT, y INT>', { __proto__: { x: 1 }, y: 2 }, { x: null, y: 2 }],
  ['ROW<y INT>', { __proto__: instant, y: 2 }, { y: 2 }],
  ['ROW<`constructor` STRING>', {}, { constructor: null }],
  ['ROW<f0 INT, f1 STRING>', [1], { f0: 1, f1: null }],
])('%s reads %o', async (type, v, expected) => {
  expect(await convert(`v ${type}`, { v })).toEqual({ rows: [{ v: expected }], issues: [] });
});

test.each([
  ['BIGINT', 2 ** 53, /"v": the library gave 9007199254740992 .* rounded/],
  ['DECIMAL(38, 0)', 1e22, /rounded/],
  ['DECIMAL(38, 20)', 0.12345678901234568, /rounded/],
  ['STRING', [2 ** 60], /rounded/],
  ['TIMESTAMP(9)', 1.71e18, /rounded/],
  ['BIGINT', 2n ** 63n, /does not fit in BIGINT/],
  ['FLOAT', 1e39, /does not fit in FLOAT/],
  ['BOOLEAN', 1, /is not a BOOLEAN/],
  ['TIME', 120000, /TIME/],
  ['DATE', instant, /has a time of day/],
  ['TIMESTAMP(3)', new Date(NaN), /invalid Date/],
  ['STRING', Buffer.of(0xff), /not valid UTF-8/],
  ['STRING', /a/, /the library's RegExp cannot be read as STRING/],
  ['ROW<x INT>', new Decimal('hidden'), /the library's Decimal cannot be read as ROW/],
  ['BYTES', 1234, /a number cannot be read as BYTES/],
  ['BYTES', new Decimal('12345678'), /cannot be read as BYTES/],
  ['INT NOT NULL', undefined, /missing, but the column is NOT NULL/],
  ['MAP<INT, INT>', { 1: 1, '01': 2 }, /another key of the map/],
  [
    'ROW<`1` INT>',
    new Map([
      [1, 1],
      ['1', 2],
    ]),
    /two keys/,
  ],
  ['ARRAY<MAP<STRING, ROW<n INT>>>', [{}, { k: { n: 1.5 } }], /column "v\[2\]\['k'\]\.n"/],
])('%s refuses %o', async (type, v, message) => {
  await expect(convert(`v ${type}`, { v })).rejects.toMatchObject({
    name: 'DataError',
    message: expect.stringMatching(message),
  });
});

test('time-zone applies to a date that says that it has no zone, and not to an instant', async () => {
  const value = { a: new LocalDate(instant), b: instant };
  const { rows } = await convert('a TIMESTAMP_LTZ(0), b TIMESTAMP_LTZ(0)', value, {
    options: { 'time-zone': '+02:00' },
  });
  expect(rows).toEqual([{ a: '2024-03-09T14:00:00Z', b: '2024-03-09T16:00:00Z' }]);
});

test.each([[new RangeError('out of data')], [new TypeError('a\nb')], ['text'], [null]])(
  'throwing %o is bad data',
  async (thrown) => {
    const library = {
      decode() {
        throw thrown;
      },
    };
    await expect(decode(library, 'n INT', Buffer.from('x'))).rejects.toMatchObject({
      name: 'DataError',
      message: expect.stringMatching(/^the record is not valid test: .+$/),
    });
  },
);

test('a decode that waits is a bug', async () => {
  const library = { decode: () => Promise.reject(new Error('late')) };
  await expect(decode(library, 'n INT', Buffer.from('x'))).rejects.toThrow(TypeError);
});

test('rows and the message share no bytes with the library', async () => {
  const scratch = Buffer.alloc(1);
  const library = { binary: true, decode: (bytes) => ({ v: scratch.fill(bytes[0]--) }) };
  const message = Buffer.of(5);
  const first = await decode(library, 'v BYTES', message);
  await decode(library, 'v BYTES', Buffer.of(6));
  expect([first.rows, message]).toEqual([[{ v: Uint8Array.of(5) }], Buffer.of(5)]);
});

test('text is held to its charset, and loses its byte-order mark', async () => {
  const latin1 = Buffer.from('{"v":"é"}', 'latin1');
  await expect(decode(json, 'v STRING', latin1)).rejects.toThrow(/not valid UTF-8/);
  expect((await decode(json, 'v STRING', latin1, { options: { charset: 'latin1' } })).rows).toEqual([{ v: 'é' }]);
  expect((await decode(json, 'v STRING', Buffer.from('\ufeff{"v":"a"}'))).rows).toEqual([{ v: 'a' }]);
  expect(await decode(json, 'v STRING', Buffer.from(' \n'))).toEqual({ rows: [], issues: [] });
});

test('an array gives a row for each element, or none if one is bad', async () => {
  expect((await convert('n INT', [{ n: 1 }, { n: 2 }])).rows).toEqual([{ n: 1 }, { n: 2 }]);
  const read = await plainValueReader(contextOf('n INT'));
  const rows = [];
  expect(() => read([{ n: 1 }, 'x'], { collect: (row) => rows.push(row) })).toThrow(/found a string/);
  expect(rows).toEqual([]);
});

test('ignore-parse-errors reports what it makes NULL or drops', async () => {
  const settings = { options: { 'ignore-parse-errors': true } };
  expect(await convert('a ARRAY<INT>, n INT NOT NULL', [{ a: [1, 'x'], n: 1 }, { a: ['y'] }], settings)).toMatchObject({
    rows: [{ a: [1, null], n: 1 }],
    issues: [
      { outcome: 'partial', column: 'a[2]' },
      { outcome: 'rejected', column: 'n' },
    ],
  });
  expect((await decode(json, 'n INT', Buffer.from('{'), settings)).issues).toMatchObject([{ outcome: 'rejected' }]);
});

test('fail-on-missing-field tells a missing field from null', async () => {
  const settings = { options: { 'fail-on-missing-field': true } };
  expect((await convert('n INT', { n: null }, settings)).rows).toEqual([{ n: null }]);
  await expect(convert('n INT', {}, settings)).rejects.toThrow(/the field is missing/);
});

test('a record with none of the columns is reported, and a key in another case is named', async () => {
  const warnings = [];
  const { rows, issues } = await convert('id INT', [{ id: 1 }, {}, { error: 'gone' }, { ID: 2 }], { warnings });
  expect(rows.map(({ id }) => id)).toEqual([1, null, null, null]);
  expect(issues).toMatchObject([
    { code: 'no-columns', reason: expect.stringContaining('"error"') },
    { code: 'no-columns' },
  ]);
  expect(warnings).toEqual([expect.stringContaining('"ID"')]);
});

test('inferred columns refuse a string for a number, and name a new key once', async () => {
  const settings = { options: { 'inferred-columns': true }, warnings: [] };
  await expect(convert('n BIGINT', { n: '007' }, settings)).rejects.toThrow(/"007" is a string/);
  const value = {
    a: [
      { n: 1, note: 1 },
      { n: 2, note: 2 },
    ],
    m: { 1: 2 },
  };
  await convert('a ARRAY<ROW<n BIGINT>>, m MAP<INT, INT>', value, settings);
  expect(settings.warnings).toEqual([expect.stringContaining('note')]);
});

const cycle = [];
cycle.push(cycle);
const laughs = (depth) => (depth === 0 ? 1 : Array(100).fill(laughs(depth - 1)));
const small = { recordValues: 10_000, recordSize: 10_000 };

test.each([
  ['a value that holds itself', 'STRING', cycle, {}, /nesting-depth/],
  ['deep nesting', 'STRING', [[1]], { nestingDepth: 2 }, /nesting-depth/],
  ['shared values as text', 'STRING', laughs(6), small, /record-values/],
  ['shared values', 'ARRAY<ARRAY<ARRAY<INT>>>', laughs(3), small, /record-values/],
  ['a shared long text', 'ARRAY<STRING>', Array(100).fill('x'.repeat(5000)), small, /record-values/],
  ['shared bytes', 'ARRAY<BYTES>', Array(100).fill(Buffer.alloc(5000)), small, /record-values/],
  ['an array of holes', 'ARRAY<INT>', Array(2 ** 32 - 1), small, /record-values/],
])('%s ends at a limit', async (_, type, v, limits, message) => {
  await expect(convert(`v ${type}`, { v }, { limits })).rejects.toThrow(message);
  const options = { 'ignore-parse-errors': true };
  expect(await convert(`v ${type}`, { v }, { limits, options })).toMatchObject({
    rows: [],
    issues: [{ outcome: 'rejected' }],
  });
});
