import { limitError, type Limits } from '@rowcast/core';
import { minSize, type ArrayType, type AvroSchema, type AvroType, type MapType } from '../schema/avro-type.js';
import { AvroInput } from './input.js';
import { branchAt, fixedEnd, RanOut, sizedEnd, varintEnd } from './primitives.js';

/** Where the value at `start` ends, found without building it. `depth` is its level; the record's own is 1. */
export function valueEnd(input: AvroInput, start: number, type: AvroType, depth: number): number {
  const { bytes, end } = input;
  let at = start;
  const value =
    type.type === 'union'
      ? type.branches[branchAt(type.branches.length, bytes, at, (at = varintEnd(bytes, at, end)))]
      : type;
  switch (value.type) {
    case 'string':
    case 'bytes':
      return sizedEnd(bytes, at, end);
    case 'int':
    case 'long':
    case 'enum':
      return varintEnd(bytes, at, end);
    case 'record':
      // Empty records inside each other could cost any time at all, with no byte read.
      if (value.minSize === 0) return at;
      checkDepth(input, depth);
      for (const field of value.fields) at = valueEnd(input, at, field.type, depth + 1);
      return at;
    case 'array':
    case 'map':
      checkDepth(input, depth);
      return itemsEnd(input, at, value, depth + 1);
    default:
      return fixedEnd(minSize(value), at, end);
  }
}

function itemsEnd(input: AvroInput, start: number, type: ArrayType | MapType, depth: number): number {
  const items = type.type === 'map' ? type.values : type.items;
  const itemSize = minSize(items) + (type.type === 'map' ? 1 : 0);
  input.position = start;
  for (let count; (count = input.count(itemSize)) > 0;) {
    let at = input.position;
    for (; itemSize > 0 && count > 0; count--) {
      at = valueEnd(input, type.type === 'map' ? sizedEnd(input.bytes, at, input.end) : at, items, depth);
    }
    input.position = at;
  }
  return input.position;
}

function checkDepth({ limits }: AvroInput, depth: number): void {
  if (depth > limits.nestingDepth) throw limitError('nestingDepth', limits);
}

/**
 * Only to find where records end, the limits are eased, so that one past them costs no record but itself. Stepping
 * over items takes no memory, and the stack has room for this many levels.
 */
const easedLimits = { collectionSize: Infinity, nestingDepth: 2000 } as Limits;

/** Where `count` records that follow each other end. Throws a DataError if they are broken or cut off. */
export function recordsEnd(writer: AvroSchema, bytes: Uint8Array, start: number, count: number): number {
  const input = new AvroInput(bytes, start, easedLimits);
  let at = start;
  for (let left = count; left > 0; left--) at = valueEnd(input, at, writer.root, 1);
  return at;
}

/** Where the binary record at `start` ends, or undefined if `bytes` end first. Throws a DataError if it is broken. */
export function findAvroEnd(writer: AvroSchema, bytes: Uint8Array, start: number): number | undefined {
  try {
    return recordsEnd(writer, bytes, start, 1);
  } catch (error) {
    if (error instanceof RanOut) return undefined;
    throw error;
  }
}
