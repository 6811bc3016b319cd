import { printType } from '@rowcast/core';
import { defaultLimits } from '@rowcast/core/internal';
import { describe, expect, test } from 'vitest';
import { compileOver, errorOf, query } from './support.js';

const feed = 'db STRING, data ARRAY<ROW<x STRING, tags ARRAY<INT>>>';
const records = [
  {
    db: 'shop',
    data: [
      { x: 'a', tags: [1, 2] },
      { x: 'b', tags: [] },
    ],
  },
  { db: 'empty', data: [] },
  { db: 'none', data: null },
];
const values = (rows) => rows.map((row) => Object.values(row));

describe('SELECT', () => {
  test('rows that need no change get no transform', () => {
    expect(compileOver(feed, 'SELECT * FROM t LIMIT 3')).toMatchObject({ transform: undefined, limit: 3 });
    expect(compileOver(feed, 'SELECT db, t.data FROM t').transform).toBeUndefined();
    expect(compileOver(feed, 'SELECT data, db FROM t').transform).toBeDefined();
    expect(compileOver(feed, 'SELECT db AS d, data FROM t').transform).toBeDefined();
  });

  test('columns are named as Flink names them', () => {
    const { type } = compileOver(
      'a INT, r ROW<x INT, y INT>',
      'SELECT a, u.a, a + 1, r.x, u.r.*, a b, a AS `c d`, * FROM t AS u',
    );
    expect(type.fields.map(({ name }) => name)).toEqual(['a', 'a0', 'EXPR$2', 'x', 'x0', 'y', 'b', 'c d', 'a1', 'r']);
  });

  test.each(
    'date time timestamp value key order group end limit left in count row map array cast interval x u'.split(' '),
  )('a column named %s needs no backticks', (name) =>
    expect(query(`${name} INT`, `SELECT ${name} + 1 AS ${name} FROM t WHERE ${name} > 0`, [{ [name]: 1 }])).toEqual([
      { [name]: 2 },
    ]),
  );

  test("a ROW column may share the table's name", () => {
    expect(query('t ROW<x INT>, y INT', 'SELECT t.x, t.y FROM t', [{ t: { x: 1 }, y: 2 }])).toEqual([{ x: 1, y: 2 }]);
  });

  test('names and strings stay text in the generated code', () => {
    const name = '"]; throw 1; /*${x}\\\n';
    const input = Object.fromEntries([
      ['__proto__', { polluted: 1 }],
      [name, 2],
    ]);
    const columns = `__proto__ ROW<polluted INT>, \`${name}\` INT, constructor INT`;
    const [row] = query(columns, `SELECT *, '${name}' AS s, CAST(ROW(1) AS ROW<__proto__ INT>) AS r FROM t`, [input]);
    expect(Object.entries(row).slice(0, 4)).toEqual([
      ['__proto__', { polluted: 1 }],
      [name, 2],
      ['constructor', null],
      ['s', name],
    ]);
    expect(Object.entries(row.r)).toEqual([['__proto__', 1]]);
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
  });

  test('WHERE keeps only what is TRUE', () => {
    expect(query('n INT', 'SELECT n FROM t WHERE NOT n = 1', [{ n: 1 }, { n: null }, {}, { n: 3 }])).toEqual([
      { n: 3 },
    ]);
  });

  test('a failure names its clause', () => {
    expect(() => query('n INT', 'SELECT n FROM t WHERE 1 / n > 0', [{ n: 0 }])).toThrow(
      'in WHERE, 1 / 0 is a division by zero',
    );
  });

  test('what emit throws passes through as it is', () => {
    const error = new Error('from the sink');
    const emit = () => {
      throw error;
    };
    expect(errorOf(() => compileOver('n INT', 'SELECT n + 1 FROM t').transform({ n: 1 }, emit))).toBe(error);
  });
});

describe('UNNEST', () => {
  test.each([
    [
      'SELECT db, x FROM t CROSS JOIN UNNEST(data)',
      [
        ['shop', 'a'],
        ['shop', 'b'],
      ],
    ],
    ['SELECT u.* FROM t, UNNEST(t.data) AS u (p, q) WHERE q[1] = 1', [['a', [1, 2]]]],
    ['SELECT e.x FROM t, UNNEST(data) AS u (e)', [['a'], ['b']]],
    [
      'SELECT db, u.x FROM t LEFT JOIN UNNEST(data) u ON TRUE',
      [
        ['shop', 'a'],
        ['shop', 'b'],
        ['empty', null],
        ['none', null],
      ],
    ],
    ["SELECT db, x FROM t JOIN UNNEST(data) u ON x = 'b'", [['shop', 'b']]],
    [
      "SELECT db, n FROM t LEFT OUTER JOIN UNNEST(data) WITH ORDINALITY u (x, y, n) ON x = 'b'",
      [
        ['shop', 2],
        ['empty', null],
        ['none', null],
      ],
    ],
    ["SELECT db, x FROM t LEFT JOIN UNNEST(data) u ON x = 'z' WHERE db = 'shop'", [['shop', null]]],
    [
      'SELECT x, n, tag, m FROM t, UNNEST(data) WITH ORDINALITY u (x, l, n) LEFT JOIN UNNEST(l) WITH ORDINALITY v (tag, m) ON TRUE',
      [
        ['a', 1, 1, 1],
        ['a', 1, 2, 2],
        ['b', 2, null, null],
      ],
    ],
    ['SELECT tag FROM t, UNNEST(data[1].tags) AS tag', [[1], [2]]],
  ])('%s', (sql, expected) => expect(values(query(feed, sql, records))).toEqual(expected));

  test('a MAP gives keys and values', () => {
    const rows = [
      {
        m: new Map([
          ['a', 1],
          ['b', null],
        ]),
      },
      { m: new Map() },
    ];
    expect(
      query('m MAP<STRING, INT>', 'SELECT u.* FROM t LEFT JOIN UNNEST(m) WITH ORDINALITY u ON TRUE', rows),
    ).toEqual([
      { KEY: 'a', VALUE: 1, ORDINALITY: 1 },
      { KEY: 'b', VALUE: null, ORDINALITY: 2 },
      { KEY: null, VALUE: null, ORDINALITY: null },
    ]);
  });

  test('a MULTISET repeats its elements, up to the limit', () => {
    const unnest = (count) =>
      query('m MULTISET<STRING>', 'SELECT e FROM t, UNNEST(m) e', [{ m: new Map([['a', count]]) }]);
    expect(unnest(2)).toEqual([{ e: 'a' }, { e: 'a' }]);
    expect(() => unnest(2 ** 31 - 1)).toThrow("raise 'limit.collection-size'");
  });

  test('a NULL element is a row of NULLs', () => {
    expect(query(feed, 'SELECT db, x FROM t, UNNEST(data)', [{ db: 'a', data: [null] }])).toEqual([
      { db: 'a', x: null },
    ]);
  });

  test('LEFT JOIN makes NOT NULL columns nullable', () => {
    const typeOf = (join) =>
      printType(
        compileOver('l ARRAY<INT NOT NULL>', `SELECT u.* FROM t ${join} UNNEST(l) WITH ORDINALITY u (e, n) ON TRUE`)
          .type,
      );
    expect(typeOf('JOIN')).toBe('ROW<`e` INT NOT NULL, `n` INT NOT NULL> NOT NULL');
    expect(typeOf('LEFT JOIN')).toBe('ROW<`e` INT, `n` INT> NOT NULL');
  });

  test('one record gives no more rows than the limit', () => {
    const limits = { ...defaultLimits, collectionSize: 8 };
    const product = (clause) =>
      query('l ARRAY<INT>', `SELECT a, b FROM t, UNNEST(l) a, UNNEST(l) b ${clause}`, [{ l: [1, 2, 3] }], { limits });
    expect(() => product('')).toThrow(
      "the record gives more than 8 rows. If that is expected, raise 'limit.collection-size'",
    );
    expect(product('WHERE a < 3')).toHaveLength(6);
  });

  test.each([
    ['SELECT * FROM t, UNNEST(db)', 'UNNEST needs an ARRAY, a MAP or a MULTISET, but this is STRING'],
    ['SELECT * FROM t, UNNEST(data) u (a, b, c)', 'the alias has 3 names, but the join gives 2 columns'],
    ['SELECT * FROM t, UNNEST(data) u (a, a)', 'the column "a" is named twice'],
    ['SELECT * FROM t, UNNEST(data) t', 'the alias "t" is already in use'],
    ['SELECT db FROM t, UNNEST(data) u (db, l)', 'the column "db" is ambiguous. Write t.db or u.db'],
    [`SELECT db FROM t${', UNNEST(data)'.repeat(201)}`, 'at most 200 joins'],
  ])('refuses case %#', (sql, message) => expect(() => compileOver(feed, sql)).toThrow(message));
});

describe('flattening without SQL', () => {
  const flatten = (columns, unnest, rows) => query(columns, undefined, rows, { unnest });

  test('gives the rows of CROSS JOIN UNNEST', () => {
    expect(flatten(feed, ['data'], records)).toEqual(query(feed, 'SELECT db, u.* FROM t, UNNEST(data) u', records));
  });

  test.each([[['data.tags']], [['data', 'data.tags']], [['data', 'tags']], [['data.tags', 'data']]])(
    'follows the paths %j',
    (paths) => {
      expect(flatten(feed, paths, records)).toEqual([
        { db: 'shop', x: 'a', tags: 1 },
        { db: 'shop', x: 'a', tags: 2 },
      ]);
    },
  );

  test("leaves a record's own column its name", () => {
    const rows = flatten('a INT, l ARRAY<ROW<a INT>>, l_a INT', ['l'], [{ a: 1, l: [{ a: 2 }], l_a: 3 }]);
    expect(rows).toEqual([{ a: 1, l_a0: 2, l_a: 3 }]);
  });

  test('puts the parts in place, and renames those whose names are taken', () => {
    const [row] = flatten(
      'r ROW<l ARRAY<ROW<id INT>>, n INT>, id INT',
      ['r.l'],
      [{ r: { l: [{ id: 1 }], n: 2 }, id: 3 }],
    );
    expect(Object.entries(row)).toEqual([
      ['l_id', 1],
      ['n', 2],
      ['id', 3],
    ]);
  });

  test('takes a name that holds a dot', () => {
    expect(flatten('`a.b` ARRAY<INT>', ['a.b'], [{ 'a.b': [1] }])).toEqual([{ 'a.b': 1 }]);
  });

  test.each([
    ['dta', `cannot unnest "dta": there is no such column. Did you mean 'data'?`],
    ['data.tgs', "Did you mean 'data.tags'?"],
    ['db', 'it is STRING, not an ARRAY or a MAP'],
  ])('refuses %s', (path, message) => expect(() => flatten(feed, [path], [])).toThrow(message));
});
