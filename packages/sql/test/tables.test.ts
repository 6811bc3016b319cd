import { printType } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import { checkTable, compileQuery, compileWrite, parseScript } from '../src/index.js';
import { compileOver, errorOf, query, run, table } from './support.js';

const metadata = {
  offset: 'BIGINT NOT NULL',
  timestamp: 'TIMESTAMP_LTZ(3) NOT NULL',
  headers: 'MAP<STRING, BYTES> NOT NULL',
};

describe('computed columns', () => {
  const columns = 'ratio AS 10 / n, n INT';

  test('stand in their declared place', () => {
    expect(Object.entries(query(columns, undefined, [{ n: 5 }])[0])).toEqual([
      ['ratio', 2],
      ['n', 5],
    ]);
  });

  test('are computed only where they are needed', () => {
    expect(query(columns, 'SELECT * FROM t WHERE n <> 0', [{ n: 0 }, { n: 2 }])).toEqual([{ ratio: 5, n: 2 }]);
    expect(() => query(columns, 'SELECT * FROM t', [{ n: 0 }])).toThrow('column "ratio": 10 / 0');
  });

  test('are computed once for each record', () => {
    let calls = 0;
    const functions = { next: { returns: 'INT', evaluate: () => ++calls } };
    const rows = query(
      'l ARRAY<INT>, id AS next()',
      'SELECT id, id + id AS twice FROM t, UNNEST(l) WHERE id > 0',
      [{ l: [1, 2] }, { l: [3] }],
      { functions },
    );
    expect(rows).toEqual([
      { id: 1, twice: 2 },
      { id: 1, twice: 2 },
      { id: 2, twice: 4 },
    ]);
  });

  test('may be given as text', () => {
    const source = table('t', 'n INT');
    source.columns.push({ kind: 'computed', name: 'next', expression: 'n + 1' });
    expect(run(compileQuery({ source }), [{ n: 1 }])).toEqual([{ n: 1, next: 2 }]);
  });

  test('are checked with the table, and a mistake points into the job file', () => {
    const [{ table: defined }] = parseScript('CREATE TABLE t (\n  n INT,\n  b AS m + 1\n) WITH ()', 'job.sql');
    expect(errorOf(() => checkTable({ ...defined, metadata: [] })).message).toMatch(
      /^job.sql, line 3, column 8: in the computed column "b", unknown column "m"/,
    );
    expect(printType(checkTable(table('t', columns)))).toBe('ROW<`ratio` INT, `n` INT> NOT NULL');
  });

  test('cannot use each other', () => {
    expect(() => checkTable(table('t', 'n INT, a AS n, b AS a'))).toThrow('cannot use another computed column');
  });
});

describe('METADATA columns', () => {
  const shape = table(
    't',
    "`offset` INT METADATA VIRTUAL, n INT, sent TIMESTAMP(0) METADATA FROM 'timestamp', headers MAP<STRING, STRING> METADATA",
    metadata,
  );
  const stored = { n: 1, sent: '2020-06-11T11:18:43.000Z', headers: new Map([['h', new Uint8Array([104, 105])]]) };
  const declared = { n: 1, sent: '2020-06-11T11:18:43', headers: new Map([['h', 'hi']]) };

  test('are read in their declared type and place', () => {
    const [row] = run(compileQuery({ source: shape }), [{ ...stored, offset: 7n }]);
    expect(Object.entries(row)).toEqual(Object.entries({ offset: 7, ...declared }));
    expect(() => run(compileQuery({ source: shape }), [{ ...stored, offset: 2n ** 40n }])).toThrow('column "offset"');
  });

  test("are written in the metadata's own type, unless VIRTUAL", () => {
    expect(
      query('n INT, sent TIMESTAMP(0), headers MAP<STRING, STRING>', 'INSERT INTO b SELECT * FROM t', [declared], {
        sink: shape,
      }),
    ).toEqual([stored]);
  });

  test('take from code what serializers take, and NULL', () => {
    const { type, transform } = compileWrite(shape);
    expect(type.fields.map(({ name }) => name)).toEqual(['n', 'sent', 'headers']);
    expect(transform({ n: 1, sent: new Date(stored.sent), headers: { h: 'hi' } })).toEqual(stored);
    expect(transform({ n: 1 })).toEqual({ n: 1, sent: null, headers: null });
    expect(() => transform({ headers: { h: 5 } })).toThrow(`column "headers['h']"`);
    expect(compileWrite(table('t', 'n INT, next AS n + 1')).transform).toBeUndefined();
  });

  test('of a type that the metadata cannot be cast to are refused', () => {
    expect(() => checkTable(table('t', 'n INT, `timestamp` BIGINT METADATA', metadata))).toThrow(
      'Declare the column as TIMESTAMP_LTZ(3)',
    );
  });
});

describe('INSERT', () => {
  const insert = (from, to, sql, rows = []) => query(from, `INSERT INTO b ${sql}`, rows, { sink: table('b', to) });

  test('between equal tables changes nothing', () => {
    const columns = 'a INT NOT NULL, r ROW<l ARRAY<DECIMAL(5, 2)>, m MAP<STRING, TIMESTAMP(3)>>';
    expect(
      compileOver(columns, 'INSERT INTO b SELECT * FROM t', { sink: table('b', columns) }).transform,
    ).toBeUndefined();
  });

  test('matches by position, and widens', () => {
    const rows = insert(
      'a INT, r ROW<x INT>, d DATE',
      'p DECIMAL(12, 2), c AS p, q ROW<y BIGINT>, ts TIMESTAMP(0)',
      'SELECT * FROM t',
      [{ a: 1, r: { x: 2 }, d: '2020-06-11' }],
    );
    expect(rows).toEqual([{ p: '1.00', q: { y: 2n }, ts: '2020-06-11T00:00:00' }]);
  });

  test('with a column list leaves the others NULL', () => {
    const [row] = insert('a INT', 'x STRING, y TINYINT, z INT, d DATE', "(z, y, d) SELECT a, 5, '2020-06-11' FROM t", [
      { a: 1 },
    ]);
    expect(Object.entries(row)).toEqual([
      ['x', null],
      ['y', 5],
      ['z', 1],
      ['d', '2020-06-11'],
    ]);
  });

  test.each([
    ['a INT', 'x INT NOT NULL', { a: null }, 'column "x": the value is NULL'],
    ['a ARRAY<INT>', 'x ARRAY<INT NOT NULL>', { a: [1, null] }, 'column "x[2]": the value is NULL'],
    ['a INT', 'x DECIMAL(3, 1)', { a: 100 }, 'column "x": "100" does not fit in DECIMAL(3, 1)'],
  ])('from %s into %s checks each value', (from, to, row, message) => {
    expect(errorOf(() => insert(from, to, 'SELECT * FROM t', [row]))).toMatchObject({
      name: 'DataError',
      message: expect.stringContaining(message),
    });
  });

  test.each([
    ['x INT', 'SELECT * FROM t', 'the query gives 2 columns (a, s), but "b" takes 1 (x)'],
    ['x INT', 'SELECT a FROM t', 'the column "x" of "b" is INT, but it gets "a", which is BIGINT'],
    ['s STRING, a BIGINT', 'SELECT * FROM t', 'Columns are matched by position'],
    ['x DATE', 'SELECT s FROM t', 'Use CAST'],
    ['x TINYINT', 'SELECT 300 FROM t', 'does not fit in TINYINT'],
    ['x BIGINT, y INT NOT NULL', '(x) SELECT a FROM t', 'the column "y" of "b" is NOT NULL, but gets no value'],
    ['total BIGINT', '(totl) SELECT a FROM t', `has no column "totl". Did you mean 'total'?`],
    ['x BIGINT', '(x, x) SELECT a, a FROM t', 'listed twice'],
    ['x BIGINT, c AS x', '(c) SELECT a FROM t', 'is computed, and cannot be written'],
  ])('into (%s) %s is refused before any data flows', (to, sql, message) => {
    const error = errorOf(() => insert('a BIGINT, s STRING', to, sql));
    expect(error).toMatchObject({
      name: 'DefinitionError',
      place: { line: 1 },
      message: expect.stringContaining(message),
    });
  });
});
