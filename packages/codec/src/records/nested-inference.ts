import type { DataType, Field } from '@rowcast/core';
import { ScalarInference } from '../inference.js';
import type { ConversionContext } from '../options.js';
import { nonFinite } from '../read/inferable.js';

/** A `map` is an object whose keys are known to be data rather than names. */
export type NodeKind = 'null' | 'boolean' | 'number' | 'string' | 'bytes' | 'array' | 'object' | 'map';

/** How to look into a format's values. A node is whatever stands for one, such as its position in a text. */
export interface ValueTree<Node> {
  kindOf(node: Node): NodeKind;
  /** The content of a string, or the digits of a number. */
  textOf(node: Node): string;
  forEachElement(array: Node, visit: (element: Node) => void): void;
  /** Each key once. */
  membersOf(object: Node): Iterable<readonly [key: string, value: Node]>;
}

/** A scalar's type can be asked for only when every column has been fed, as dates share their order. */
type Later<T> = () => T;

const stringType: DataType = { kind: 'STRING', nullable: true };
/** With this many keys, of which an object has only a few, the keys are data rather than names. */
const keysOfAMap = 100;

/** Finds the columns, at any depth, that hold all the objects of a sample. */
export class NestedInference<Node> {
  private readonly scalars: ScalarInference;

  /** With `mergesCases`, keys that differ only in case are one column. */
  constructor(
    private readonly tree: ValueTree<Node>,
    context: ConversionContext,
    private readonly mergesCases = false,
  ) {
    this.scalars = new ScalarInference(context);
  }

  /** Also gives the format options that a table needs in order to read the objects as those columns. */
  table(objects: readonly Node[]): { fields: Field[]; options: Record<string, string> } {
    return { fields: this.fields(this.membersByKey(objects))(), options: this.scalars.options() };
  }

  private type(all: readonly Node[]): Later<DataType> {
    const { tree } = this;
    const values = all.filter((node) => tree.kindOf(node) !== 'null');
    const kinds = new Set(values.map((node) => tree.kindOf(node)));
    const hasMaps = kinds.delete('map');
    if (hasMaps) kinds.add('object');
    if (!kinds.has('object') && !kinds.has('array') && !kinds.has('bytes')) {
      return this.scalar(values, kinds.has('number'));
    }
    // Only a STRING holds values of different shapes.
    if (kinds.size > 1) return () => stringType;
    if (kinds.has('bytes')) return () => ({ kind: 'BYTES', nullable: true });
    if (kinds.has('object')) return this.object(values, hasMaps);

    const elements: Node[] = [];
    for (const array of values) tree.forEachElement(array, (node) => elements.push(node));
    const element = this.type(elements);
    return () => ({ kind: 'ARRAY', nullable: true, element: element() });
  }

  private scalar(values: readonly Node[], hasNumbers: boolean): Later<DataType> {
    const column = this.scalars.column();
    for (const node of values) {
      const kind = this.tree.kindOf(node);
      const text = this.tree.textOf(node);
      if (kind === 'boolean') column.addBoolean();
      // JSON writers spell a DOUBLE that has no number as a string.
      else if (kind === 'number' || (hasNumbers && nonFinite.test(text))) column.addNumber(text);
      else column.addString(text);
    }
    return () => column.type();
  }

  private object(objects: readonly Node[], hasMaps: boolean): Later<DataType> {
    const members = this.membersByKey(objects);
    const values = [...members.values()].flatMap((nodes) => nodes);
    const isSparse = members.size >= keysOfAMap && values.length * 10 < members.size * objects.length;
    if (members.size > 0 && !hasMaps && !isSparse && !members.has('')) {
      const fields = this.fields(members);
      return () => ({ kind: 'ROW', nullable: true, fields: fields() });
    }
    const value = this.type(values);
    return () => ({ kind: 'MAP', nullable: true, key: stringType, value: value() });
  }

  private fields(members: ReadonlyMap<string, readonly Node[]>): Later<Field[]> {
    const types = [...members].map(([name, values]) => ({ name, type: this.type(values) }));
    return () => types.map(({ name, type }) => ({ name, type: type() }));
  }

  /** In the order in which the keys first appear. */
  private membersByKey(objects: readonly Node[]): Map<string, Node[]> {
    const members = new Map<string, Node[]>();
    // Keys that differ only in case are different columns if some object has both.
    const distinct = new Set<string>();
    for (const object of objects) {
      const seen = new Set<string>();
      for (const [key, node] of this.tree.membersOf(object)) {
        append(members, key, node);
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
        for (const node of values) append(members, first, node);
        members.delete(key);
      }
    }
    return members;
  }
}

function append<Node>(members: Map<string, Node[]>, key: string, node: Node): void {
  const values = members.get(key);
  if (values) values.push(node);
  else members.set(key, [node]);
}
