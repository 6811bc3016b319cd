import { types } from 'node:util';
import { DataError, type FactoryContext, type InferredSchema, limitError, rowType, type Sample } from '@rowcast/core';
import { isFailure } from '../failure.js';
import { NestedInference, type ValueTree } from '../records/nested-inference.js';
import type { RecordOptions } from '../records/record-options.js';
import { looksRounded, scalarText, stringOf } from './exact-text.js';
import type { Layout } from './framing/layout.js';
import { type Library, nothing } from './library.js';
import { entriesOf, Numeral, type Simple, simplify } from './library-values.js';
import { notAnObject } from './plain-value-reader.js';
import { RecordBudget } from './record-budget.js';

/** An object or a Map of the sample. A Map with a key that is no string holds data, and no fields. */
class Branch {
  readonly members = new Map<string, Node>();
  isMap = false;
}

type Node = Simple | Branch;

/** What a value of the sample counts for, as its copy takes memory whatever its type turns out to be. */
const costs = { scalar: 3, array: 8, object: 32 };

const tree: ValueTree<Node> = {
  kindOf(node) {
    if (node instanceof Branch) return node.isMap ? 'map' : 'object';
    if (typeof node === 'number' || typeof node === 'bigint' || node instanceof Numeral) return 'number';
    if (typeof node === 'boolean') return 'boolean';
    return node === null ? 'null' : Array.isArray(node) ? 'array' : types.isUint8Array(node) ? 'bytes' : 'string';
  },
  textOf(node) {
    // With an exponent, these are not taken for integers, which they could not be read as.
    const isDouble = typeof node === 'number' && (!Number.isSafeInteger(node) || Object.is(node, -0));
    return isDouble ? node.toExponential() : (scalarText(node as Simple) ?? '');
  },
  forEachElement: (array, visit) => (array as Node[]).forEach((element) => visit(element)),
  membersOf: (object) => (object as Branch).members,
};

/** `layout` is undefined for one record a line. */
export function inferColumns(
  sample: Sample,
  library: Library,
  layout: Layout | undefined,
  context: FactoryContext<RecordOptions>,
): InferredSchema {
  const objects = new SampleObjects(context);
  for (const record of recordsOf(sample, layout, context)) {
    objects.add(() => {
      if (record instanceof DataError) throw record;
      return library.decode(record);
    });
    if (objects.isFull) break;
  }
  const isWhole = sample.kind === 'messages' || sample.files.every(({ complete }) => complete);
  if (isWhole && objects.all.length === 0 && !objects.firstFault) return { schema: rowType([]) };
  const { fields, options } = new NestedInference(tree, context).table(objects.all);
  const { firstFault, rounded } = objects;
  if (fields.length === 0) {
    throw new DataError({
      reason: `the sample holds no whole object with a key${firstFault ? `: ${firstFault.reason}` : ''}`,
      fix: firstFault?.fix ?? (sample.kind === 'files' ? layout?.hint : undefined) ?? 'Declare the columns.',
    });
  }
  const { logger } = context;
  if (firstFault) logger.warn(`The schema leaves out the sample's bad records. The first: ${firstFault.message}`);
  if (rounded !== undefined) {
    logger.warn(`The library gave ${rounded} as a floating-point number, whose last digits may have been rounded.`);
  }
  if (!objects.isFull) return { schema: rowType(fields), options };
  logger.warn(`The schema is that of the first ${objects.all.length} rows, as the sample holds too many values.`);
  return { schema: rowType(fields), options: { ...options, 'inferred-columns': 'true' } };
}

function* recordsOf(
  sample: Sample,
  layout: Layout | undefined,
  { limits }: FactoryContext<unknown>,
): Generator<Uint8Array | DataError> {
  if (sample.kind === 'messages') return yield* sample.messages;
  for (const { bytes, complete } of sample.files) {
    if (!layout) {
      const lines = Buffer.from(bytes)
        .toString('latin1')
        .split(/[\r\n]/);
      for (const line of complete ? lines : lines.slice(0, -1)) {
        yield line.length > limits.recordSize ? limitError('recordSize', limits) : Buffer.from(line, 'latin1');
      }
      continue;
    }
    const cutter = layout.cutter(limits);
    cutter.append(bytes);
    try {
      for (let cut = cutter.next(complete); cut; cut = cutter.next(complete)) yield cut.fault ?? cut.bytes!;
    } catch (error) {
      yield error as DataError;
    }
  }
}

/** Copies a sample's objects, within the limits. The whole sample gets the budget of one record. */
class SampleObjects {
  readonly all: Node[] = [];
  firstFault: DataError | undefined;
  rounded: number | undefined;
  private readonly record: RecordBudget;
  private room: number;
  private cost = 0;

  constructor({ limits }: FactoryContext<unknown>) {
    this.record = new RecordBudget(limits);
    this.room = limits.recordValues ?? Infinity;
  }

  get isFull(): boolean {
    return this.room < 0;
  }

  add(decode: () => unknown): void {
    this.record.reset();
    this.cost = 0;
    try {
      const decoded = decode();
      if (decoded === nothing) return;
      const value = simplify(decoded);
      const objects: Node[] = [];
      for (const object of Array.isArray(value) ? value : [decoded]) {
        const node = this.copy(object, 0);
        if (!(node instanceof Branch)) throw notAnObject(node);
        objects.push(node);
      }
      for (const object of objects) this.all.push(object);
      this.room -= this.cost;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.firstFault ??= error;
    }
  }

  private copy(given: unknown, depth: number): Node {
    const value = simplify(given);
    const entries = entriesOf(value);
    const cost = entries ? costs.object : Array.isArray(value) ? costs.array : costs.scalar;
    this.record.spend(cost);
    this.cost += cost;
    if (typeof value === 'number' && looksRounded(value) && Math.abs(value) < 2 ** 64) this.rounded ??= value;
    if (!entries && !Array.isArray(value)) return value;
    this.record.enter(depth);
    if (!entries) return Array.from(value as unknown[], (element) => this.copy(element, depth + 1));
    const branch = new Branch();
    for (const [key, member] of entries) {
      const name = typeof key === 'string' ? key : stringOf(simplify(key), depth + 1, this.record);
      branch.isMap ||= typeof key !== 'string';
      if (!isFailure(name)) branch.members.set(name, this.copy(member, depth + 1));
    }
    return branch;
  }
}
