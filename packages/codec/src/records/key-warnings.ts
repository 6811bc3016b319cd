// What to say about keys that leave columns NULL, or that no column reads, without being an error.
import { type Issue, type Logger, quote, type RowType } from '@rowcast/core';

interface Table {
  readonly schema: RowType;
  readonly logger: Logger;
}

/** By table, what has been warned of. Each file of a table has a reader of its own. */
const warned = new WeakMap<RowType, Set<string>>();
/** Keys may be data, of which there is no end. */
const maxWarnings = 20;
const keysShown = 5;

function warnOnce({ schema, logger }: Table, subject: string, message: () => string): void {
  const subjects = warned.get(schema) ?? new Set();
  if (subjects.size >= maxWarnings || subjects.has(subject)) return;
  warned.set(schema, subjects.add(subject));
  logger.warn(message());
  if (subjects.size === maxWarnings) logger.warn('Further keys that have no column are not named.');
}

/** Warns once for each column. */
export function warnOfCase(table: Table, key: string, column: string): void {
  warnOnce(table, `case ${column}`, () => {
    const fact = `The key ${quote(key)} differs from the column ${quote(column)} only in case, so the column is NULL.`;
    return `${fact} Spell the column as the key is spelled.`;
  });
}

/** For a key that inferred columns lack. Warns once for each path, such as `order.note`. */
export function warnOfNewKey(table: Table, path: string): void {
  warnOnce(table, `new ${path}`, () => {
    const fact = `The key ${quote(path)} was not in the sample, so it has no column and its values are left out.`;
    return `${fact} Infer from a larger sample, or declare the columns.`;
  });
}

/**
 * The issue of a record that has keys, but none for a column. Undefined for other records.
 * `arrayKey` is one of the keys whose value is an array, as the rows are then likely to lie in it.
 */
export function noColumnsIssue(schema: RowType, keys: readonly string[], arrayKey?: string): Issue | undefined {
  const names = new Set(schema.fields.map(({ name }) => name));
  if (keys.length === 0 || names.size === 0 || keys.some((key) => names.has(key))) return undefined;
  const shown = keys.slice(0, keysShown).map((key) => quote(key));
  const more = keys.length > keysShown ? ' and more' : '';
  return {
    outcome: 'partial',
    code: 'no-columns',
    reason: `the record has none of the columns, so its row is all NULL. It has ${shown.join(', ')}${more}`,
    fix: fixFor(keys, arrayKey),
  };
}

function fixFor(keys: readonly string[], arrayKey: string | undefined): string {
  if (keys.includes('schema') && keys.includes('payload')) {
    return 'If this is the envelope of Kafka Connect, declare "payload" as a ROW of the columns.';
  }
  if (arrayKey === undefined) return 'Name the columns as the keys are named, or filter such records out.';
  return `If the rows are in ${quote(arrayKey)}, declare it as an ARRAY of ROW and unnest it.`;
}
