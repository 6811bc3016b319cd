import { describe, expect, test } from 'vitest';
import json from '../src/index.ts';
import { driverFor, errorOf } from './support.js';

const { context, decoder } = driverFor(json);
const valueOf = async (type, text, options) => (await decoder(`v ${type}`, options))(`{"v":${text}}`).rows[0].v;
const faultOf = async (columns, message, options) => {
  const decode = await decoder(columns, options);
  return errorOf(() => decode(message));
};

describe('values', () => {
  test.each([
    ['BOOLEAN', 'false', false],
    ['BOOLEAN', '" TRUE"', true],
    ['TINYINT', '-128', -128],
    ['INT', '-2147483648', -2147483648],
    ['INT', '-0', 0],
    ['INT', '" 42"', 42],
    ['INT', '42.0', 42],
    ['INT', '4.2e1', 42],
    ['BIGINT', '9007199254740993', 9007199254740993n],
    ['BIGINT', '-9223372036854775808', -(2n ** 63n)],
    ['BIGINT', '"12"', 12n],
    ['BIGINT', '1e18', 10n ** 18n],
    ['FLOAT', '0.1', Math.fround(0.1)],
    ['DOUBLE', '-0.0', -0],
    ['DOUBLE', '0.30000000000000004', 0.1 + 0.2],
    ['DOUBLE', '1.0E-7', 1e-7],
    ['DOUBLE', '"-Infinity"', -Infinity],
    ['DECIMAL(38, 9)', '12345678901234567890.123456789', '12345678901234567890.123456789'],
    ['DECIMAL(5, 2)', '1.005', '1.01'],
    ['DECIMAL(5, 2)', '7', '7.00'],
    ['DECIMAL(5, 2)', '1E+2', '100.00'],
    ['STRING', '"é\\n\\u00e9\\ud83d\\ude00😀\\/中"', 'é\né😀😀/中'],
    ['STRING', '"\\ud800"', '\ud800'],
    ['STRING', '1.50', '1.50'],
    ['STRING', 'true', 'true'],
    ['STRING', '{ "a" : [1e3,\n "x \\" é"] }', '{"a":[1e3,"x \\" é"]}'],
    ['BYTES', '"AQI="', new Uint8Array([1, 2])],
    ['DATE', '"2020-02-29"', '2020-02-29'],
    ['DATE', '"11 Jun 2020"', '2020-06-11'],
    ['TIME(3)', '"12:30Z"', '12:30:00.000'],
    ['TIMESTAMP(3)', '"2020-06-11 11:18:43.12"', '2020-06-11T11:18:43.120'],
    ['TIMESTAMP(0)', '"2020-06-11T11:18:43.999Z"', '2020-06-11T11:18:43'],
    ['TIMESTAMP_LTZ(3)', '"2020-06-11T11:18:43+02:00"', '2020-06-11T09:18:43.000Z'],
    ['ARRAY<INT>', '[ 1 , null ]', [1, null]],
    ['ARRAY<ARRAY<INT>>', '[[],[ ],null]', [[], [], null]],
    ['ROW<a INT, b INT>', '{"b":1,"c":{"a":2}}', { a: null, b: 1 }],
    [
      'MAP<STRING, INT>',
      '{"a":1,"__proto__":2,"a":3}',
      new Map([
        ['a', 3],
        ['__proto__', 2],
      ]),
    ],
    ['MAP<BIGINT, DATE>', '{"7":null}', new Map([[7n, null]])],
    ['ROW<f0 INT, f1 STRING, f2 INT>', '[1,"a"]', { f0: 1, f1: 'a', f2: null }],
    ['MULTISET<STRING>', '{"a":2}', new Map([['a', 2]])],
  ])('%s reads %s', async (type, text, value) => {
    expect(await valueOf(type, text)).toStrictEqual(value);
  });

  test.each([
    ['INT', '1.9', /fraction/],
    ['INT', '2147483648', /does not fit in INT.*BIGINT/],
    ['INT', 'true', /not an INT/],
    ['INT', '{"v":1}', /an object cannot be read as INT/],
    ['TINYINT', '128', /does not fit/],
    ['BIGINT', '9223372036854775808', /does not fit/],
    ['BOOLEAN', '1', /not a BOOLEAN/],
    ['FLOAT', '1000000000000000000000000000000000000000', /does not fit/],
    ['DECIMAL(3, 1)', '123', /does not fit/],
    ['DECIMAL(3, 1)', '1e999999999', /limit\.number-exponent/],
    ['BYTES', '1234', /a number cannot be read as BYTES/],
    ['DATE', '"2021-02-30"', /calendar/],
    ['DATE', '"06/11/2020"', /date-order/],
    ['TIMESTAMP(3)', '"2020-06-11T11:18:43+02:00"', /TIMESTAMP_LTZ/],
    ['TIMESTAMP(3)', '1710000000', /epoch-unit/],
    ['ARRAY<INT>', '1', /a number cannot be read as ARRAY/],
    ['ROW<a INT>', '"{}"', /a string cannot be read as ROW/],
    ['ROW<f0 INT>', '[1,2]', /2 elements/],
    ['INT NOT NULL', 'null', /NOT NULL/],
  ])('%s refuses %s', async (type, text, message) => {
    const error = await faultOf(`v ${type}`, `{"v":${text}}`);
    expect(error).toMatchObject({ name: 'DataError', column: 'v', message: expect.stringMatching(message) });
  });

  test('options settle what has two meanings', async () => {
    expect(await valueOf('TIMESTAMP(3)', '1710000000123', { 'epoch-unit': 'ms' })).toBe('2024-03-09T16:00:00.123');
    expect(await valueOf('TIMESTAMP_LTZ(3)', '-1.5', { 'epoch-unit': 's' })).toBe('1969-12-31T23:59:58.500Z');
    expect(await valueOf('DATE', '"06/11/2020"', { 'date-order': 'dmy' })).toBe('2020-11-06');
    expect(await valueOf('TIMESTAMP_LTZ(0)', '"2020-06-11 12:00:00"', { 'time-zone': 'Asia/Tokyo' })).toBe(
      '2020-06-11T03:00:00Z',
    );
  });

  test('an error names the path of the value', async () => {
    const error = await faultOf('items ARRAY<ROW<prices MAP<STRING, INT>>>', '{"items":[{},{"prices":{"EUR":"x"}}]}');
    expect(error.column).toBe("items[2].prices['EUR']");
  });

  test('a key that is no scalar is refused before any data', async () => {
    await expect(decoder('m MAP<ARRAY<INT>, INT>')).rejects.toMatchObject({ name: 'DefinitionError' });
  });
});

describe('keys', () => {
  test('the last duplicate wins, even over a bad value', async () => {
    const decode = await decoder('a INT, b INT');
    expect(decode('{"a":1,"b":3,"a":2}').rows).toEqual([{ a: 2, b: 3 }]);
    expect(decode('{"a":"x","\\u0061":2}').rows).toEqual([{ a: 2, b: null }]);
  });

  test('odd names are only names', async () => {
    const decode = await decoder('`__proto__` ROW<x INT>, `a"\\` INT, `名` INT, `*/\n` INT');
    for (const start of ['{', '{"名":"bad",']) {
      const [row] = decode(`${start}"__proto__":{"x":1},"a\\"\\\\":2,"名":3,"*/\\n":4}`).rows;
      expect(Object.entries(row)).toEqual([
        ['__proto__', { x: 1 }],
        ['a"\\', 2],
        ['名', 3],
        ['*/\n', 4],
      ]);
      expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
    }
  });

  test('a key in another case is NULL, with one warning, unless the exact key is there too', async () => {
    const warnings = [];
    const decode = await decoder('orderid INT', {}, { warn: (message) => warnings.push(message) });
    expect(decode('{"ORDERID":1,"orderid":2}').rows).toEqual([{ orderid: 2 }]);
    expect(warnings).toEqual([]);
    for (let time = 0; time < 3; time++) expect(decode('{"OrderID":8}').rows).toEqual([{ orderid: null }]);
    expect(warnings).toEqual([expect.stringMatching(/"OrderID".*"orderid"/)]);
  });

  test('a record with none of the columns is reported wherever it comes, with its keys and its array', async () => {
    const decode = await decoder('a INT');
    const issue = {
      outcome: 'partial',
      code: 'no-columns',
      reason: expect.stringMatching(/none of the columns.*"page", "data"/),
      fix: expect.stringMatching(/in "data".*unnest/),
    };
    for (let time = 0; time < 2; time++) {
      expect(decode('{"a":1}').issues).toEqual([]);
      expect(decode('{"page":1,"data":[{"a":1}]}')).toEqual({ rows: [{ a: null }], issues: [issue] });
    }
    expect(decode('[{"a":1},{"page":1,"data":[]}]')).toEqual({ rows: [{ a: 1 }, { a: null }], issues: [issue] });
  });

  test.each([
    ['{}', []],
    ['{"b":1,"a":null}', []],
    ['{"b":1,"r":{"y":1}}', []],
    ['{"A":1}', ['no-columns']],
  ])('%s is reported as %j, in a narrow table and in a wide one', async (message, codes) => {
    const more = Array.from({ length: 120 }, (_, index) => `, c${index} INT`).join('');
    for (const columns of ['a INT, r ROW<x INT>', `a INT, r ROW<x INT>${more}`]) {
      expect((await decoder(columns))(message).issues.map(({ code }) => code)).toEqual(codes);
    }
  });
});

describe('messages', () => {
  test.each([
    ['', []],
    [' \n', []],
    ['[]', []],
    ['\ufeff {"a":1}\n', [1]],
    ['[{"a":1}, {"a":2}]', [1, 2]],
  ])('%j gives %j', async (message, values) => {
    expect((await decoder('a INT'))(message)).toEqual({ rows: values.map((a) => ({ a })), issues: [] });
  });

  test.each([
    ['{"a":1}{"a":2}', /text after the JSON at character 8/],
    ['{"a":1}\0', /text after/],
    ['{"a":12', /ends before/],
    ['{"a":01}', /invalid JSON at character 7/],
    ['{\r\n"é":1,}', /line 2, character 7.*custom-lenient-json/],
    ['{"a":1,"x":[tru]}', /invalid JSON/],
    ['{"a":1,"x":"\t"}', /invalid JSON/],
    ['null', /expected a JSON object/],
    ['[{"a":1},2]', /expected a JSON object, but found a number/],
    [Buffer.from('{"x":"5\xb5m"}', 'latin1'), /charset/],
    [Buffer.from('{"x":"\xed\xa0\x80"}', 'latin1'), /charset/],
    [Buffer.from('{"a":1}', 'utf16le'), /charset/],
  ])('%s is refused', async (message, reason) => {
    expect(await faultOf('a INT', message)).toMatchObject({
      name: 'DataError',
      message: expect.stringMatching(reason),
    });
  });

  test('a declared charset is read, and bytes outside it are refused', async () => {
    const decode = await decoder('city STRING', { charset: 'GBK' });
    expect(decode(Buffer.from('{"city":"\xc9\xcf\x81\x5c"}', 'latin1')).rows).toEqual([{ city: '上乗' }]);
    expect(() => decode(Buffer.from('{"city":"\xff\xff"}', 'latin1'))).toThrow(/not valid GBK/);
  });

  test.each(['user-7', '42'])('the plain key %s suggests the raw format', async (key) => {
    const deserializer = await json.createDeserializer(context('id STRING', { role: 'key' }));
    expect(() => deserializer.deserialize(Buffer.from(key), {})).toThrow(/'key.format' to 'raw'/);
  });

  test('a collector may use the deserializer that calls it', async () => {
    const deserializer = await json.createDeserializer(context('a INT'));
    const seen = [];
    const inner = { collect: ({ a }) => seen.push(a) };
    const collect = ({ a }) => deserializer.deserialize(Buffer.from(`{"a":${a * 10}}`), inner);
    deserializer.deserialize(Buffer.from('[{"a":1},{"a":2}]'), { collect });
    expect(seen).toEqual([10, 20]);
  });
});

describe('ignore-parse-errors', () => {
  const options = { 'ignore-parse-errors': true };

  test('makes only the bad value NULL, and reports it', async () => {
    const { rows, issues } = (await decoder('a INT, b ARRAY<INT>', options))('{"a":{"b":7},"b":[1,"x"]}');
    expect(rows).toEqual([{ a: null, b: [1, null] }]);
    expect(issues).toMatchObject([
      { outcome: 'partial', column: 'a' },
      { outcome: 'partial', column: 'b[2]' },
    ]);
  });

  test.each(['{"a":1,', '{"a":"x"}', '{}', '7'])('drops %s, and reports it', async (message) => {
    expect((await decoder('a INT NOT NULL', options))(message)).toMatchObject({
      rows: [],
      issues: [{ outcome: 'rejected' }],
    });
  });

  test('reports a bounded number of bad values', async () => {
    const { rows, issues } = (await decoder('a ARRAY<INT>', options))(JSON.stringify({ a: Array(5000).fill('x') }));
    expect([rows[0].a.length, issues.length]).toEqual([5000, 100]);
  });
});

describe('limits', () => {
  const nested = (depth) => `{"a":1,"x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

  test('nesting is read up to the limit, which can be raised', async () => {
    const decode = await decoder('a INT');
    expect(decode(nested(256)).rows).toEqual([{ a: 1 }]);
    expect(() => decode(nested(257))).toThrow(/limit\.nesting-depth/);
    expect((await decoder('a INT', { 'limit.nesting-depth': 2000 }))(nested(2000)).rows).toEqual([{ a: 1 }]);
  });

  test('low limits hold for declared columns too', async () => {
    expect((await faultOf('x ARRAY<STRING>', nested(3), { 'limit.nesting-depth': 2 })).message).toMatch(
      /nesting-depth/,
    );
    expect((await faultOf('a INT', '{"a":12345}', { 'limit.number-digits': 4 })).message).toMatch(/number-digits/);
  });
});
