import { printType } from '@rowcast/core';
import { describe, expect, test } from 'vitest';
import { parseColumns, parseScript, printCreateTable } from '../src/index.js';

const tableOf = (sql) => parseScript(sql)[0].table;
const summary = ({ columns }) =>
  columns.map(({ name, type, expression }) => `${name} ${expression ?? printType(type)}`);

describe('CREATE TABLE', () => {
  test('reads a table as Flink users write it', () => {
    const [statement] = parseScript(`
      -- page views
      create TEMPORARY Table IF NOT EXISTS hive.web.\`page views\` (
        id BIGINT NOT NULL COMMENT 'it''s; -- not a comment',
        \`a\`\`b\` ROW<x INT, y ARRAY<STRING>>, /* nested */
        sent TIMESTAMP_LTZ(3) METADATA FROM 'timestamp',
        \`offset\` BIGINT METADATA VIRTUAL COMMENT '位置',
        doubled AS id * 2 -- twice
          COMMENT 'computed',
        WATERMARK FOR sent AS sent - INTERVAL '5' SECOND,
        CONSTRAINT pk PRIMARY KEY (id) NOT ENFORCED
      ) COMMENT 'all views' WITH (
        'connector' = 'kafka', -- 本地
        'topic' = 'it''s',
        'csv.field-delimiter' = U&'\\0001',
      );`);
    expect(statement).toMatchObject({
      kind: 'create-table',
      ifNotExists: true,
      notices: [expect.stringMatching(/^WATERMARK/)],
    });
    expect(statement.table).toMatchObject({
      name: 'page views',
      primaryKey: ['id'],
      options: { connector: 'kafka', topic: "it's", 'csv.field-delimiter': '\x01' },
    });
    expect(summary(statement.table)).toEqual([
      'id BIGINT NOT NULL',
      'a`b ROW<`x` INT, `y` ARRAY<STRING>>',
      'sent TIMESTAMP_LTZ(3)',
      'offset BIGINT',
      'doubled id * 2',
    ]);
    expect(statement.table.columns.slice(2, 4)).toMatchObject([
      { kind: 'metadata', key: 'timestamp', virtual: false },
      { kind: 'metadata', key: 'offset', virtual: true },
    ]);
  });

  test.each(
    'data date time timestamp value key comment metadata primary watermark constraint unique order from 名前 $id'.split(
      ' ',
    ),
  )('takes %s as the name of a column', (name) =>
    expect(summary(parseColumns(`${name} INT`))).toEqual([`${name} INT`]),
  );

  test('takes a primary key beside its column', () => {
    expect(parseColumns('a INT, b STRING PRIMARY KEY NOT ENFORCED').primaryKey).toEqual(['b']);
  });

  test.each(["CREATE TABLE t WITH ('a' = 'b')", "CREATE TABLE t () WITH ('a' = 'b')"])(
    'takes no columns: %s',
    (sql) => {
      expect(tableOf(sql)).toEqual({ name: 't', columns: [], options: { a: 'b' } });
    },
  );

  test('says so when an option is given two values', () => {
    const [{ table, notices }] = parseScript("CREATE TABLE t WITH ('a' = 'x', 'a' = 'y', 'b' = 'z', 'b' = 'z')");
    expect(table.options).toEqual({ a: 'y', b: 'z' });
    expect(notices).toEqual(['The option "a" is given more than once; the last value counts.']);
  });

  test('keeps __proto__ as a key of its own', () => {
    expect(Object.entries(tableOf("CREATE TABLE t WITH ('__proto__' = 'x')").options)).toEqual([['__proto__', 'x']]);
  });

  test('passes over a byte-order mark, CRLF and no-break spaces', () => {
    expect(summary(tableOf("\ufeffCREATE\u00a0TABLE t (\r\n  a\u00a0INT -- note\r\n) WITH ('a' = 'b');\r\n"))).toEqual([
      'a INT',
    ]);
  });
});

describe('other statements', () => {
  test('an empty script has none', () => expect(parseScript(' ; -- nothing\n;')).toEqual([]));

  test('settings give a notice that holds no value', () => {
    const script = "SET 'parallelism.default' = '4'; SET s3.secret-key=hunter2; RESET; USE CATALOG hive; USE db;";
    expect(parseScript(script).map(({ kind, notices }) => `${kind}: ${notices}`)).toEqual([
      'ignored: SET "parallelism.default" is ignored, as it configures Flink.',
      'ignored: SET "s3.secret-key" is ignored, as it configures Flink.',
      'ignored: RESET is ignored, as it configures Flink.',
      'ignored: USE is ignored, as rowcast has no catalogs.',
      'ignored: USE is ignored, as rowcast has no catalogs.',
    ]);
  });

  test('the notice for a time zone says which one is used', () => {
    expect(parseScript("SET 'table.local-time-zone' = 'Asia/Shanghai'")[0].notices[0]).toContain('UTC');
  });

  test('DROP TABLE may clear the way for a table, but not remove one', () => {
    const create = 'CREATE TABLE t (a INT) WITH ();';
    expect(parseScript(`DROP TABLE IF EXISTS t; ${create}`).map(({ kind }) => kind)).toEqual([
      'ignored',
      'create-table',
    ]);
    expect(() => parseScript(`${create} DROP TABLE t`)).toThrow('DROP TABLE is not supported');
  });

  test('tables of one name in two databases are refused, even with IF NOT EXISTS', () => {
    expect(() => parseScript('CREATE TABLE a.t WITH (); CREATE TABLE IF NOT EXISTS b.t WITH ()')).toThrow(
      '"a.t" and "b.t" are one name',
    );
  });

  test('CREATE FUNCTION names a module', () => {
    expect(
      parseScript("CREATE TEMPORARY SYSTEM FUNCTION IF NOT EXISTS db.split AS './f.js' LANGUAGE JavaScript"),
    ).toMatchObject([{ kind: 'create-function', name: 'split', module: './f.js', ifNotExists: true }]);
  });

  test('OPTIONS hints belong to their tables, and other hints are comments', () => {
    const sql =
      "INSERT OVERWRITE db.b /*+ OPTIONS('x' = '1') */ (a) (SELECT /*+ BROADCAST(t) */ a FROM t /*+ options('y' = '2') */ AS u)";
    expect(parseScript(sql)).toMatchObject([
      {
        kind: 'query',
        overwrite: true,
        sink: { name: 'b', options: { x: '1' } },
        source: { name: 't', options: { y: '2' } },
      },
    ]);
  });
});

describe('printCreateTable', () => {
  test('writes one column and one option a line', () => {
    const sql = "CREATE TABLE t (a INT, o BIGINT METADATA VIRTUAL, b AS a + 1, PRIMARY KEY (a)) WITH ('path' = 'x')";
    expect(printCreateTable(tableOf(sql))).toBe(`CREATE TABLE \`t\` (
  \`a\` INT,
  \`o\` BIGINT METADATA FROM 'o' VIRTUAL,
  \`b\` AS a + 1,
  PRIMARY KEY (\`a\`) NOT ENFORCED
) WITH (
  'path' = 'x'
);
`);
  });

  test('writes control characters in options as escapes', () => {
    const table = { name: 't', columns: [], options: { path: "C:\\it's\x1b[2J" } };
    expect(printCreateTable(table)).toContain("U&'C:\\005cit''s\\001b[2J'");
    expect(tableOf(printCreateTable(table))).toEqual(table);
  });
});
