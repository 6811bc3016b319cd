import { describe, expect, test } from 'vitest';
import { parseScript } from '../src/index.js';
import { compileOver, errorOf } from './support.js';

const messageOf = (sql) => errorOf(() => compileOver('a INT, l ARRAY<INT>', sql)).message;

test('an error has the file, line, column and a caret', () => {
  const error = errorOf(() => parseScript('CREATE TABLE t (\r\n  a INT,\r\n  名前 STRNG\r\n);', 'job.sql'));
  expect(error).toMatchObject({ name: 'DefinitionError', place: { file: 'job.sql', line: 3, character: 6 } });
  expect(error.message).toMatch(/^job.sql, line 3, column 6: unknown type "STRNG". Did you mean 'STRING'\?/);
  expect(error.excerpt).toBe('    名前 STRNG\n         ^');
});

test.each([
  ['SELEC * FROM t', 'but found "SELEC". Did you mean SELECT?'],
  ['SELECT a, FROM t', 'column 11: expected an expression, but found "FROM". If that is the name of a column'],
  ['SELECT a AS FROM t', 'column 13: expected a name'],
  ['SELECT * FROM t WHERE', 'expected an expression, but the text ends'],
  ['SELECT CASE WHEN a THEN 1 FROM t', 'expected an operator, WHEN, ELSE or END, but found "FROM"'],
  ['SELECT f(*) FROM t', 'column 10: expected an expression'],
  ['SELECT * FROM t CROSS JOIN UNNES(l) u', 'Did you mean UNNEST?'],
  ["CREATE TABLE t WITH ('a' = 'b')\nSELECT * FROM t", 'line 2, column 1: expected ";", but found "SELECT"'],
  ["CREATE TABLE t WITH ('a' = true)", 'expected a value in single quotes'],
  ['CREATE TABLE t (a INT, a STRING) WITH ()', 'column 24: the column "a" is declared twice'],
  ['CREATE TABLE t (id INT, PRIMARY KEY (di)) WITH ()', 'column 38: the primary key names "di"'],
  ['CREATE TABLE t (a INT PRIMARY KEY, b INT PRIMARY KEY) WITH ()', 'only one primary key'],
  ["SELECT 'abc FROM t", 'column 8: the string that starts here is never closed'],
  ['SELECT `abc FROM t', 'the name in backticks that starts here is never closed'],
  ['SELECT a /* FROM t', 'the comment that starts here is never closed'],
  ["SELECT U&'\\00' FROM t", 'a bad escape'],
  ['SELECT "a" FROM t', 'double quotes have no meaning'],
  ['CREATE TABLE t (a INT，b INT) WITH ()', '， (U+FF0C) is a full-width character. Write ","'],
  ['SELECT\u200b a FROM t', 'an invisible character (U+200B)'],
  ["SELECT * FROM t AS u /*+ OPTIONS('a' = 'b') */", "An OPTIONS hint stands right after a table's name"],
  ["SELECT * FROM t /*+ OTHER, OPTIONS('a' = 'b') */", 'expected OPTIONS'],
])('%s', (sql, message) => expect(messageOf(sql)).toContain(message));

test.each([
  ['CREATE TABLE t WITH (‘a’ = ‘b’)', 'column 22: ‘ (U+2018)'],
  ['CREATE TABLE t WITH (“a” = “b”)', 'column 22: “ (U+201C)'],
  ["CREATE TABLE t WITH ('a' = 'b’, 'c' = 'd')", 'column 30: ’ (U+2019)'],
  ["CREATE TABLE t WITH ('a' = 'b’)", 'column 30: ’ (U+2019)'],
  ['CREATE TABLE t (r ROW<‘a’ INT>) WITH ()', 'column 23: ‘ (U+2018)'],
  ['SELECT * FROM t WHERE s = ’x’', 'column 27: ’ (U+2019)'],
])('names the typographic quote in %s', (sql, message) => {
  expect(messageOf(sql)).toContain(`${message} is a typographic quote`);
});

test('typographic quotes are text inside strings and comments', () => {
  expect(parseScript("CREATE TABLE t WITH ('a' = '‘b’') -- it’s")[0].table.options).toEqual({ a: '‘b’' });
});

test.each([
  ['SELECT a, COUNT(*) FROM t GROUP BY a', 'GROUP BY'],
  ['SELECT count(*) FROM t', 'the aggregate function COUNT'],
  ['SELECT SUM(a) FROM t', 'the aggregate function SUM'],
  ['SELECT ROW_NUMBER() FROM t', 'the window function ROW_NUMBER'],
  ['SELECT SUM(a) OVER (ORDER BY a) FROM t', 'a window'],
  ['SELECT * FROM TABLE(TUMBLE(TABLE t, DESCRIPTOR(ts)))', 'a window'],
  ['SELECT * FROM t order\n  by a', 'ORDER BY'],
  ['SELECT a FROM t HAVING a > 1', 'HAVING'],
  ['SELECT DISTINCT a FROM t', 'DISTINCT'],
  ['SELECT * FROM t UNION ALL SELECT * FROM t', 'UNION'],
  ['SELECT * FROM t JOIN u ON t.a = u.a', 'a JOIN of tables'],
  ['SELECT * FROM t x LEFT JOIN `u 2` ON TRUE', 'a JOIN of tables'],
  ['SELECT * FROM t, u', 'a JOIN of tables'],
  ['SELECT * FROM t FULL OUTER JOIN u ON TRUE', 'FULL OUTER JOIN'],
  ['SELECT * FROM (SELECT * FROM t)', 'a subquery'],
  ['SELECT * FROM t WHERE a IN (SELECT a FROM t)', 'a subquery'],
  ['SELECT * FROM t WHERE EXISTS (SELECT a FROM t)', 'a subquery'],
  ['WITH u AS (SELECT * FROM t) SELECT * FROM u', 'a subquery'],
  ['SELECT * FROM t LIMIT 1 OFFSET 2', 'OFFSET or FETCH'],
  ["SELECT a - INTERVAL '1' DAY FROM t", 'INTERVAL'],
  ['INSERT INTO t (a) VALUES (1)', 'VALUES'],
  ['CREATE TEMPORARY VIEW v AS SELECT * FROM t', 'CREATE VIEW'],
  ['DROP VIEW v', 'DROP VIEW'],
  ['SELECT ABS(extract(YEAR FROM COALESCE(a, a))) FROM t', 'EXTRACT(… FROM …)'],
  ["SELECT TRIM(BOTH 'x' FROM a) FROM t", 'TRIM(… FROM …)'],
  ["SELECT POSITION('x' IN a) FROM t", 'POSITION(… IN …)'],
  ["SELECT OVERLAY(a PLACING 'x' FROM 1) FROM t", 'OVERLAY(… PLACING …)'],
  ['SELECT FLOOR(a TO DAY) FROM t', 'FLOOR(… TO …)'],
  ["SELECT a SIMILAR TO 'x' FROM t", 'SIMILAR TO'],
  ["SELECT a FROM t WHERE a SIMILAR TO 'x'", 'SIMILAR TO'],
  ['ALTER TABLE t RENAME TO u', 'ALTER'],
  ['EXECUTE STATEMENT SET BEGIN END', 'STATEMENT SET'],
  ['CREATE TABLE t (a INT) PARTITIONED BY (a) WITH ()', 'PARTITIONED BY'],
  ['CREATE TABLE t (a INT, UNIQUE (a)) WITH ()', 'UNIQUE'],
  ['CREATE TABLE t (a INT, PRIMARY KEY (a) ENFORCED) WITH ()', 'an enforced key'],
  ['CREATE TABLE t WITH () LIKE u', 'CREATE TABLE … LIKE'],
  ['CREATE TABLE t WITH () AS SELECT * FROM u', 'CREATE TABLE … AS SELECT'],
  ["CREATE FUNCTION f AS 'com.example.F' LANGUAGE JAVA", 'a function in another language'],
])('refuses %s by name', (sql, name) => expect(messageOf(sql)).toContain(`: ${name} is not supported`));

test('a bracket that is left open is not taken for TRIM(… FROM …)', () => {
  expect(messageOf('SELECT TRIM(a FROM t')).toContain('or ")", but found "FROM"');
});

describe('no option value is shown', () => {
  test.each([
    "CREATE TABLE t (a STRNG) WITH ('password' = 'hunter2')",
    "CREATE TABLE t (a INT) WIHT ('password' = 'hunter2')",
    "CREATE TABLE t WITH ('password' = 'hunter2' 'a' = 'b')",
    "CREATE TABLE t WITH ('password = 'hunter2')",
    "CREATE TABLE t WITH ('password' 'hunter2')",
    "CREATE TABLE t WITH ('password' = hunter2)",
    "CREATE TABLE t WITH ('password' = 'hunter2)",
    "CREATE TABLE t WITH ('password' = 'it's hunter2')",
    "CREATE TABLE t WITH ('password' = 'a')hunter2')",
    'CREATE TABLE t WITH ("password" = "hunter2")',
    'CREATE TABLE t WITH (‘password’ = ‘hunter2’)',
    "CREATE TABLE t WITH ('key' = 'line 1\nhunter2' oops)",
    "CREATE TABLE t WITH (/* 'password' = 'hunter2' */ oops) -- 'password' = 'hunter2'",
    "CREATE TABLE t WITH ('password' = 'hunter2'); SELECT FROM t",
    "SELECT FROM t; CREATE TABLE t WITH ('password' = 'hunter2')",
    "SELECT 'a FROM t;\nCREATE TABLE t WITH ('password' = 'hunter2')",
    "SELECT unknown FROM t /*+ OPTIONS('password' = 'hunter2') */",
    "SELECT a FROM t /*+ OPTIONS('password' = 'hunter2') */ WHERE unknown",
    "SET 'password' = 'hunter2' oops",
    'SET password = hunter2; oops',
  ])('%s', (sql) => expect(messageOf(sql)).not.toContain('hunter'));

  test('but keys and the strings of a query are', () => {
    expect(messageOf("CREATE TABLE t WITH ('a' = 'b' 'c' = 'd')")).toContain("WITH ('a' = '***' '…");
    expect(messageOf("SELECT 'x', b, 'y' FROM t")).toContain("SELECT 'x', b, 'y' FROM t\n");
  });
});

describe('deep nesting', () => {
  const openers = ['(', 'f(', 'CAST(', 'CASE WHEN ', 'CASE ', 'ARRAY[', 'ROW(', 'l[', 'a IN (', 'COUNT(', '1 + ('];

  // A parser that tried each level twice would never come back from these.
  test.each(openers)('an unfinished %s is a syntax error', (opener) => {
    expect(messageOf(`SELECT ${opener.repeat(150)} FROM t`)).toMatch(/: expected /);
  });

  test.each([...openers, 'NOT ', '- ', 'a + ', 'a = '])('too much of %s is refused', (opener) => {
    expect(messageOf(`SELECT ${opener.repeat(5000)} a FROM t`)).toContain('nested more than 200 levels deep');
  });

  test('a type that nests too deep is refused', () => {
    expect(messageOf(`SELECT CAST(a AS ${'ARRAY<'.repeat(5000)}) FROM t`)).toContain('types nest deeper');
  });
});
