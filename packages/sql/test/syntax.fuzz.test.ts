import { parseType } from '@rowcast/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzParameters } from '../../../test/support/fuzz.js';
import { compileQuery, parseScript, printCreateTable } from '../src/index.js';
import { table } from './support.js';

const secret = 'hunter2';
const scripts = [
  `CREATE TEMPORARY TABLE IF NOT EXISTS db.t (
     id BIGINT NOT NULL COMMENT 'key', \`a b\` ROW<x INT, l ARRAY<STRING>>, o INT METADATA FROM 'offset' VIRTUAL,
     next AS id + 1, WATERMARK FOR ts AS ts - INTERVAL '5' SECOND, CONSTRAINT k PRIMARY KEY (id) NOT ENFORCED
   ) WITH (
     'connector' = 'kafka', -- 'old' = '${secret}'
     'password' = '${secret}', /* note */ 'topic' = U&'\\0041'
   );
   SELECT 'x', n FROM t`,
  `SET 'token' = '${secret}'; CREATE TABLE t (s STRING COMMENT 'c') WITH ('a' = 'b', 'password' = '${secret}'); USE db`,
  `SELECT 'a' FROM t WHERE s = 'b'; CREATE FUNCTION f AS './f.js'; CREATE TABLE u WITH ('password'='${secret}')`,
  `INSERT INTO b /*+ OPTIONS('password' = '${secret}') */ (x, y)
   SELECT CASE WHEN n BETWEEN 1 AND 2.5 THEN s || 'x' ELSE TRY_CAST(m['k'] AS STRING) END AS v, -u.e * 1e3
   FROM t /*+ OPTIONS('key' = '${secret}') */ LEFT JOIN UNNEST(l) WITH ORDINALITY AS u (e, i) ON TRUE
   WHERE s NOT LIKE 'a%' ESCAPE '!' AND (n IN (1, NULL) OR l[1] IS NOT NULL) LIMIT 5`,
];
const source = table('t', 'n INT, s STRING, l ARRAY<INT>, m MAP<STRING, DATE>');
const tokensOf = (script) => script.match(/\w+|\s+|[^]/g);
const splinters = [...new Set(scripts.flatMap(tokensOf)), ...'‘’“"\\\0\r😀\ud800，', '/*', '*/', '--', '__proto__'];

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  remove: fc.constantFrom(0, 1, 1, 2),
  insert: fc.array(fc.constantFrom(...splinters.filter((splinter) => splinter !== secret)), { maxLength: 1 }),
});

const damaged = (maxEdits) =>
  fc
    .tuple(fc.constantFrom(...scripts), fc.array(edit, { minLength: 1, maxLength: maxEdits }))
    .map(([script, edits]) => {
      const tokens = tokensOf(script);
      for (const { at, remove, insert } of edits) tokens.splice(at % tokens.length, remove, ...insert);
      return tokens.join('');
    });

/** The error that a script gives, or undefined. */
function faultOf(script) {
  try {
    for (const query of parseScript(script)) if (query.kind === 'query') compileQuery({ query, source });
  } catch (error) {
    return error;
  }
}

test('the scripts that get damaged are valid', () =>
  expect(scripts.map(faultOf)).toEqual(scripts.map(() => undefined)));

test('any text gives statements, or an error with a place and a caret', () => {
  const soup = fc.array(fc.constantFrom(...splinters), { maxLength: 30 }).map((tokens) => tokens.join(' '));
  const property = fc.property(fc.oneof(damaged(6), damaged(2), soup, fc.string({ unit: 'binary' })), (script) => {
    const error = faultOf(script);
    if (!error) return;
    expect(error).toMatchObject({ name: 'DefinitionError', place: { line: expect.any(Number) } });
    expect(error.excerpt).toMatch(/^[^\n]*\n *\^$/);
    expect(error.message.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });
  fc.assert(property, fuzzParameters(2000));
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test("a slip of the hand never shows an option's value", () => {
  const property = fc.property(
    damaged(1),
    (script) => void expect(faultOf(script)?.message ?? '').not.toContain(secret),
  );
  fc.assert(property, fuzzParameters(2000));
});

test('a printed table reads back as itself, whatever its names and options hold', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(..."'`\\\n\0;-/*’"), fc.string({ unit: 'binary', maxLength: 1 })),
  });
  const name = text.filter(Boolean);
  const column = fc.record({
    kind: fc.constant('physical'),
    name,
    type: fc.constantFrom(...['INT', 'MAP<STRING, TIME(3)> NOT NULL'].map(parseType)),
  });
  const definition = fc.record({
    name,
    columns: fc.uniqueArray(column, { selector: (each) => each.name }),
    options: fc.dictionary(text, text),
  });
  const property = fc.property(
    definition,
    (given) => void expect(parseScript(printCreateTable(given))[0].table).toEqual(given),
  );
  fc.assert(property, fuzzParameters(200));
});

test('a secret is hidden where a query stands in place of SET', () => {
  expect(faultOf(`SELECT 'token' = '${secret}';`).excerpt).toContain("SELECT 'token' = '***';");
});
