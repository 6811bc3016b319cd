import { messageCharset } from '@rowcast/codec';
import type { Collector, Deserializer } from '@rowcast/core';
import { dialectOf } from '../dialect.js';
import type { CsvContext } from '../options.js';
import { Decoder } from './decoder.js';
import { layoutWithoutHeader } from './layout.js';
import { afterLineEnd, asBuffer, isLineEnd } from './lines.js';
import { RecordReader, type Reading } from './record-reader.js';
import type { ScannedRecord } from './scanner.js';

/** Reads each record of a message. There is no header, and nothing is detected or carried to the next message. */
export async function createDeserializer(context: CsvContext): Promise<Deserializer> {
  const charset = await messageCharset(context.options.charset);
  const layout = layoutWithoutHeader(context);
  const reader = new RecordReader(context, dialectOf(context.options), layout, 'message', charset.name);
  const decoder = new Decoder(reader);
  const { cursor } = decoder;
  const { budget } = reader;

  function deliver(reading: Reading, out: Collector): void {
    const error = decoder.deliver(reading, out);
    if (error) throw error;
  }

  /** Gives where the record ends. */
  function readInFull(bytes: Buffer, start: number, out: Collector): number {
    const record = reader.scanner.scan(bytes, start, bytes.length, true) as ScannedRecord;
    if (record.start === record.end) {
      // A lone line end is how a NULL in the only column is written, as an empty message gives no row.
      const isLoneNull = reader.layout.columns.length === 1 && start === 0 && afterLineEnd(bytes, 0) === bytes.length;
      if (isLoneNull || context.options['keep-empty-rows']) deliver(reader.readEmpty(bytes, record), out);
    } else if (record.count > 0 || record.fault) deliver(reader.readAndExplain(bytes, record), out);
    return record.end;
  }

  function deserialize(message: Uint8Array, out: Collector): void {
    const bytes = asBuffer(charset.toUtf8(message));
    const end = bytes.length;
    cursor.open(bytes, end);
    let at = end >= 3 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
    budget.startMessage();
    while (at < end) {
      const isBlank = isLineEnd(bytes[at]);
      const row = isBlank ? undefined : decoder.tryRecord(bytes, at, end);
      if (row === undefined) at = afterLineEnd(bytes, readInFull(bytes, at, out));
      else {
        at = afterLineEnd(bytes, cursor.at);
        out.collect(row);
      }
      const costsNothing = isBlank && !context.options['keep-empty-rows'];
      if (at < end && !costsNothing && !budget.keepRow()) return deliver({ failure: budget.failure }, out);
    }
  }

  return { deserialize };
}
