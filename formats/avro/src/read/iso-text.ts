import { isFailure, textReader } from '@rowcast/codec';
import { DataError, quote, type DataType } from '@rowcast/core';
import { fitsIsoText, type IsoText } from '../schema/logical.js';

/** Reads Debezium's text for a date, a time or a timestamp. Undefined if the column is of another kind. */
export function isoTextReader(logical: IsoText, column: DataType): ((text: string) => string) | undefined {
  if (!fitsIsoText(logical, column)) return undefined;
  // As with counts, a TIMESTAMP gets the clock in UTC.
  const isClock = column.kind === 'TIMESTAMP';
  const read = textReader(isClock ? { ...column, kind: 'TIMESTAMP_LTZ' } : column);
  return function readIsoText(text) {
    // Even a date ends in Z.
    const value = read(column.kind === 'DATE' && text.endsWith('Z') ? text.slice(0, -1) : text);
    if (!isFailure(value)) return isClock ? (value as string).slice(0, -1) : (value as string);
    throw new DataError({
      reason: `the ${logical.name} ${quote(text)} is not a value of ${column.kind}`,
      fix: 'To read the text itself, declare the column as STRING.',
    });
  };
}
