import type { ErrorDetails } from '@rowcast/core';

type Refusal = Pick<ErrorDetails, 'reason' | 'fix'>;

export const oneRecordAtATime = 'rowcast handles one record at a time; do this in Flink or in a database.';
const statements = 'A job holds CREATE TABLE, CREATE FUNCTION, SELECT and INSERT.';

/** What Flink has and rowcast leaves out, by the words that it begins with. `$&` stands for those words. */
const features: readonly (readonly [start: string, name: string, fix: string])[] = [
  [
    'GROUP BY|HAVING|ORDER BY|DISTINCT|UNION|INTERSECT|EXCEPT|QUALIFY|MATCH_RECOGNIZE|TABLESAMPLE',
    '$&',
    oneRecordAtATime,
  ],
  ['OVER|WINDOW|TABLE(?=\\s*\\()', 'a window', oneRecordAtATime],
  ['(RIGHT|FULL|NATURAL)( OUTER)? JOIN|FOR SYSTEM_TIME', '$&', oneRecordAtATime],
  ['OFFSET \\d+|FETCH (FIRST|NEXT)', 'OFFSET or FETCH', 'Use LIMIT.'],
  ['\\(\\s*SELECT|WITH \\w+ AS', 'a subquery', 'Use computed columns for values that are needed twice.'],
  ['VALUES', '$&', 'Rows come from a table.'],
  ['PARTITIONED BY|DISTRIBUTED (BY|INTO)|PARTITION(?=\\s*\\()', '$&', 'Take the clause out.'],
  ['UNIQUE|CONSTRAINT \\w+ UNIQUE', 'UNIQUE', 'The only constraint is PRIMARY KEY NOT ENFORCED.'],
  ['ENFORCED', 'an enforced key', 'Write NOT ENFORCED.'],
  ['SIMILAR TO', '$&', 'Use LIKE, or a function of your own.'],
  ['USING JAR|JAVA|SCALA|PYTHON', 'a function in another language', "Name a module: CREATE FUNCTION f AS './f.js'."],
  ['(BEGIN|EXECUTE) STATEMENT SET', 'STATEMENT SET', 'Write the INSERT statements one after another.'],
];

/** The same, for words that mean a feature only where the parser wanted the given token. */
const featuresByContext: readonly (readonly [expected: string, start: string, name: string, fix: string])[] = [
  ['an expression', 'SELECT', 'a subquery', 'Use computed columns for values that are needed twice.'],
  [
    'LATERAL',
    '[\\p{L}_`]+(?!\\s*\\()',
    'a JOIN of tables',
    `Only UNNEST and LATERAL TABLE can be joined. ${oneRecordAtATime}`,
  ],
  ['FUNCTION', 'VIEW|DATABASE|CATALOG|MODEL|MATERIALIZED TABLE|OR REPLACE', 'CREATE $&', statements],
  [
    'CREATE',
    'ALTER|UPDATE|DELETE|MERGE|TRUNCATE|EXPLAIN|DESCRIBE|SHOW|CALL|ANALYZE|ADD JAR|(UN)?LOAD MODULE',
    '$&',
    statements,
  ],
  ['TABLE', 'VIEW|DATABASE|CATALOG|FUNCTION', 'DROP $&', statements],
  ['";"', 'LIKE', 'CREATE TABLE … LIKE', 'Write out the columns and options.'],
  ['WITH', 'LIKE', 'CREATE TABLE … LIKE', 'Write out the columns and options.'],
  ['";"', 'AS SELECT', 'CREATE TABLE … AS SELECT', 'Declare the columns, then use INSERT INTO.'],
  ['WITH', 'AS SELECT', 'CREATE TABLE … AS SELECT', 'Declare the columns, then use INSERT INTO.'],
];

/** Names the feature that begins at `rest`, where parsing failed, if it is one that rowcast leaves out. */
export function unsupportedFeature(rest: string, expected: readonly string[]): Refusal | undefined {
  const applicable = featuresByContext.flatMap(([token, ...feature]) => (expected.includes(token) ? [feature] : []));
  for (const [start, name, fix] of [...features, ...applicable]) {
    const words = new RegExp(`^(?:${start.replaceAll(' ', '\\s+')})(?![\\p{L}\\p{N}_])`, 'iu').exec(rest)?.[0];
    if (words)
      return { reason: `${name.replace('$&', () => words.toUpperCase().replace(/\s+/g, ' '))} is not supported`, fix };
  }
  return undefined;
}
