// Warnings for keys that leave columns NULL without being an error.
import { quote, type RowType } from '@rowcast/core';
import type { JsonContext } from '../options.js';
import type { Scanner } from '../scan/scanner.js';
import { kindAt, membersOf } from '../scan/walk.js';

/** By table, what has been warned of. Each file of a table has a reader of its own. */
const warned = new WeakMap<RowType, Set<string | undefined>>();
const keysShown = 5;

function warnOnce({ schema, logger }: JsonContext, column: string | undefined, message: string): void {
  const columns = warned.get(schema) ?? new Set();
  if (!columns.has(column)) logger.warn(message);
  warned.set(schema, columns.add(column));
}

export function warnOfCase(context: JsonContext, key: string, column: string): void {
  const fact = `The key ${quote(key)} differs from the column ${quote(column)} only in case, so the column is NULL.`;
  warnOnce(context, column, `${fact} Spell the column as the key is spelled.`);
}

/** Warns if the object at `at` has keys, but none for a column: its rows are then likely to lie deeper. */
export function warnIfUnrelated(context: JsonContext, scanner: Scanner, at: number): void {
  if (kindAt(scanner, at) !== 'object') return;
  const members = [...membersOf(scanner, at)];
  const names = new Set(context.schema.fields.map(({ name }) => name.toLowerCase()));
  if (members.length === 0 || names.size === 0 || members.some(([key]) => names.has(key.toLowerCase()))) return;
  const keys = members.slice(0, keysShown).map(([key]) => quote(key));
  const array = members.find(([, value]) => kindAt(scanner, value) === 'array');
  const fix = array ? ` If the rows are in ${quote(array[0])}, declare it as an ARRAY of ROW and unnest it.` : '';
  const fact = `The first record has none of the columns, so its row is all NULL. It has ${keys.join(', ')}`;
  warnOnce(context, undefined, `${fact}${members.length > keysShown ? ' and more' : ''}.${fix}`);
}
