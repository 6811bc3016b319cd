// Flink ends each record of a raw file with a line feed. A number may hold that byte itself,
// so these records are found by their width.
import { PendingBytes } from '@rowcast/codec';
import {
  DataError,
  type Deserializer,
  type FileReader,
  type FileRecord,
  type FileWriter,
  type RecordCollector,
  type Serializer,
} from '@rowcast/core';

const LINE_FEED = 0x0a;
const lineEnd = Uint8Array.of(LINE_FEED);

export function fixedWidthReader(width: number, deserializer: Deserializer): FileReader {
  const pending = new PendingBytes();
  /** Where the current record starts in the pending bytes. */
  let start = 0;
  const record = (): Uint8Array => pending.bytes.subarray(start, start + width);

  function decode(out: RecordCollector): boolean {
    try {
      void deserializer.deserialize(record(), out);
    } catch (error) {
      return out.failRecord(error);
    }
    return out.endRecord();
  }

  const reader = {
    hasBacklog: false,
    read(chunk: Uint8Array, out: RecordCollector): void {
      pending.append(chunk);
      reader.hasBacklog = false;
      for (; start + width < pending.bytes.length && !reader.hasBacklog; start += width + 1) {
        if (pending.bytes[start + width] !== LINE_FEED) {
          throw new DataError({
            place: { byteOffset: pending.offset + start },
            reason: `no line feed follows this ${width}-byte value, so the next cannot be found`,
            fix: "Check the column's type. If the file is text, read it with csv, or as a STRING and CAST it.",
          });
        }
        if (!decode(out)) return;
        reader.hasBacklog = out.isFull === true;
      }
      pending.take(start);
      start = 0;
    },
    end(out: RecordCollector): void {
      if (pending.bytes.length > 0) decode(out);
    },
    currentRecord(): FileRecord {
      const bytes = new Uint8Array(record());
      return { bytes, byteOffset: pending.offset + start, byteLength: bytes.length };
    },
  };
  return reader;
}

export function fixedWidthWriter(serializer: Serializer, column: string): FileWriter {
  return {
    serialize(row) {
      const bytes = serializer.serialize(row);
      if (bytes) return bytes;
      throw new DataError({
        column,
        reason: 'a raw file cannot hold NULL',
        fix: 'Leave such rows out with WHERE, or give them a value with COALESCE.',
      });
    },
    frame: (records) => Buffer.concat(records.flatMap((record) => [record, lineEnd])),
  };
}
