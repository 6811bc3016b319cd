// The errors for a table and a schema that do not fit each other, in either direction.
import { DataError, printType, quote, type DataType, type RowType } from '@rowcast/core';
import { describeType, holdsRows, recordType, type AvroType, type RecordType } from './avro-type.js';

const fieldsShown = 30;

/** A schema that is no record holds the table's one column. A record with that one field has the same bytes. */
export function asRows(root: AvroType, columns: RowType): AvroType {
  if (holdsRows(root)) return root;
  if (columns.fields.length === 1)
    return recordType('record', [{ name: columns.fields[0].name, aliases: [], type: root }]);
  throw new DataError({
    reason: `the Avro ${describeType(root)} is not a record`,
    fix: 'Declare exactly one column for it.',
  });
}

export function noSuchField(record: RecordType, column: string): DataError {
  const names = record.fields.slice(0, fieldsShown).map((field) => quote(field.name));
  const fix = `Its fields: ${names.join(', ') || 'none'}${record.fields.length > fieldsShown ? ' and more' : ''}.`;
  return new DataError({ reason: `the Avro record ${quote(record.name)} has no such field`, column, fix });
}

export function describeColumnType(type: DataType): string {
  return 'fields' in type || 'element' in type || 'key' in type ? type.kind : printType({ ...type, nullable: true });
}
