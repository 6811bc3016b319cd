import { type DataType, type FormatRegistry, type Row, type RowType, rowType } from '@rowcast/core';
import { childTypes, physicalColumns, resolveTable } from '@rowcast/core/internal';
import { createSink, type JobSink } from '@rowcast/runtime/internal';
import { jsonPrinter } from './json-text.js';
import { encodingWith } from './kind-column.js';

const options = {
  connector: 'filesystem',
  path: '-',
  'format.type': 'csv',
  'format.header': true,
  'format.escape-formulas': true,
};

/** One CSV field holds a value, or an array or row of values. Anything deeper is printed as JSON text. */
function fitsInField(type: DataType): boolean {
  if (type.kind === 'MAP' || type.kind === 'MULTISET') return false;
  return childTypes(type).every((child) => childTypes(child).length === 0);
}

export async function csvSink({ fields }: RowType, registry: FormatRegistry): Promise<JobSink<unknown>> {
  const deep = fields
    .filter(({ type }) => !fitsInField(type))
    .map(({ name, type }) => ({ name, print: jsonPrinter(type) }));
  const flat = fields.map(({ name, type }) => ({
    name,
    type: fitsInField(type) ? type : ({ kind: 'STRING', nullable: true } as const),
  }));
  const table = await resolveTable(registry, {
    name: '--output csv',
    columns: physicalColumns(rowType(flat)),
    options,
  });
  const sink = await createSink(table, { bounded: true, shared: new Map() });
  if (deep.length === 0) return sink;
  const flatten = (row: Row): Row => ({
    ...row,
    ...Object.fromEntries(deep.map(({ name, print }) => [name, row[name] == null ? null : print(row[name])])),
  });
  return encodingWith(sink, (row) => sink.encode(flatten(row)));
}
