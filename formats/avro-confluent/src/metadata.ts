import type { MetadataBinding, MetadataSpec, Row } from '@rowcast/core';
import { findAvroName, type AvroSchema } from '@rowcast/format-avro';
import { frameHeaderSize } from './frame.js';

export const confluentMetadata = {
  'schema-id': { type: 'INT NOT NULL', doc: "The id of the writer's schema." },
  'schema-name': {
    type: 'STRING',
    doc: "The full name of the writer's record, enum or fixed. In a union, that of the message's branch.",
  },
} as const satisfies Record<string, MetadataSpec>;

/** Gives a function that sets the table's metadata columns on the row of a frame. */
export function metadataSetter(
  bindings: readonly MetadataBinding[],
  id: number,
  writer: AvroSchema,
): (row: Row, frame: Uint8Array) => void {
  return (row, frame) => {
    for (const { column, key } of bindings) {
      const value = key === 'schema-id' ? id : (findAvroName(writer, frame, frameHeaderSize) ?? null);
      // Assigning to this name would set the row's prototype.
      if (column !== '__proto__') row[column] = value;
      else Object.defineProperty(row, column, { value, enumerable: true, writable: true, configurable: true });
    }
  };
}
