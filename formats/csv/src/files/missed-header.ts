// A file that is read by position may have a header after all. Going on would fill the columns from the wrong fields,
// now or in a replay, so these fail the job and not one record.
import { DataError, type ErrorDetails, type RowType } from '@rowcast/core';
import { matchHeader } from '../read/layout.js';
import type { RecordReader } from '../read/record-reader.js';
import type { ScannedRecord } from '../read/scanner.js';

export const belowData: ErrorDetails = {
  reason: 'this record names the columns, but one above it could be data',
  fix: `Set 'header' to true if it is a header below a title, or to false if both are data.`,
};

/** Whether a line names columns between marks that the dialect does not know, as `id^qty` or `'id','qty'` does. */
export function namesInOtherDialect(line: string, schema: RowType): boolean {
  const named = (names: string[]): number => schema.fields.length - matchHeader(names, schema).missing.length;
  const words = line.trim().split(/\s+/);
  // Spaces count only if there is nothing else, as a title may well mention the columns.
  return named(line.split(/[^\p{L}\p{N}_ -]+/u)) >= 2 || (words.length >= 2 && named(words) === words.length);
}

/**
 * Throws for a record that names every column and cannot be a row. Far from the top of the file, a header in the
 * columns' own order changes nothing, and is left to be a bad record.
 */
export function refuseLateHeader(
  reader: RecordReader,
  bytes: Buffer,
  record: ScannedRecord,
  line: number,
  isNearTop: boolean,
): void {
  const { schema } = reader.context;
  if (record.count < schema.fields.length) return;
  const names = record.fields.map((field) => reader.scanner.text(bytes, field));
  if (!names.every((name) => typeof name === 'string')) return;
  const { missing, layout } = matchHeader(names, schema);
  if (missing.length > 0 || reader.fits(bytes, record)) return;
  if (isNearTop || layout.columns.some((column, field) => column !== field))
    throw new DataError({ ...belowData, place: { line } });
}
