// The errors for a table and a schema that do not fit each other, in either direction.
import { DataError, printType, quote, type DataType, type Issue, type RowType } from '@rowcast/core';
import { describeType, holdsRows, recordType, type AvroType, type Branch, type RecordType } from './avro-type.js';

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

function listFields({ fields }: RecordType): string {
  const names = fields.slice(0, fieldsShown).map((field) => quote(field.name));
  return `Its fields: ${names.join(', ') || 'none'}${fields.length > fieldsShown ? ' and more' : ''}`;
}

/** For a record that is read although the table takes nothing from it. Undefined if it holds nothing. */
export function noColumnsIn(writer: Branch): Issue | undefined {
  if (writer.type === 'record' && writer.fields.length === 0) return undefined;
  const content = writer.type === 'record' ? `. ${listFields(writer)}` : '';
  return {
    outcome: 'partial',
    code: 'no-columns',
    reason: `the Avro ${describeType(writer)} has none of the columns${content}`,
    fix: 'Name the columns exactly as its fields are named. If they lie inside one field, declare that as a ROW.',
  };
}

export function noSuchField(record: RecordType, column: string): DataError {
  const fix = `${listFields(record)}.`;
  return new DataError({ reason: `the Avro record ${quote(record.name)} has no such field`, column, fix });
}

export function describeColumnType(type: DataType): string {
  return 'fields' in type || 'element' in type || 'key' in type ? type.kind : printType({ ...type, nullable: true });
}
