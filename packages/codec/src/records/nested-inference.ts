import { type DataType, type Field, limitError, type Limits } from '@rowcast/core';
import { type ScalarColumn, ScalarInference } from '../inference.js';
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
  membersOf(object: Node): Iterable<readonly [key: string, value: Node, ...unknown[]]>;
}

/** A scalar's type can be asked for only when every column has been fed, as dates share their order. */
type Later<T> = () => T;

const stringType: DataType = { kind: 'STRING', nullable: true };
/** With this many keys, of which an object has only a few, the keys are data rather than names. */
const keysOfAMap = 100;

/** The values of one column. Scalars are judged as they come, as a sample may hold millions. */
class Values<Node> {
  readonly kinds = new Set<NodeKind>();
  /** The objects and arrays. */
  readonly containers: Node[] = [];
  /** JSON writers spell a DOUBLE that has no number as a string, which is known for one only beside numbers. */
  private nonFiniteText: string | undefined = undefined;

  constructor(
    private readonly tree: ValueTree<Node>,
    private readonly column: ScalarColumn,
  ) {}

  add(node: Node): void {
    const kind = this.tree.kindOf(node);
    if (kind === 'null') return;
    this.kinds.add(kind);
    if (kind === 'boolean') this.column.addBoolean();
    else if (kind === 'number') this.column.addNumber(this.tree.textOf(node));
    else if (kind === 'string') this.addString(this.tree.textOf(node));
    else if (kind !== 'bytes') this.containers.push(node);
  }

  private addString(text: string): void {
    if (nonFinite.test(text)) this.nonFiniteText = text;
    else this.column.addString(text);
  }

  scalarType(): Later<DataType> {
    const { column, nonFiniteText } = this;
    if (nonFiniteText !== undefined) {
      if (this.kinds.has('number')) column.addNumber(nonFiniteText);
      else column.addString(nonFiniteText);
    }
    return () => column.type();
  }

  /** Only a STRING holds values of different shapes. Any dates among them then say nothing of the table's order. */
  mixedType(): Later<DataType> {
    this.column.addString('');
    return () => stringType;
  }
}

/** The keys of some objects. */
interface Keys {
  /** By key, the name of its column, in the order in which the keys first appear. */
  readonly columns: ReadonlyMap<string, string>;
  readonly memberCount: number;
}

/** Finds the columns, at any depth, that hold all the objects of a sample. */
export class NestedInference<Node> {
  private readonly scalars: ScalarInference;
  private readonly limits: Limits;
  private typeCount = 0;

  /** With `mergesCases`, keys that differ only in case are one column. */
  constructor(
    private readonly tree: ValueTree<Node>,
    context: ConversionContext & { readonly limits: Limits },
    private readonly mergesCases = false,
  ) {
    this.scalars = new ScalarInference(context);
    this.limits = context.limits;
  }

  /**
   * Also gives the format options that a table needs in order to read the objects as those columns. Throws a DataError
   * if the columns would pass `limit.schema-size`.
   */
  table(objects: readonly Node[]): { fields: Field[]; options: Record<string, string> } {
    const keys = this.keysOf(objects);
    if (!keys) throw limitError('schemaSize', this.limits);
    return { fields: this.fields(objects, keys)(), options: this.scalars.options() };
  }

  private newValues(): Values<Node> {
    if (++this.typeCount > this.limits.schemaSize) throw limitError('schemaSize', this.limits);
    return new Values(this.tree, this.scalars.column());
  }

  private type(values: Values<Node>): Later<DataType> {
    const { kinds, containers } = values;
    const hasMaps = kinds.delete('map');
    if (hasMaps) kinds.add('object');
    if (containers.length === 0 && !kinds.has('bytes')) return values.scalarType();
    if (kinds.size > 1) return values.mixedType();
    if (kinds.has('bytes')) return () => ({ kind: 'BYTES', nullable: true });
    return kinds.has('object') ? this.object(containers, hasMaps) : this.array(containers);
  }

  private array(arrays: Node[]): Later<DataType> {
    const elements = this.newValues();
    for (const array of arrays) this.tree.forEachElement(array, (node) => elements.add(node));
    arrays.length = 0;
    const element = this.type(elements);
    return () => ({ kind: 'ARRAY', nullable: true, element: element() });
  }

  private object(objects: Node[], hasMaps: boolean): Later<DataType> {
    const keys = hasMaps ? undefined : this.keysOf(objects);
    if (keys && areNames(keys, objects.length)) {
      const fields = this.fields(objects, keys);
      return () => ({ kind: 'ROW', nullable: true, fields: fields() });
    }
    const values = this.newValues();
    for (const object of objects) for (const [, node] of this.tree.membersOf(object)) values.add(node);
    objects.length = 0;
    const value = this.type(values);
    return () => ({ kind: 'MAP', nullable: true, key: stringType, value: value() });
  }

  private fields(objects: readonly Node[], { columns }: Keys): Later<Field[]> {
    const byName = new Map([...new Set(columns.values())].map((name) => [name, this.newValues()]));
    for (const object of objects) {
      for (const [key, node] of this.tree.membersOf(object)) byName.get(columns.get(key) as string)?.add(node);
    }
    const types = [...byName].map(([name, values]) => ({ name, type: this.type(values) }));
    return () => types.map(({ name, type }) => ({ name, type: type() }));
  }

  /** Undefined if there are more than a schema may hold. */
  private keysOf(objects: readonly Node[]): Keys | undefined {
    const columns = new Map<string, string>();
    let memberCount = 0;
    // Keys that differ only in case are different columns if some object has both.
    const distinct = new Set<string>();
    for (const object of objects) {
      const spellings = this.mergesCases ? new Map<string, string>() : undefined;
      for (const [key] of this.tree.membersOf(object)) {
        memberCount++;
        if (columns.set(key, key).size > this.limits.schemaSize) return undefined;
        if (!spellings) continue;
        const lowerCase = key.toLowerCase();
        if ((spellings.get(lowerCase) ?? key) !== key) distinct.add(lowerCase);
        spellings.set(lowerCase, key);
      }
    }
    if (this.mergesCases) nameByFirstSpelling(columns, distinct);
    return { columns, memberCount };
  }
}

function nameByFirstSpelling(columns: Map<string, string>, distinct: ReadonlySet<string>): void {
  const firstSpellings = new Map<string, string>();
  for (const key of columns.keys()) {
    const lowerCase = key.toLowerCase();
    const first = firstSpellings.get(lowerCase);
    if (first === undefined) firstSpellings.set(lowerCase, key);
    else if (!distinct.has(lowerCase)) columns.set(key, first);
  }
}

/** Whether the keys are the names of fields, rather than data. */
function areNames({ columns, memberCount }: Keys, objectCount: number): boolean {
  const count = new Set(columns.values()).size;
  const isSparse = count >= keysOfAMap && memberCount * 10 < count * objectCount;
  return count > 0 && !isSparse && !columns.has('');
}
