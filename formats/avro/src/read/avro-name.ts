import type { AvroSchema } from '../schema/avro-type.js';
import { branchAt, varintEnd } from './primitives.js';

/**
 * The full name of the type of the binary record at `start`. If the schema is a union, that is the record's branch.
 * Undefined for a type that has no name. Throws a DataError if the record is broken.
 */
export function findAvroName(schema: AvroSchema, bytes: Uint8Array, start: number): string | undefined {
  const { root } = schema;
  const type =
    root.type === 'union'
      ? root.branches[branchAt(root.branches.length, bytes, start, varintEnd(bytes, start, bytes.length))]
      : root;
  return 'name' in type ? type.name : undefined;
}
