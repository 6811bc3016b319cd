import { describe, expect, test } from 'vitest';
import { compileOver, errorOf, evaluate } from './support.js';

const columns = `i INT, tiny TINYINT, big BIGINT, f FLOAT, d DOUBLE, price DECIMAL(10, 2), wide DECIMAL(38, 18), s STRING,
  yes BOOLEAN, none INT, unknown BOOLEAN, day DATE, ts TIMESTAMP(3), ltz TIMESTAMP_LTZ(3), bin BYTES,
  list ARRAY<INT>, stock MAP<STRING, INT>, rates MAP<DECIMAL(4, 2), STRING>, ids MAP<BIGINT, STRING>,
  buyer ROW<name STRING, home ROW<city STRING>>`;
const row = {
  i: -7,
  tiny: -128,
  big: 9007199254740993n,
  f: Math.fround(0.1),
  d: 1e7,
  price: '-1.95',
  wide: '12.500000000000000001',
  s: 'a😀c',
  yes: true,
  none: null,
  unknown: null,
  day: '2020-06-11',
  ts: '1969-12-31T23:59:59.129',
  ltz: '2020-06-11T00:00:00.000Z',
  bin: new Uint8Array([104, 105]),
  list: [10, null, 300],
  stock: new Map([['x', 1]]),
  rates: new Map([['1.50', 'half']]),
  ids: new Map([[5n, 'five']]),
  buyer: { name: 'Ada', home: null },
};

const gives = (cases) =>
  test.each(cases)('%s', (expression, ...expected) => {
    expect(evaluate(columns, expression, row).slice(0, expected.length)).toEqual(expected);
  });

describe('literals', () =>
  gives([
    ['-2147483648', -2147483648, 'INT'],
    ['2147483648', 2147483648n, 'BIGINT'],
    ['99999999999999999999', '99999999999999999999', 'DECIMAL(20, 0)'],
    ['0.050', '0.050', 'DECIMAL(4, 3)'],
    ['.5', '0.5', 'DECIMAL(1, 1)'],
    ['1e3', 1000, 'DOUBLE'],
    ["'it''s'", "it's", 'CHAR(4)'],
    ["x'0aFF'", new Uint8Array([10, 255]), 'BINARY(2)'],
    ["DATE '2020-02-29'", '2020-02-29', 'DATE'],
    ["TIMESTAMP '2020-06-11 11:18:43.12'", '2020-06-11T11:18:43.12', 'TIMESTAMP(2)'],
    ['ARRAY[1, 2.5]', ['1.0', '2.5'], 'ARRAY<DECIMAL(11, 1) NOT NULL>'],
    [
      "MAP['k', i, 'l', NULL]",
      new Map([
        ['k', -7],
        ['l', null],
      ]),
    ],
    ['ROW(i, s)', { EXPR$0: -7, EXPR$1: 'a😀c' }],
  ]));

describe('access', () =>
  gives([
    ['buyer.name', 'Ada', 'STRING'],
    ['t.buyer.home.city', null],
    ['list[1]', 10, 'INT'],
    ['list[4]', null],
    ['list[i]', null],
    ['list[big]', null],
    ["stock['x']", 1],
    ["stock['constructor']", null],
    ['rates[1.5]', 'half'],
    ['rates[1.504]', null],
    ['ids[5]', 'five'],
  ]));

describe('arithmetic', () =>
  gives([
    ['1 + 2 * 3 - 4 - 1', 2],
    ['i / 2', -3, 'INT'],
    ['i % 2', -1],
    ['i * 0', 0],
    ['i / 8', 0],
    ['big + 2', 9007199254740995n, 'BIGINT'],
    ['big % 10', 3, 'INT'],
    ['big * price', '-17564038546744936.35', 'DECIMAL(30, 2)'],
    ['0.1 + 0.2', '0.3', 'DECIMAL(3, 1)'],
    ['price / 3', '-0.6500000000000', 'DECIMAL(21, 13)'],
    ['-2.0 / 3', '-0.666666666667', 'DECIMAL(13, 12)'],
    ['price % 0.5', '-0.45'],
    ['price - price', '0.00'],
    ['wide * wide', '156.250000', 'DECIMAL(38, 6)'],
    ['-price', '1.95'],
    ['f + f', Math.fround(0.2), 'FLOAT'],
    ['d + price', 9999998.05, 'DOUBLE'],
    ["CAST('Infinity' AS DOUBLE) + 1", Infinity],
    ['none + 1', null, 'INT'],
    ['NULL * price', null],
  ]));

describe('comparisons', () =>
  gives([
    ['big > 9007199254740992', true],
    ['big = 9007199254740992e0', false],
    ['price = -1.950', true],
    ['price < -1.9', true],
    ['wide > 12.5', true],
    ['wide = big', false],
    ["'😀' > 'ｚ'", true],
    ["'a' != 'a '", true],
    ["bin < x'69'", true],
    ['yes > FALSE', true],
    ["day = '2020-06-11'", true],
    ['day = ltz', true],
    ["ts < '1969-12-31 23:59:59.1291'", true],
    ["ts = TIMESTAMP '1969-12-31 23:59:59.129000'", true],
    ['none = none', null],
    ['none IS NOT DISTINCT FROM NULL', true],
    ['i IS DISTINCT FROM none', true],
    ['price IS DISTINCT FROM -1.950', false],
    ['i IN (1, -7)', true],
    ['ids[5] IN (s, NULL)', null],
    ['CAST(i AS BIGINT) IN (1, -7)', true],
    ['i NOT IN (1, NULL)', null],
    ['i IN (NULL, -7.0)', true],
    ['none IN (1, 2)', null],
    ['i BETWEEN -7 AND price', true],
    ['i NOT BETWEEN 0 AND none', true],
    ["s LIKE 'a_c'", true],
    ["s NOT LIKE 'A%'", true],
    ["'a\nb' LIKE 'a_b'", true],
    ["'abc' LIKE 'a.c'", false],
    ["'5%' LIKE '5!%' ESCAPE '!'", true],
    ["'5x' LIKE '5\\%'", false],
    ["'a\\b' LIKE 'a\\b'", true],
    ['s LIKE s', true],
    [`'${'a'.repeat(80)}' LIKE '${'%a'.repeat(20)}%b'`, false],
  ]));

describe('logic', () => {
  const truth = [true, null, false];
  test.each(truth.flatMap((a) => truth.map((b) => [a, b])))('%s with %s', (a, b) => {
    const of = (expression) => evaluate('a BOOLEAN, b BOOLEAN', expression, { a, b })[0];
    expect(of('a AND b')).toBe(truth[Math.max(truth.indexOf(a), truth.indexOf(b))]);
    expect(of('a OR b')).toBe(truth[Math.min(truth.indexOf(a), truth.indexOf(b))]);
    expect(of('NOT a')).toBe(truth[2 - truth.indexOf(a)]);
  });

  gives([
    ['NOT i = 1 AND FALSE OR TRUE', true],
    ['unknown IS NOT TRUE', true],
    ['unknown IS UNKNOWN', true],
    ['list[2] IS NULL', true],
    ['i < 0 OR 1 / 0 = 1', true],
    ['COALESCE(none, price, 1 / 0)', '-1.95', 'DECIMAL(12, 2)'],
    ['COALESCE(unknown, FALSE, TRUE)', false],
    ["CASE WHEN unknown THEN 'a' WHEN yes THEN 'bc' ELSE 'def' END", 'bc', 'VARCHAR(3)'],
    ['CASE WHEN yes THEN NULL ELSE 1 / 0 END', null, 'INT'],
    ['CASE i WHEN 1, -7 THEN big ELSE 0 END', 9007199254740993n],
    ['CASE none WHEN NULL THEN 1 END', null],
    ['IF(yes, 1, 2.5)', '1.0'],
    ['NULLIF(i, -7)', null],
    ['IFNULL(none, 3)', 3],
  ]);

  test('long lists compile', () => {
    const numbers = Array.from({ length: 5000 }, (_, index) => -index);
    expect(evaluate(columns, numbers.map((n) => `i = ${n}`).join(' OR '), row)[0]).toBe(true);
    expect(evaluate(columns, `CASE i ${numbers.map((n) => `WHEN ${n} THEN ${-n}`).join(' ')} END`, row)[0]).toBe(7);
  });

  test.each(['(%)', '-(%)', 'COALESCE(%, 1)', 'CASE WHEN yes THEN % END', 'ABS(%)', 'NULLIF(%, 0)', '% + 1'])(
    '%s nests to the limit',
    (form) => {
      const nested = Array.from({ length: 198 }).reduce((inner) => form.replace('%', inner), 'i');
      expect(evaluate(columns, nested, row)[0]).toEqual(expect.any(Number));
    },
  );
});

describe('casts', () =>
  gives([
    ["CAST(' 42 ' AS TINYINT)", 42],
    ['CAST(d AS INT)', 10_000_000],
    ['CAST(price AS INT)', -1],
    ['CAST(-0.5 AS TINYINT)', 0],
    ['CAST(2.9e0 AS BIGINT)', 2n],
    ['CAST(4611686018427387904e0 AS BIGINT)', 2n ** 62n],
    ['CAST(price AS DECIMAL(2, 1))', '-2.0'],
    ['CAST(big AS DOUBLE)', 2 ** 53],
    ['CAST(yes AS DECIMAL(2, 1))', '1.0'],
    ['CAST(i AS BOOLEAN)', true],
    ["CAST('No' AS BOOLEAN)", false],
    ['CAST(d AS STRING)', '1.0E7'],
    ['CAST(f AS STRING)', '0.1'],
    ['CAST(-5e0 AS STRING)', '-5.0'],
    ['CAST(yes AS STRING)', 'TRUE'],
    ['CAST(ltz AS STRING)', '2020-06-11 00:00:00.000'],
    ['CAST(bin AS STRING)', 'hi'],
    ["CAST('é' AS BINARY(3))", new Uint8Array([0xc3, 0xa9, 0])],
    ['CAST(s AS CHAR(4))', 'a😀c '],
    ['CAST(ROW(list, stock) AS STRING)', '([10, NULL, 300], {x=1})'],
    ['CAST(ts AS DATE)', '1969-12-31'],
    ['CAST(ts AS TIME(2))', '23:59:59.12'],
    ['CAST(ts AS TIMESTAMP_LTZ(6))', '1969-12-31T23:59:59.129000Z'],
    ['CAST(ltz AS TIMESTAMP(0))', '2020-06-11T00:00:00'],
    ['CAST(day AS TIMESTAMP(1))', '2020-06-11T00:00:00.0'],
    ["CAST(TIME '01:02:03.5' AS TIME(3))", '01:02:03.500'],
    ["CAST('2020-06-11 11:18:43' AS DATE)", '2020-06-11'],
    ['CAST(list AS ARRAY<BIGINT>)', [10n, null, 300n]],
    ['CAST(ids AS MAP<STRING, STRING>)', new Map([['5', 'five']])],
    ['CAST(buyer AS ROW<n STRING, h ROW<c STRING>>)', { n: 'Ada', h: null }],
    ['CAST(NULL AS DATE)', null, 'DATE'],
    ['TRY_CAST(s AS INT)', null],
    ['TRY_CAST(big AS INT)', null],
    ['TRY_CAST(list AS ARRAY<TINYINT>)', null],
    ["TRY_CAST('x' AS DATE)", null],
  ]));

describe('built-in functions', () =>
  gives([
    ["s || '!' || buyer.name", 'a😀c!Ada', 'STRING'],
    ['CONCAT(s, buyer.home.city)', null],
    ["upper('é') || LOWER('É') || TRIM('  a\t ')", 'Ééa\t'],
    ['CHAR_LENGTH(s)', 3],
    ['SUBSTRING(s, 2, 1)', '😀'],
    ["SUBSTRING('hello', -2)", 'lo'],
    ["substring('hello' from 1 + 1 for 3)", 'ell'],
    ["SUBSTRING(SUBSTRING('hello' FROM 2) FROM 3)", 'lo'],
    ['CARDINALITY(list) + CARDINALITY(stock)', 4],
    ['ABS(price)', '1.95'],
    ['MOD(i, 4)', -3],
    ['FLOOR(price)', '-2', 'DECIMAL(10, 0)'],
    ['CEIL(price)', '-1'],
    ['CEIL(-0.5)', '0'],
    ['ROUND(price, 1)', '-2.0', 'DECIMAL(10, 1)'],
    ['ROUND(1.005e0, 2)', 1.01],
    ['ROUND(-2.5e0)', -3],
    ['TO_TIMESTAMP_LTZ(i, 3)', '1969-12-31T23:59:59.993Z'],
    ['TO_TIMESTAMP(FROM_UNIXTIME(i))', '1969-12-31T23:59:53.000', 'TIMESTAMP(3)'],
    ['PROCTIME() > ltz AND CURRENT_TIMESTAMP > ltz', true],
  ]));

test.each([
  ['big * big', '9007199254740993 * 9007199254740993 does not fit in BIGINT'],
  ['i - 2147483647', '-7 - 2147483647 does not fit in INT'],
  ['-2147483648 / -1', 'does not fit in INT'],
  ['tiny + tiny', 'does not fit in TINYINT'],
  ['-tiny', '128 does not fit in TINYINT'],
  ['ABS(tiny)', '128 does not fit in TINYINT'],
  ['wide * 1e308', 'does not fit in DOUBLE'],
  [`${'9'.repeat(38)} + 1`, 'does not fit in DECIMAL(38, 0)'],
  ...['i / 0', 'i % 0', 'big / 0', 'big % 0', 'price / 0.0', 'price % 0', 'd / 0'].map((text) => [
    text,
    'division by zero',
  ]),
  ['CAST(CAST(price AS STRING) AS INT)', 'it has a fraction. Cast it to DECIMAL first.'],
  ['CAST(big AS INT)', '"9007199254740993" does not fit in INT'],
  ['CAST(d AS DECIMAL(7, 0))', 'does not fit in DECIMAL(7, 0)'],
  ['CAST(d * 1e300 AS FLOAT)', 'does not fit in FLOAT'],
  ['CAST(s AS VARCHAR(2))', 'does not fit in VARCHAR(2)'],
  ['CAST(s AS DATE)', 'is not a DATE'],
  ["CAST(x'ff' AS STRING)", 'not UTF-8'],
  ['CAST(none AS INT NOT NULL)', 'the value is NULL'],
  ['CAST(list AS ARRAY<TINYINT>)', 'column "v[3]": "300" does not fit in TINYINT'],
  ['CAST(MAP[1.01, 1, 1.02, 2] AS MAP<DECIMAL(2, 1), INT>)', 'two keys have become the same'],
  ['TRY_CAST(i / 0 AS STRING)', 'division by zero'],
  ['TO_TIMESTAMP_LTZ(big, 0)', 'outside the years'],
  ['SUBSTRING(s, 1, i)', 'cannot take -7 characters'],
])('%s is a bad value, never a wrong one', (expression, message) => {
  const error = errorOf(() => evaluate(columns, expression, row));
  expect(error).toMatchObject({
    name: 'DataError',
    column: expect.stringMatching(/^v/),
    message: expect.stringContaining(message),
  });
});

test.each([
  ['pirce', `unknown column "pirce". Did you mean 'price'?`],
  ['PRICE', "Did you mean 'price'?"],
  ['t.pirce', 'unknown column "pirce"'],
  ['buyer.nmae', `unknown field "nmae". Did you mean 'name'?`],
  ['list.x', 'ARRAY<INT> has no fields'],
  ['list[0]', 'array indexes start at 1'],
  ["list['a']", 'an array index needs an integer'],
  ['stock[1]', 'STRING cannot be compared with INT'],
  ['s[1]', 'STRING cannot be indexed'],
  ['s + 1', '+ needs a number, but this is STRING'],
  ['d % 2', '% needs an integer or a DECIMAL'],
  ['s || i', '|| needs a STRING, but this is INT'],
  ['s = 1', 'STRING cannot be compared with INT'],
  ['list = list', 'Compare their parts'],
  ['i AND yes', 'AND needs a BOOLEAN'],
  ["i LIKE 'a'", 'LIKE needs a STRING'],
  ["s LIKE 'a!' ESCAPE '!'", 'stands before neither'],
  ['COALESCE(s, i)', 'must have one type, but INT follows STRING'],
  ['CASE WHEN i THEN 1 END', 'CASE needs a BOOLEAN'],
  ['CAST(big AS TIMESTAMP)', 'Use TO_TIMESTAMP_LTZ'],
  ['TRY_CAST(list AS INT)', 'ARRAY<INT> cannot be cast to INT'],
  ["CAST('x' AS INT)", '"x" is not an INT'],
  ["day > '2020-02-30'", 'not a day in the calendar'],
  ["DATE '2020-02-30'", 'not a day in the calendar'],
  ["x'abc'", 'pairs of hexadecimal digits'],
  ['1'.repeat(39), 'more than 38 digits'],
  ['uper(s)', `unknown function "uper". Did you mean 'UPPER'?`],
  ['UPPER(s, s)', 'takes 1 argument, not 2'],
  ['ROUND(d, i)', 'the second argument of ROUND'],
])('%s is refused before any data flows', (expression, message) => {
  const error = errorOf(() => compileOver(columns, `SELECT ${expression} FROM t`));
  expect(error).toMatchObject({
    name: 'DefinitionError',
    place: { line: 1 },
    message: expect.stringContaining(message),
  });
});
