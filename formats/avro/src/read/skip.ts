import { limitError, type Limits } from '@rowcast/core';
import { minSize, type AvroSchema, type AvroType } from '../schema/avro-type.js';
import { AvroInput } from './input.js';

/** Steps over a value without building it. `depth` is its level in the record, which is itself at 1. */
export function skipValue(input: AvroInput, type: AvroType, depth: number): void {
  switch (type.type) {
    case 'union':
      return skipValue(input, type.branches[input.branch(type.branches.length)], depth);
    case 'string':
    case 'bytes':
      return void input.take(input.length());
    case 'int':
    case 'long':
    case 'enum':
      return input.varint();
    case 'record':
      // Empty records inside each other could cost any time at all, with no byte read.
      if (type.minSize === 0) return;
      checkDepth(input, depth);
      for (const field of type.fields) skipValue(input, field.type, depth + 1);
      return;
    case 'array':
    case 'map': {
      checkDepth(input, depth);
      const items = type.type === 'map' ? type.values : type.items;
      const itemSize = minSize(items) + (type.type === 'map' ? 1 : 0);
      for (let count; (count = input.count(itemSize)) > 0;) {
        for (; itemSize > 0 && count > 0; count--) {
          if (type.type === 'map') input.take(input.length());
          skipValue(input, items, depth + 1);
        }
      }
      return;
    }
    default:
      input.take(minSize(type));
  }
}

function checkDepth({ limits }: AvroInput, depth: number): void {
  if (depth > limits.nestingDepth) throw limitError('nestingDepth', limits);
}

/**
 * Only to find where records end, the limits are eased, so that one past them costs no record but itself. Stepping
 * over items takes no memory, and the stack has room for this many levels.
 */
const easedLimits = { collectionSize: Infinity, nestingDepth: 2000 } as Limits;

export function inputForSkipping(bytes: Uint8Array, start: number): AvroInput {
  return new AvroInput(bytes, start, easedLimits);
}

/** Where the binary record at `start` ends, or undefined if `bytes` end first. Throws a DataError if it is broken. */
export function findAvroEnd({ root }: AvroSchema, bytes: Uint8Array, start: number): number | undefined {
  const input = inputForSkipping(bytes, start);
  try {
    skipValue(input, root, 1);
    return input.position;
  } catch (error) {
    if (input.ranOut) return undefined;
    throw error;
  }
}
