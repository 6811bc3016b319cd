import { textReader, type TextReader } from '@rowcast/codec';
import type { DataType, RowType } from '@rowcast/core';
import { entryTypesOf } from '../entry-types.js';
import type { JsonContext } from '../options.js';
import { FieldFinder } from './field-finder.js';

export interface ScalarPlan {
  readonly shape: 'scalar';
  readonly type: DataType;
  readonly fromText: TextReader;
}

export interface RowPlan {
  readonly shape: 'row';
  readonly type: RowType;
  readonly fields: readonly Plan[];
  readonly finder: FieldFinder;
}

export interface ArrayPlan {
  readonly shape: 'array';
  readonly type: DataType;
  readonly element: Plan;
}

export interface MapPlan {
  readonly shape: 'map';
  readonly type: DataType;
  readonly keyFromText: TextReader;
  readonly value: Plan;
}

/** A type with what reading it takes. The compiled reader and the careful one follow the same plan. */
export type Plan = ScalarPlan | RowPlan | ArrayPlan | MapPlan;

export interface TablePlan {
  readonly root: RowPlan;
  /** Every ROW's finder, in an order that depends on the schema alone. */
  readonly finders: readonly FieldFinder[];
}

export function planTable(context: JsonContext): TablePlan {
  const finders: FieldFinder[] = [];

  function plan(type: DataType, depth: number): Plan {
    switch (type.kind) {
      case 'ROW': {
        const names = type.fields.map((field) => field.name);
        const finder = new FieldFinder(names, depth + 1);
        finders.push(finder);
        return { shape: 'row', type, finder, fields: type.fields.map((field) => plan(field.type, depth + 1)) };
      }
      case 'ARRAY':
        return { shape: 'array', type, element: plan(type.element, depth + 1) };
      case 'MAP':
      case 'MULTISET': {
        const { key, value } = entryTypesOf(type);
        return { shape: 'map', type, keyFromText: textReader(key, context), value: plan(value, depth + 1) };
      }
      default:
        return { shape: 'scalar', type, fromText: textReader(type, context) };
    }
  }

  return { root: plan({ ...context.schema, nullable: false }, 0) as RowPlan, finders };
}
