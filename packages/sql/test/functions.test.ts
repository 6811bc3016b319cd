import { describe, expect, test } from 'vitest';
import { compileOver, errorOf, query } from './support.js';

const columns = 'n INT, s STRING';
const rows = [
  { n: 1, s: 'a bc' },
  { n: null, s: null },
];
const call = (f, sql) => query(columns, sql, rows, { functions: { f } });
const lateral = 'SELECT u.* FROM t, LATERAL TABLE(f(s)) AS u';
const throwing = (error) => () => {
  throw error;
};

describe('a scalar function', () => {
  test('gets values of its parameter types, NULL included, under any letter case', () => {
    const f = {
      parameters: ['BIGINT'],
      returns: 'STRING',
      prefix: 'is ',
      evaluate(n) {
        return this.prefix + typeof n;
      },
    };
    expect(call(f, 'SELECT F(n) AS v FROM t')).toEqual([{ v: 'is bigint' }, { v: 'is object' }]);
  });

  test('may return what serializers take', () => {
    const evaluate = (n) => (n ? { big: 5, at: new Date(0), m: { k: 1.5 }, extra: 1 } : undefined);
    const f = { returns: 'ROW<big BIGINT, at TIMESTAMP_LTZ(0), m MAP<STRING, DECIMAL(3, 2)>>', evaluate };
    expect(call(f, 'SELECT f(n) AS v FROM t')).toEqual([
      { v: { big: 5n, at: '1970-01-01T00:00:00Z', m: new Map([['k', '1.50']]) } },
      { v: null },
    ]);
  });

  test('replaces a built-in or an aggregate of its name', () => {
    const own = { returns: 'INT', evaluate: () => 7 };
    expect(
      query(columns, 'SELECT UPPER(s) a, MAX(n) b FROM t', rows, { functions: { upper: own, max: own } })[0],
    ).toEqual({ a: 7, b: 7 });
  });

  test.each([
    ['an Error', throwing(new Error('no\x1b')), 'DataError', 'column "v": the function "f" failed: no\\u001b.'],
    ['a thrown string', throwing('no'), 'DataError', 'failed: no.'],
    ['a TypeError', (n) => n.a.b, 'TypeError', 'the function "f" failed: Cannot read'],
    ['a result of another type', () => [1, 'x'], 'DataError', 'column "[2]": the string "x" cannot be written as INT'],
    ['a promise', () => Promise.reject(new Error('late')), 'DefinitionError', 'returned a promise'],
  ])('reports %s', (_, evaluate, name, message) => {
    const error = errorOf(() => call({ returns: 'ARRAY<INT>', evaluate }, 'SELECT f(n) AS v FROM t'));
    expect(error).toMatchObject({ name, message: expect.stringContaining(message) });
  });
});

describe('a table function', () => {
  const f = {
    columns: 'word STRING, size INT',
    evaluate: (s) => s?.split(' ').map((word) => ({ word, size: word.length })),
  };

  test('gives a row for each of its own', () => {
    expect(call(f, 'SELECT n, a, b FROM t, LATERAL TABLE(f(s)) AS u (a, b)')).toEqual([
      { n: 1, a: 'a', b: 1 },
      { n: 1, a: 'bc', b: 2 },
    ]);
  });

  test('in a LEFT JOIN keeps a record that gives none', () => {
    expect(call(f, 'SELECT word FROM t LEFT JOIN LATERAL TABLE(f(s)) ON size > 1')).toEqual([
      { word: 'bc' },
      { word: null },
    ]);
  });

  test('may be an endless generator of arrays, under a LIMIT', () => {
    function* evaluate() {
      for (let n = 0; ; n++) yield [n];
    }
    expect(
      query(columns, `${lateral} LIMIT 2`, [rows[0]], { functions: { f: { columns: 'k INT', evaluate } } }),
    ).toEqual([{ k: 0 }, { k: 1 }]);
  });

  test('is blamed for a failure after its first row', () => {
    function* evaluate() {
      yield [1];
      throw new Error('late');
    }
    expect(() => call({ columns: 'k INT', evaluate }, `${lateral} WHERE k > 1`)).toThrow(
      'in LATERAL TABLE, the function "f" failed: late',
    );
  });

  test.each([
    [[{ wrod: 'a' }], 'a row with "wrod" and none of its columns'],
    [[['a']], 'a row of 1 values'],
    [['a'], 'neither an object nor an array'],
    [[{ word: 'a', size: 1.5 }], 'column "size"'],
    [{ word: 'a' }, 'must return an array of rows'],
    ['ab', 'must return an array of rows'],
  ])('that returns %j is refused', (result, message) =>
    expect(() => call({ ...f, evaluate: () => result }, lateral)).toThrow(message),
  );
});

const evaluate = () => null;
test.each([
  [evaluate, 'f(n)', 'does not say what it returns'],
  [undefined, 'f(n)', 'has no `evaluate`'],
  [{ evaluate }, 'f(n)', 'needs either `returns` or `columns`'],
  [{ returns: 'INT', evaluate: async () => 1 }, 'f(n)', 'is async'],
  [{ returns: 'STRNG', evaluate }, 'f(n)', 'has a mistake in `returns`: unknown type "STRNG"'],
  [{ returns: Number, evaluate }, 'f(n)', 'something other than SQL text'],
  [{ parameters: 'INT', returns: 'INT', evaluate }, 'f(n)', 'no array'],
  [{ parameters: ['INT'], returns: 'INT', evaluate }, 'f(n, n)', 'takes 1 argument, not 2'],
  [{ parameters: ['INT'], returns: 'INT', evaluate }, 'f(s)', '"f" needs INT, but this is STRING'],
  [{ columns: 'a INT', evaluate }, 'f(n)', 'is a table function'],
])('case %# is refused before any data flows', (f, expression, message) => {
  const error = errorOf(() => compileOver(columns, `SELECT ${expression} FROM t`, { functions: { f } }));
  expect(error).toMatchObject({ name: 'DefinitionError', message: expect.stringContaining(message) });
});

test('LATERAL TABLE refuses a scalar or an unknown function', () => {
  expect(() => call({ returns: 'INT', evaluate }, lateral)).toThrow('"f" is not a table function');
  expect(() => compileOver(columns, lateral)).toThrow('unknown function "f"');
});
