// Rebuilds an ARRAY, a MAP or a ROW with a function applied to each part, and names the part that fails.
import { elementPath, entryPath, withinColumn } from '@rowcast/codec';
import { DataError, type Row } from '@rowcast/core';
import { fieldOf } from './text.js';

/** Takes NULL too. Throws a DataError for a value that it cannot convert. */
export type Conversion = (value: unknown) => unknown;

export function eachElement(convert: Conversion): (array: readonly unknown[]) => unknown[] {
  return (array) =>
    Array.from(array, (element, index) => {
      try {
        return convert(element ?? null);
      } catch (error) {
        throw withinColumn(error, elementPath('', index));
      }
    });
}

export function eachEntry(
  convertKey: Conversion,
  convertValue: Conversion,
): (map: Map<unknown, unknown>) => Map<unknown, unknown> {
  return (map) => {
    const converted = new Map<unknown, unknown>();
    for (const [key, value] of map) {
      try {
        const newKey = convertKey(key);
        if (converted.has(newKey)) throw new DataError({ reason: 'two keys have become the same' });
        converted.set(newKey, convertValue(value ?? null));
      } catch (error) {
        throw withinColumn(error, entryPath('', key));
      }
    }
    return converted;
  };
}

export interface FieldConversion {
  readonly from: string;
  readonly to: string;
  readonly convert: Conversion;
}

export function eachField(fields: readonly FieldConversion[]): (row: Row) => Row {
  return (row) => {
    const converted: Row = {};
    for (const { from, to, convert } of fields) {
      try {
        const value = convert(fieldOf(row, from));
        if (to !== '__proto__') converted[to] = value;
        else Object.defineProperty(converted, to, { value, enumerable: true, writable: true, configurable: true });
      } catch (error) {
        throw withinColumn(error, to);
      }
    }
    return converted;
  };
}
