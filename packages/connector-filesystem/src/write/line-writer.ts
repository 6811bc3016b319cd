import { DataError, type FileWriter, type Serializer } from '@rowcast/core';
import { carriageReturn, isBlank, lineFeed, type LineRules } from '../lines.js';

function unwritable(what: string): DataError {
  return new DataError({
    reason: `the row is written as ${what}, which a file of one record a line would not give back`,
    fix: 'Leave the row out, or write a format with its own file layout, such as json or avro.',
  });
}

/** Writes one record a line, for a format that has no file writer of its own. */
export function lineWriter(serializer: Serializer, { isText, keepBlankLines }: LineRules): FileWriter {
  return {
    open: () => serializer.open?.(),
    serialize(row, kind) {
      const record = serializer.serialize(row, kind);
      if (record === null) throw unwritable('a null message');
      const hasReturn = isText ? record.includes(carriageReturn) : record.at(-1) === carriageReturn;
      if (hasReturn || record.includes(lineFeed)) throw unwritable('a message with a line end');
      if (!keepBlankLines && isBlank(record)) throw unwritable('a blank message');
      return record;
    },
    frame(records) {
      const lines = Buffer.allocUnsafe(records.reduce((length, record) => length + record.length + 1, 0));
      let at = 0;
      for (const record of records) {
        lines.set(record, at);
        at += record.length;
        lines[at++] = lineFeed;
      }
      return lines;
    },
    close: () => serializer.close?.(),
  };
}
