// SQL has no type for Avro's `duration`, so it is read and written as a ROW of its three counts.
import { DataError, rowType, type Field, type RowType } from '@rowcast/core';

/** In the order of the bytes. Each is an unsigned little-endian number of 32 bits. */
const parts = ['months', 'days', 'milliseconds'];
export const durationPartSize = 4;
export const durationSize = parts.length * durationPartSize;

export const durationRow: RowType = rowType(parts.map((name) => ({ name, type: { kind: 'BIGINT', nullable: false } })));

/** `durationRow`, as a user declares it. */
export const durationColumn = 'ROW<`months` BIGINT, `days` BIGINT, `milliseconds` BIGINT>';

/** The field of `row` for each part that has one. Throws a DataError for a field that is no part. */
export function durationFields(row: RowType): (Field | undefined)[] {
  const integerKinds = ['TINYINT', 'SMALLINT', 'INT', 'BIGINT'];
  const stray = row.fields.find(({ name, type }) => !parts.includes(name) || !integerKinds.includes(type.kind));
  if (!stray) return parts.map((part) => row.fields.find(({ name }) => name === part));
  throw new DataError({
    reason: 'an Avro duration holds only the whole numbers months, days and milliseconds',
    column: stray.name,
    fix: `Declare the column as ${durationColumn}.`,
  });
}
