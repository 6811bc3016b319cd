import { type ConversionContext, ScalarInference } from '@rowcast/codec';
import type { DataType, Field } from '@rowcast/core';
import { textAt } from '../decode/scalars.js';
import type { Scanner } from '../scan/scanner.js';
import { forEachElement, kindAt, membersOf } from '../scan/walk.js';

/** A scalar's type can be asked for only when every column has been fed, as dates share their order. */
type Later<T> = () => T;

const stringType: DataType = { kind: 'STRING', nullable: true };
/** With this many keys, of which an object has only a few, the keys are data rather than names. */
const keysOfAMap = 100;
/** How JSON writers spell a DOUBLE that has no number. */
const nonFinite = /^(?:NaN|-?Infinity)$/;

/** Finds the type that holds all the values that start at some positions of a text. */
export class TypeInference {
  private readonly scalars: ScalarInference;

  constructor(
    private readonly text: Scanner,
    context: ConversionContext,
    private readonly mergesCases: boolean,
  ) {
    this.scalars = new ScalarInference(context);
  }

  table(objects: readonly number[]): { fields: Field[]; options: Record<string, string> } {
    return { fields: this.fields(this.membersByKey(objects))(), options: this.scalars.options() };
  }

  private type(all: readonly number[]): Later<DataType> {
    const values = all.filter((at) => kindAt(this.text, at) !== 'null');
    const kinds = new Set(values.map((at) => kindAt(this.text, at)));
    if (!kinds.has('object') && !kinds.has('array')) return this.scalar(values, kinds.has('number'));
    // Only a STRING holds values of different shapes.
    if (kinds.size > 1) return () => stringType;
    if (kinds.has('object')) return this.object(values);

    const elements: number[] = [];
    for (const array of values) forEachElement(this.text, array, (at) => elements.push(at));
    const element = this.type(elements);
    return () => ({ kind: 'ARRAY', nullable: true, element: element() });
  }

  private scalar(values: readonly number[], hasNumbers: boolean): Later<DataType> {
    const column = this.scalars.column();
    for (const at of values) {
      const kind = kindAt(this.text, at);
      const text = textAt(this.text, at, 0) as string;
      if (kind === 'boolean') column.addBoolean();
      else if (kind === 'number' || (hasNumbers && nonFinite.test(text))) column.addNumber(text);
      else column.addString(text);
    }
    return () => column.type();
  }

  private object(objects: readonly number[]): Later<DataType> {
    const members = this.membersByKey(objects);
    const values = [...members.values()].flat();
    const isSparse = members.size >= keysOfAMap && values.length * 10 < members.size * objects.length;
    if (members.size > 0 && !isSparse && !members.has('')) {
      const fields = this.fields(members);
      return () => ({ kind: 'ROW', nullable: true, fields: fields() });
    }
    const value = this.type(values);
    return () => ({ kind: 'MAP', nullable: true, key: stringType, value: value() });
  }

  private fields(members: ReadonlyMap<string, readonly number[]>): Later<Field[]> {
    const types = [...members].map(([name, values]) => ({ name, type: this.type(values) }));
    return () => types.map(({ name, type }) => ({ name, type: type() }));
  }

  /** In the order in which the keys first appear. */
  private membersByKey(objects: readonly number[]): Map<string, number[]> {
    const members = new Map<string, number[]>();
    // Keys that differ only in case are different columns if some object has both.
    const distinct = new Set<string>();
    for (const object of objects) {
      const seen = new Set<string>();
      for (const [key, at] of membersOf(this.text, object)) {
        append(members, key, at);
        if (this.mergesCases) (seen.has(key.toLowerCase()) ? distinct : seen).add(key.toLowerCase());
      }
    }
    if (!this.mergesCases) return members;

    const firstSpellings = new Map<string, string>();
    for (const [key, values] of members) {
      const lowerCase = key.toLowerCase();
      const first = firstSpellings.get(lowerCase);
      if (first === undefined || distinct.has(lowerCase)) {
        firstSpellings.set(lowerCase, key);
      } else {
        for (const at of values) append(members, first, at);
        members.delete(key);
      }
    }
    return members;
  }
}

function append(members: Map<string, number[]>, key: string, at: number): void {
  const values = members.get(key);
  if (values) values.push(at);
  else members.set(key, [at]);
}
