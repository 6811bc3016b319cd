import type { ErrorDetails } from '@rowcast/core';
import { isBlank, type Token, tokensOf } from './tokens.js';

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

/** Functions whose arguments standard SQL separates by a keyword. */
const keywordCalls = new Map<string, readonly [keyword: string, fix: string]>([
  ['EXTRACT', ['FROM', 'Take SUBSTRING of CAST(… AS STRING), or use a function of your own.']],
  ['TRIM', ['FROM', 'TRIM(text) drops spaces at both ends. For anything else, use a function of your own.']],
  ['POSITION', ['IN', 'Use LIKE, or a function of your own.']],
  ['OVERLAY', ['PLACING', 'Join its parts with SUBSTRING and ||.']],
  ['FLOOR', ['TO', 'CAST(… AS DATE) gives the day. For another unit, use a function of your own.']],
  ['CEIL', ['TO', 'Use a function of your own.']],
]);

/** The innermost call that is open at `offset`: its name, and the words between its own brackets. */
function callAround(tokens: readonly Token[], offset: number): { name: string; words: string[] } | undefined {
  const open: { name: string; words: string[] }[] = [];
  let around: (typeof open)[number] | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.offset >= offset && !(around ??= open.at(-1))) break;
    if (token.text === '(') open.push({ name: tokens[index - 1]?.text.toUpperCase() ?? '', words: [] });
    else if (token.text !== ')') open.at(-1)?.words.push(token.text.toUpperCase());
    else if (open.pop() === around && around) return around;
  }
  // A call that is never closed has run into the rest of the query, whose keywords are not its own.
  return undefined;
}

/** Names a form that rowcast leaves out, if parsing failed inside it and not at its first word. */
export function unsupportedForm(text: string, offset: number): Refusal | undefined {
  const tokens = [...tokensOf(text)].filter((token) => !isBlank(token));
  const next = tokens.findIndex((token) => token.offset >= offset);
  // SIMILAR is no keyword, so the parser may have taken it for an alias.
  const isSimilarTo = (index: number): boolean =>
    /^SIMILAR$/i.test(tokens[index]?.text ?? '') && /^TO$/i.test(tokens[index + 1]?.text ?? '');
  if (next >= 0 && (isSimilarTo(next) || isSimilarTo(next - 1))) {
    return { reason: 'SIMILAR TO is not supported', fix: 'Use LIKE, or a function of your own.' };
  }
  const call = callAround(tokens, offset);
  const [keyword, fix] = keywordCalls.get(call?.name ?? '') ?? [];
  if (!keyword || !call?.words.includes(keyword)) return undefined;
  return { reason: `${call.name}(… ${keyword} …) is not supported`, fix };
}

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
