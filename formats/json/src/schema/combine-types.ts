// Combines the types of the parts of a JSON Schema. One part may leave open what another says, so a fault is kept as
// a gap in the type, and is an error only if it is still there at the end.
import { fieldPath } from '@rowcast/codec';
import { type DataType, DefinitionError, type Field, printType, type RowType } from '@rowcast/core';

type Gap = DataType & {
  readonly fault: { path: string; complaint: string; fix?: string };
  /** A conflict stays one in a union, whereas a type that is merely missing gives way. */
  readonly isConflict: boolean;
};

export const nullType: DataType = { kind: 'NULL', nullable: true };
export const stringType: DataType = { kind: 'STRING', nullable: true };
/** Where a schema leaves an object's values open, STRING takes any of them. */
export const anyObject: DataType = { kind: 'MAP', nullable: true, key: stringType, value: stringType };

export function refuse(path: string, complaint: string, fix?: string): never {
  throw new DefinitionError({ reason: `'json-schema' ${complaint}`, column: path || undefined, fix });
}

export function gap(path: string, complaint: string, fix?: string, isConflict = false): Gap {
  return { ...nullType, fault: { path, complaint, fix }, isConflict };
}

const isGap = (type: DataType): type is Gap => 'fault' in type;

export function refuseGaps(type: DataType): void {
  if (isGap(type)) refuse(type.fault.path, type.fault.complaint, type.fault.fix);
  if (type.kind === 'ROW') for (const field of type.fields) refuseGaps(field.type);
  else if (type.kind === 'ARRAY') refuseGaps(type.element);
  else if (type.kind === 'MAP') refuseGaps(type.value);
}

function joinRows(rows: readonly RowType[], join: (types: DataType[], name: string) => DataType): RowType {
  const byName = new Map<string, DataType[]>();
  for (const { name, type } of rows.flatMap(({ fields }) => fields)) {
    if (!byName.get(name)?.push(type)) byName.set(name, [type]);
  }
  const fields = [...byName].map(([name, types]): Field => ({ name, type: join(types, name) }));
  return { kind: 'ROW', nullable: true, fields };
}

/** The one type that holds the values of all branches. Rows give a row with the fields of each. */
export function unite(branches: readonly DataType[], path: string): DataType {
  const gaps = branches.filter(isGap);
  const conflict = gaps.find(({ isConflict }) => isConflict);
  const given = branches.filter(({ kind }) => kind !== 'NULL');
  const types = given.some(({ kind }) => kind === 'ROW') ? given.filter((type) => type !== anyObject) : given;
  if (conflict || types.length <= 1) return conflict ?? types.at(0) ?? gaps.at(0) ?? nullType;
  if (types.every((type) => type.kind === 'ROW'))
    return joinRows(types, (each, name) => unite(each, fieldPath(path, name)));
  const elements = types.flatMap((type) => (type.kind === 'ARRAY' ? type.element : []));
  if (elements.length === types.length) return { kind: 'ARRAY', nullable: true, element: unite(elements, path) };
  const distinct = new Map(types.map((type) => [printType(type), type]));
  // Every integer is a number.
  if (distinct.has('DOUBLE')) distinct.delete('BIGINT');
  if (distinct.size === 1) return [...distinct.values()][0];
  const names = [...distinct.values()].map(({ kind }) => kind).join(' and ');
  const fix = "Give it the type 'string', which takes any JSON.";
  return gap(path, `has a union of ${names}, and a column has one type`, fix, true);
}

/** Pairs of kinds, the second of which is a special case of the first. */
const narrowings = new Set(['DOUBLE BIGINT', 'STRING DATE', 'STRING TIME', 'STRING TIMESTAMP', 'STRING BYTES']);

/** `type`, with the fields and types that only `more` gives. If `more` holds for every value, it may narrow too. */
export function complete(type: DataType, more: DataType, holdsAlways: boolean): DataType {
  if (isGap(type)) return type.isConflict && !holdsAlways ? type : more;
  if (type === anyObject && (more.kind === 'ROW' || more.kind === 'MAP')) return more;
  if (type.kind === 'ROW' && more.kind === 'ROW') {
    return joinRows([type, more], ([first, second]) => (second ? complete(first, second, holdsAlways) : first));
  }
  if (type.kind === 'ARRAY' && more.kind === 'ARRAY')
    return { ...type, element: complete(type.element, more.element, holdsAlways) };
  return holdsAlways && narrowings.has(`${type.kind} ${more.kind}`) ? more : type;
}
