// What both engines are asked, over orders.jsonl. Flink's answer is the expected one;
// where it should not be, the case is in differences/queries.ts.
import { fileURLToPath } from 'node:url';

export const ordersTable = `
  CREATE TABLE orders (
    id INT NOT NULL, t TINYINT, sm SMALLINT, i INT, big BIGINT, f FLOAT, d DOUBLE,
    price DECIMAL(10, 2), rate DECIMAL(38, 18), ok BOOLEAN, name STRING, digits STRING, bin BYTES,
    dt DATE, tm TIME, ts TIMESTAMP(3), ltz TIMESTAMP_LTZ(3),
    tags ARRAY<STRING>, stock MAP<STRING, INT>, buyer ROW<name STRING, address ROW<city STRING>>,
    items ARRAY<ROW<sku STRING, qty INT, lots ARRAY<INT>>>,
    total AS price * i, city AS buyer.address.city
  ) WITH (
    'connector' = 'filesystem',
    'path' = '${fileURLToPath(new URL('orders.jsonl', import.meta.url)).replaceAll("'", "''")}',
    'format' = 'json'
  )`;

/** The twins of test/jvm/flink/src/Functions.java. */
export const functions = {
  bracket: { parameters: ['STRING'], returns: 'STRING', evaluate: (text) => `[${text}]` },
  words: {
    parameters: ['STRING'],
    columns: 'word STRING, size INT',
    evaluate: (text) => (text?.match(/[^ ]+/g) ?? []).map((word) => ({ word, size: word.length })),
  },
};
export const flinkFunctions = [
  "CREATE FUNCTION bracket AS 'Functions$Bracket'",
  "CREATE FUNCTION words AS 'Functions$Words'",
];

const list = (text) => text.trim().split(/\s*[;\n]\s*/);
const casts = (values, types) =>
  list(values).flatMap((value) => list(types).map((type) => `CAST(${value} AS ${type})`));
const operations = (pairs, operators) =>
  list(pairs).flatMap((pair) => list(operators).map((operator) => pair.replace('?', operator)));

/** Flink gets each group as one SELECT, as a job costs it a second. */
export const expressionGroups = {
  access: list(`
    buyer.name; buyer.address.city; orders.buyer.address; total; city; bracket(name); bracket(bracket(tags[1]))
    tags[1]; tags[3]; tags[4]; tags[id]; items[1].sku; items[2].qty; items[1].lots[2]; items[1]
    stock['x']; stock['y']; stock['none']; stock[name]`),
  literals: list(`
    1; -1; 2147483648; 1.50; 0.001; 1e3; 1.5E-2; TRUE; 'it''s'; ''; x'00ff'; CAST(NULL AS INT)
    DATE '2020-02-29'; TIME '11:18:43'; TIMESTAMP '2020-06-11 11:18:43.120'; TIMESTAMP '2020-06-11 11:18:43'`),
  'integer and floating-point arithmetic': [
    ...operations('t ? t; t ? sm; sm ? i; i ? 2; big ? i; big ? t', '+; -; *; /; %'),
    ...operations('f ? f; f ? i; d ? d; d ? big; d ? price; f ? price; i ? 2e0', '+; -; *; /'),
    ...list('-i; -big; -price; -d; +i; 1 + i * 2; (1 + i) * 2; i - 1 - 1; id + 1'),
  ],
  'decimal arithmetic': [
    ...operations('price ? price; price ? i; big ? price; price ? 3; i ? 0.5', '+; -; *; /; %'),
    ...operations('rate ? rate; rate ? price; price ? rate; rate ? 7', '+; -; *; /'),
  ],
  casts: [
    ...casts('t; i', 'SMALLINT; BIGINT; FLOAT; DOUBLE; DECIMAL(5, 2); BOOLEAN; STRING'),
    ...casts('big; f; d; price; rate', 'FLOAT; DOUBLE; DECIMAL(20, 1); STRING'),
    ...casts('ok', 'INT; STRING'),
    ...casts('price; -price; 2.9e0', 'INT; BIGINT'),
    ...casts('digits', 'TINYINT; INT; BIGINT; DOUBLE; DECIMAL(4, 1); BYTES; VARCHAR(4); CHAR(5)'),
    ...casts('bin; dt; tm; ts; ltz', 'STRING'),
    ...casts('ts; ltz', 'DATE; TIME; TIMESTAMP(0); TIMESTAMP(6); TIMESTAMP_LTZ(3)'),
    ...casts('dt; CAST(ts AS STRING)', 'TIMESTAMP(3); TIMESTAMP_LTZ(3)'),
    ...list(`
      CAST(CAST(dt AS STRING) AS DATE); CAST(CAST(tm AS STRING) AS TIME); CAST(CAST(ok AS STRING) AS BOOLEAN)
      CAST(items[1].lots AS ARRAY<BIGINT>); CAST(stock AS MAP<STRING, DOUBLE>); CAST(buyer.address AS ROW<town STRING>)
      TRY_CAST(name AS INT); TRY_CAST(digits AS INT); TRY_CAST(name AS DATE); TRY_CAST(name AS BOOLEAN)
      TRY_CAST(digits AS DECIMAL(2, 1)); TRY_CAST(name AS DOUBLE)`),
  ],
  'COALESCE, CASE and ||': list(`
    COALESCE(i, 0); COALESCE(i, big); COALESCE(price, i); COALESCE(price, 0.005); COALESCE(f, d)
    COALESCE(buyer.name, city, 'nobody'); COALESCE(ts, TIMESTAMP '2000-01-01 00:00:00')
    CASE WHEN i > 2 THEN name END; CASE WHEN i > 2 THEN price WHEN i < 0 THEN big ELSE 0 END
    CASE i WHEN 7 THEN 'one' WHEN 2 THEN 'two' ELSE 'etc' END; CASE WHEN ok THEN i ELSE d END
    CASE WHEN ok THEN NULL ELSE tags END; CASE i WHEN 2, 7 THEN 1 ELSE 0 END
    name || '!'; name || digits || city; 'a' || 'bc'; 'id ' || CAST(id AS STRING)`),
  'built-in functions and constructors': [
    ...list('ABS(?); ROUND(?); ROUND(?, 1); FLOOR(?); CEIL(?)').flatMap((call) =>
      list('i; big; d; price').map((column) => call.replace('?', column)),
    ),
    ...list(`
      IFNULL(i, 0); IFNULL(price, i); NULLIF(i, 7); NULLIF(name, ''); IF(ok, i, big); IF(i > 2, name, digits)
      MOD(i, 2); MOD(big, i); CARDINALITY(tags); CARDINALITY(stock); CONCAT(name, '-', digits); UPPER(city); LOWER(city)
      TRIM(digits); CHAR_LENGTH(name); SUBSTRING(name, 2); SUBSTRING(name, 4, 2); SUBSTRING(name, 0, 2); SUBSTRING(name, -2)
      TO_TIMESTAMP(CAST(ts AS STRING)); TO_TIMESTAMP_LTZ(i, 0); TO_TIMESTAMP_LTZ(i, 3); FROM_UNIXTIME(i)
      ARRAY[i, big]; MAP['k', price]; ROW(i, name); i IS DISTINCT FROM 7; i IS NOT DISTINCT FROM sm`),
  ],
  predicates: [
    ...operations("i ? 2; price ? 10; big ? 9007199254740992; d ? price; name ? 'red'", '=; <>; <; <=; >; >='),
    ...operations("dt ? DATE '2021-01-01'; ts ? TIMESTAMP '2021-01-01 00:00:00'; dt ? '2021-01-01'", '=; <'),
    ...operations('ok ? i > 2; ok ? CAST(NULL AS BOOLEAN); NOT ok ? id = 3', 'AND; OR'),
    ...list(`
      NOT ok; NOT (i = 7); ok = TRUE; ok IS TRUE; ok IS NOT FALSE; price = rate; tm > TIME '11:18:42'; bin = x'6869'
      i IS NULL; tags IS NOT NULL; buyer.name IS NULL; tags[3] IS NULL
      i IN (2, 7); i NOT IN (2, 7); price IN (10, 19.99); name IN ('', 'red green'); i IN (id, 7); big IN (10, 3)
      i BETWEEN 2 AND 7; i NOT BETWEEN 2 AND 6; price BETWEEN -0.05 AND i; name BETWEEN 'a' AND 'z'
      name LIKE 'red%'; name LIKE '%'; name LIKE '_ed%n'; name NOT LIKE '%ee%'; name LIKE 'RED%'
      name LIKE '50!%!_%' ESCAPE '!'; name LIKE '50___'; name LIKE 'r.d%'; name LIKE digits`),
  ],
};

export const queries = [
  'SELECT * FROM orders',
  'SELECT i + 1, o.name, buyer.name AS who, tags[1], buyer.address.city, id `the id` FROM orders AS o',
  "SELECT id FROM orders WHERE NOT (i = 7) OR name LIKE 'red%' AND price > 19.985",
  'SELECT id FROM orders WHERE i NOT IN (7, NULL) OR i IN (2, NULL)',
  'SELECT id FROM orders WHERE i IS NOT NULL LIMIT 2',
  'SELECT id, tag FROM orders CROSS JOIN UNNEST(tags) AS u (tag)',
  'SELECT id, u.* FROM orders, UNNEST(items) AS u WHERE u.qty > 1 OR u.qty IS NULL',
  'SELECT id, k, v FROM orders LEFT JOIN UNNEST(stock) AS u (k, v) ON TRUE',
  'SELECT id, tag, n FROM orders CROSS JOIN UNNEST(tags) WITH ORDINALITY AS u (tag, n)',
  'SELECT id, k, v, n FROM orders CROSS JOIN UNNEST(stock) WITH ORDINALITY AS u (k, v, n)',
  `SELECT id, sku, n, lot FROM orders
     CROSS JOIN UNNEST(items) WITH ORDINALITY AS i (sku, qty, lots, n)
     LEFT JOIN UNNEST(lots) AS l (lot) ON TRUE`,
  'SELECT id, w, n FROM orders, LATERAL TABLE(words(name)) AS u (w, n) WHERE n > 3',
  'SELECT id, word FROM orders LEFT JOIN LATERAL TABLE(words(bracket(name) || digits)) ON TRUE',
];
