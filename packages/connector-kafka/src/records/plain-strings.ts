import { DataError } from '@rowcast/core';
import type { RecordDeserializer, RecordSerializer } from './types.js';

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function decodeText(bytes: Uint8Array, column: 'key' | 'value'): string {
  try {
    return utf8.decode(bytes);
  } catch (cause) {
    throw new DataError({ column, reason: 'the bytes are not UTF-8', cause });
  }
}

/** Reads and writes each record's value as UTF-8 text. A tombstone gives nothing. */
export const plainStrings: RecordDeserializer<string> & RecordSerializer<string> = {
  deserialize({ value }, out) {
    if (value !== null) out.collect(decodeText(value, 'value'));
  },
  serialize: (value) => ({ value }),
};
