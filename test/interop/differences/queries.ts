import { difference, queriesFile } from './questions.ts';

/** One row: each column's type, and its value as JSON. */
const cells = Object.entries({
  i: ['INT', '2147483647'],
  big: ['BIGINT', '9007199254740993'],
  zero: ['INT', '0'],
  f: ['FLOAT', '1'],
  d: ['DOUBLE', '1e-10'],
  price: ['DECIMAL(38, 18)', '12.5'],
  whole: ['DECIMAL(38, 0)', 'null'],
  s: ['STRING', '"1.9"'],
  yr: ['STRING', '"2020"'],
  lines: ['STRING', '"a\\nb"'],
  share: ['STRING', '"50%"'],
  bin: ['BYTES', '"6Q=="'],
  ts: ['TIMESTAMP(3)', '"1969-12-31 23:59:59.999"'],
  later: ['TIMESTAMP(3)', '"2020-06-11 11:18:43.12"'],
  tags: ['ARRAY<STRING>', '[]'],
  items: ['ARRAY<ROW<x INT, y INT>>', '[null]'],
});
const table = {
  columns: cells.map(([name, [type]]) => `${name} ${type}`).join(', '),
  content: `{${cells.map(([name, [, json]]) => `"${name}":${json}`)}}`,
};
const queries = (query) => queriesFile(table, query);
const selects = (items) => async (engine) => Object.values((await queries(`SELECT ${items} FROM t`)(engine))[0]);

export const queryDifferences = [
  difference(
    'Integer overflow, in arithmetic or a CAST',
    [selects('i + 1'), [-2147483648], /INT/],
    [selects('CAST(i AS TINYINT)'), [-1], /TINYINT/],
  ),
  difference('DECIMAL overflow', [selects('CAST(i AS DECIMAL(3, 0))'), [null], /DECIMAL/]),
  difference('DOUBLE overflow or division by zero', [selects('d / zero, 1e308 / d'), [Infinity, Infinity], /zero/]),
  difference("`CAST('1.9' AS INT)`", [selects('CAST(s AS INT)'), [1], /1\.9/]),
  difference('A CAST of longer text to VARCHAR(n)', [selects('CAST(s AS VARCHAR(1))'), ['1'], /does not fit/]),
  difference('A CAST to STRING of bytes that are not UTF-8', [selects('CAST(bin AS STRING)'), ['\ufffd'], /UTF-8/]),
  difference(
    '`TO_TIMESTAMP` of bad text, `SUBSTRING` with a negative length',
    [selects('TO_TIMESTAMP(s)'), [null], /1\.9/],
    [selects('SUBSTRING(s, 1, zero - 1)'), [null], /SUBSTRING/],
  ),
  difference('A BIGINT beyond 2^53 compared with a DOUBLE', [selects('big = 9007199254740992e0 + d'), [true], [false]]),
  difference('CASE over DECIMAL(38, 18) and DECIMAL(38, 0)', [
    selects('CASE WHEN zero = 0 THEN price ELSE whole END'),
    ['13'],
    ['12.500000000000000000'],
  ]),
  difference('FLOAT plus DOUBLE', [selects('f + d'), [1], [1.0000000001]]),
  difference('`1969-12-31 23:59:59.999` cast to DATE or TIMESTAMP(0)', [
    selects('CAST(ts AS DATE), CAST(ts AS TIMESTAMP(0))'),
    ['1970-01-01', '1970-01-01T00:00:00'],
    ['1969-12-31', '1969-12-31T23:59:59'],
  ]),
  difference("`CAST('2020' AS DATE)`", [selects('CAST(yr AS DATE)'), ['2020-01-01'], /DATE/]),
  difference('A CAST to TIME(3)', [selects('CAST(later AS TIME(3))'), ['11:18:43'], ['11:18:43.120']]),
  difference('`_` in LIKE, against a line end', [selects("lines LIKE 'a_b'"), [false], [true]]),
  difference("`LIKE '%\\%'`", [selects("share LIKE '%\\%'"), [false], [true]]),
  difference("`LIKE ''`", [selects("s LIKE ''"), [true], [false]]),
  difference('`LEFT JOIN UNNEST ... WITH ORDINALITY`', [
    queries('SELECT tag, n FROM t LEFT JOIN UNNEST(tags) WITH ORDINALITY AS u (tag, n) ON TRUE'),
    /Type mismatch/,
    [{ tag: null, n: null }],
  ]),
  difference('UNNEST of an ARRAY of ROW with a NULL element', [
    queries('SELECT x, y FROM t CROSS JOIN UNNEST(items) AS u (x, y)'),
    [],
    [{ x: null, y: null }],
  ]),
  difference('A TIMESTAMP compared with a DATE', [selects("ts < DATE '1970-01-01'"), /Cannot apply/, [true]]),
  difference(
    'INTERVAL, and comparing arrays, rows or maps',
    [selects("ts + INTERVAL '1' SECOND"), ['1970-01-01T00:00:00.999'], /INTERVAL/],
    [selects('tags = ARRAY[s]'), [false], /ARRAY/],
  ),
  difference('Aggregates, joins of tables, windows and ORDER BY', [
    queries('SELECT COUNT(*) AS n FROM t GROUP BY i'),
    [{ n: 1n }],
    /GROUP BY|COUNT/,
  ]),
].flat();
