import { classifyError, DataError, errorDetails, quote } from '@rowcast/core';

/** `order.total`. The parent of a table's own column is the empty string. */
export function fieldPath(parent: string, name: string): string {
  return parent === '' ? name : `${parent}.${name}`;
}

/** `items[1]` for index 0: paths count from 1, as SQL does. */
export function elementPath(parent: string, index: number): string {
  return `${parent}[${index + 1}]`;
}

/** `prices['EUR']`. */
export function entryPath(parent: string, key: unknown): string {
  return `${parent}[${typeof key === 'string' ? `'${quote(key).replace(/^"|"(?=…?$)/g, '')}'` : String(key)}]`;
}

/**
 * Puts `path` before the column of a data error, and gives any other error as it is. Catching and throwing again with
 * this at each level spares the path's cost for good values.
 */
export function withinColumn(error: unknown, path: string): unknown {
  if (classifyError(error) !== 'data') return error;
  const details = errorDetails(error);
  const inner = details.column;
  const column = inner === undefined ? path : inner.startsWith('[') ? path + inner : fieldPath(path, inner);
  return new DataError({ ...details, column });
}
