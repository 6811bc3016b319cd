// Flink ends each record of a raw file with a line feed. A number may hold that byte itself,
// so these records are found by their width.
import {
  DataError,
  type Deserializer,
  type FileReader,
  type FileWriter,
  type RecordCollector,
  type Serializer,
} from '@rowcast/core';

const LINE_FEED = 0x0a;
const lineEnd = Uint8Array.of(LINE_FEED);

export function fixedWidthReader(width: number, deserializer: Deserializer): FileReader {
  const record = new Uint8Array(width);
  let filled = 0;
  let byteOffset = 0;

  function decode(out: RecordCollector): boolean {
    try {
      void deserializer.deserialize(record.subarray(0, filled), out);
    } catch (error) {
      return out.failRecord(error);
    }
    return out.endRecord();
  }

  return {
    read(chunk, out) {
      for (const byte of chunk) {
        if (filled < width) {
          record[filled++] = byte;
          continue;
        }
        if (byte !== LINE_FEED) {
          throw new DataError({
            place: { byteOffset },
            reason: `no line feed follows this ${width}-byte value, so the next cannot be found`,
            fix: "Check the column's type. If the file is text, read it with csv, or as a STRING and CAST it.",
          });
        }
        if (!decode(out)) return;
        byteOffset += width + 1;
        filled = 0;
      }
    },
    end(out) {
      if (filled > 0) decode(out);
    },
    currentRecord: () => ({ bytes: record.slice(0, filled), byteOffset, byteLength: filled }),
  };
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
