// What UNNEST and LATERAL TABLE share: a loop over the rows that one row gives.
import { type Code, js, variable } from '@rowcast/codec';
import { type DataType, limitError, type Limits } from '@rowcast/core';
import { allFields } from '../expressions/structures.js';
import type { NamedValue, Value } from '../expressions/value.js';
import { errorAt } from '../syntax/span.js';
import { intType, showType, withNullable } from '../values/types.js';
import type { Pipeline } from './pipeline.js';

/** The rows that one row gives, as a loop over `items` that sets `item` and `position`. */
export class Expansion {
  readonly item: Code;
  /** From 1. */
  readonly position: Code;

  /** In an `outer` join a row that gives none comes through once, with `item` and `position` as NULL. */
  constructor(
    private readonly pipeline: Pipeline,
    private readonly clause: string,
    private readonly items: Code,
    private readonly outer: boolean,
  ) {
    this.item = pipeline.frame.variable('item');
    this.position = pipeline.frame.variable('position');
  }

  itemAs(type: DataType): Value {
    return { type: withNullable(type, type.nullable || this.outer), code: this.item, isVariable: true };
  }

  fieldsAs(type: DataType): NamedValue[] {
    return allFields(this.pipeline.frame, this.itemAs(type));
  }

  /** The columns for a collection's element: a ROW's fields, a MAP's key and value, or else the element as `name`. */
  columnsFor(collection: DataType, name: string): NamedValue[] {
    if (collection.kind === 'MAP') {
      const part = (partName: string, type: DataType, index: number): NamedValue => ({
        name: partName,
        type: withNullable(type, type.nullable || this.outer),
        code: js`(${this.item}?.[${index}] ?? null)`,
      });
      return [part('KEY', collection.key, 0), part('VALUE', collection.value, 1)];
    }
    const { element } = collection as DataType & { element: DataType };
    return element.kind === 'ROW' ? this.fieldsAs(element) : [{ ...this.itemAs(element), name }];
  }

  ordinality(): NamedValue {
    return { name: 'ORDINALITY', type: withNullable(intType, this.outer), code: this.position, isVariable: true };
  }

  /** Adds the loop to the pipeline. Only items that meet `condition` count. */
  addLoop(condition?: Code): void {
    const { pipeline, clause, items, item, position, outer } = this;
    const [each, matched] = [variable('each'), variable('matched')];
    // A table function runs again whenever the loop asks for its next row.
    const enter = pipeline.enter({ clause });
    const filter = condition
      ? js`if (!${pipeline.during({ clause: 'ON' }, condition)}) {
          ${enter};
          continue;
        }`
      : js``;
    const take = js`${item} = ${each} ?? null;
      ${position}++;
      ${filter}`;
    const outerTake = js`if (${each} === ${end}) {
        if (${matched}) break;
        ${item} = ${position} = null;
      } else {
        ${take}
        ${matched} = true;
      }`;
    pipeline.addLoop(
      (rest) => js`${enter};
        ${position} = 0;
        ${outer ? js`let ${matched} = false;` : js``}
        for (const ${each} of ${outer ? js`${thenEnd}(${items})` : items}) {
          ${outer ? outerTake : take}
          ${rest}
          ${enter};
        }`,
    );
  }
}

/** Follows the last item of an outer join, so that the rest of the query is written out only once. */
const end = (): void => undefined;

function thenEnd(items: Iterable<unknown>): Iterable<unknown> {
  return Array.isArray(items) ? [...items, end] : lazilyThenEnd(items);
}

function* lazilyThenEnd(items: Iterable<unknown>): Iterable<unknown> {
  yield* items;
  yield end;
}

function multisetElements(limits: Limits): (counts: Map<unknown, number> | null) => unknown[] {
  return function repeatElements(counts) {
    const elements: unknown[] = [];
    for (const [element, count] of counts ?? []) {
      if (elements.length + count > limits.collectionSize) throw limitError('collectionSize', limits);
      for (let copy = 0; copy < count; copy++) elements.push(element);
    }
    return elements;
  };
}

export const isCollection = ({ kind }: DataType): boolean => kind === 'ARRAY' || kind === 'MAP' || kind === 'MULTISET';

export function unnest(pipeline: Pipeline, { type, code, at }: Value, outer: boolean): Expansion {
  if (!isCollection(type))
    throw errorAt(at, { reason: `UNNEST needs an ARRAY, a MAP or a MULTISET, but this is ${showType(type)}` });
  const items = type.kind === 'MULTISET' ? js`${multisetElements(pipeline.limits)}(${code})` : js`${code} ?? []`;
  return new Expansion(pipeline, 'UNNEST', items, outer);
}
