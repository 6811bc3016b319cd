// Taking ROW, ARRAY and MAP values apart, and building them.
import { joinCode, js, objectLiteral, variable } from '@rowcast/codec';
import { type DataType, type Field, type MapType, quote, rowType, suggest } from '@rowcast/core';
import type { Name } from '../syntax/ast.js';
import { errorAt, type Span } from '../syntax/span.js';
import { showType, withNullable } from '../values/types.js';
import { expectInteger, unify } from './cast.js';
import { asKeyOf, comparison } from './comparison.js';
import { fieldOfRow, type Frame, type NamedValue, type Value } from './value.js';

function fieldsOf({ type }: Value, at: Span | undefined): readonly Field[] {
  if (type.kind === 'ROW') return type.fields;
  const advice: Partial<Record<DataType['kind'], string>> = {
    ARRAY: 'Pick an element, as in a[1].x, or use UNNEST.',
    MAP: "Write m['key'].",
  };
  throw errorAt(at, { reason: `${showType(type)} has no fields`, fix: advice[type.kind] });
}

function read(frame: Frame, row: Value, field: Field): NamedValue {
  return { ...frame.strict(field.type, [row], (code) => fieldOfRow(code, field).code), name: field.name };
}

export function allFields(frame: Frame, row: Value, at?: Span): NamedValue[] {
  return fieldsOf(row, at).map((field) => ({ ...read(frame, row, field), at }));
}

export function field(frame: Frame, row: Value, { name, at }: Name): Value {
  const fields = fieldsOf(row, at);
  const found = fields.find((candidate) => candidate.name === name);
  if (found) return read(frame, row, found);
  throw errorAt(at, {
    reason: `unknown field ${quote(name)}`,
    fix: suggest(
      name,
      fields.map((each) => each.name),
      'Fields',
    ),
  });
}

function findValue(map: Map<unknown, unknown>, isWanted: (key: unknown) => unknown): unknown {
  for (const [key, value] of map) if (isWanted(key)) return value;
  return null;
}

function entry(frame: Frame, map: Value, type: MapType, index: Value): Value {
  const result = withNullable(type.value, true);
  const key = asKeyOf(type.key, index);
  if (key) return frame.strict(result, [map, key], (entries, wanted) => js`${entries}.get(${wanted}) ?? null`);
  // Other keys can be equal without being identical, as 1.5 and 1.50 are.
  return frame.using(index, (wanted) => {
    const candidate = variable('key');
    const isEqual = comparison(frame, '=', { type: type.key, code: candidate, isVariable: true }, wanted);
    return frame.strict(
      result,
      [map],
      (entries) => js`${findValue}(${entries}, (${candidate}) => ${isEqual.code}) ?? null`,
    );
  });
}

export function element(frame: Frame, collection: Value, index: Value, at: Span): Value {
  const { type } = collection;
  if (type.kind === 'MAP') return entry(frame, collection, type, index);
  if (type.kind !== 'ARRAY') {
    throw errorAt(at, {
      reason: `${showType(type)} cannot be indexed`,
      fix: type.kind === 'ROW' ? 'Write r.field.' : undefined,
    });
  }
  const known = expectInteger(index, 'an array index').constant?.value ?? 1;
  if (Number(known) < 1) throw errorAt(index.at, { reason: 'array indexes start at 1' });
  return frame.strict(
    withNullable(type.element, true),
    [collection, index],
    (array, position) => js`${array}[Number(${position}) - 1] ?? null`,
  );
}

export function arrayOf(items: readonly Value[]): Value {
  const { type, values } = unify(items, 'the elements of an ARRAY');
  return {
    type: { kind: 'ARRAY', nullable: false, element: type },
    code: js`[${joinCode(values.map(({ code }) => code))}]`,
  };
}

export function mapOf(items: readonly Value[], at: Span): Value {
  if (items.length % 2 === 1) {
    throw errorAt(at, {
      reason: 'MAP[…] takes keys and values in turn',
      fix: 'If you mean a column named map, put it in backticks.',
    });
  }
  const keys = unify(
    items.filter((_, index) => index % 2 === 0),
    'the keys of a MAP',
  );
  const values = unify(
    items.filter((_, index) => index % 2 === 1),
    'the values of a MAP',
  );
  const entries = keys.values.map((key, index) => js`[${key.code}, ${values.values[index].code}]`);
  return {
    type: { kind: 'MAP', nullable: false, key: keys.type, value: values.type },
    code: js`new Map([${joinCode(entries)}])`,
  };
}

/** Flink's name for a value that was given none. */
export const anonymous = (position: number): string => `EXPR$${position}`;

export function rowOf(fields: readonly NamedValue[]): Value {
  const type = rowType(fields.map(({ name, type: fieldType }) => ({ name, type: fieldType })));
  return { type, code: js`(${objectLiteral(fields.map(({ name, code }) => [name, code]))})` };
}
