import {
  classifyError,
  DataError,
  type Deserializer,
  errorDetails,
  type FileReader,
  type FileRecord,
  type FileWriter,
  type Limits,
  type RecordCollector,
  type Serializer,
} from '@rowcast/core';
import { documents } from './documents.js';
import type { Cut, Layout, RecordCutter } from './layout.js';
import { lengthPrefixed, type RecordLength, selfDelimited } from './sized.js';

/**
 * How records lie in a file. With `length-prefix` each follows its length as a varint. With `documents` each follows a
 * line of `---`, which the first may lack. With a function they follow each other, and it says where one ends.
 */
export type Framing = 'length-prefix' | 'documents' | RecordLength;

export function layoutOf(framing: Framing): Layout {
  if (typeof framing === 'function') return selfDelimited(framing);
  if (framing === 'length-prefix') return lengthPrefixed;
  if (framing === 'documents') return documents;
  throw new TypeError(`${String(framing)} is no framing; give 'length-prefix', 'documents' or a function`);
}

export function framedReader(framing: Framing, deserializer: Deserializer, limits: Limits): FileReader {
  return new FramedReader(layoutOf(framing), deserializer, limits);
}

export function framedWriter(framing: Framing, serializer: Serializer): FileWriter {
  const layout = layoutOf(framing);
  return {
    open: () => serializer.open?.(),
    serialize(row, kind) {
      const record = serializer.serialize(row, kind);
      if (record === null) throw new DataError({ reason: 'the row is written as a null message, which no file holds' });
      return layout.fit(record);
    },
    frame: (records) => Buffer.concat(records.flatMap((record) => [layout.prefix(record), record])),
    close: () => serializer.close?.(),
  };
}

class FramedReader implements FileReader {
  hasBacklog = false;
  private readonly cutter: RecordCutter;
  private record: Cut = { bytes: null, byteOffset: 0, byteLength: 0 };
  private hasReadOne = false;

  constructor(
    private readonly layout: Layout,
    private readonly deserializer: Deserializer,
    limits: Limits,
  ) {
    this.cutter = layout.cutter(limits);
  }

  read(chunk: Uint8Array, out: RecordCollector): void | Promise<void> {
    this.cutter.append(chunk);
    return this.readRecords(out, false);
  }

  end(out: RecordCollector): void | Promise<void> {
    return this.readRecords(out, true);
  }

  currentRecord(): FileRecord {
    const { bytes, line, byteOffset, byteLength } = this.record;
    return { bytes, line, byteOffset, byteLength };
  }

  close(): void | Promise<void> {
    return this.deserializer.close?.();
  }

  private readRecords(out: RecordCollector, isEnd: boolean): void | Promise<void> {
    this.hasBacklog = false;
    const goesOn = (taken: boolean): boolean => taken && !(this.hasBacklog = out.isFull === true);
    for (let record = this.cutter.next(isEnd); record; record = this.cutter.next(isEnd)) {
      const taken = this.readRecord((this.record = record), out);
      if (typeof taken !== 'boolean')
        return taken.then((was) => (goesOn(was) ? this.readRecords(out, isEnd) : undefined));
      if (!goesOn(taken)) return;
    }
  }

  /** Says whether `out` took the record. */
  private readRecord({ bytes, fault }: Cut, out: RecordCollector): boolean | Promise<boolean> {
    if (fault || !bytes) return out.failRecord(fault);
    let waiting: void | Promise<void>;
    try {
      waiting = this.deserializer.deserialize(bytes, out);
    } catch (error) {
      return out.failRecord(this.withHint(error));
    }
    if (waiting instanceof Promise)
      return waiting.then(
        () => out.endRecord(),
        (error) => out.failRecord(error),
      );
    this.hasReadOne = true;
    return out.endRecord();
  }

  /** While no record has been read, the likeliest cause is a file that lies in another way. */
  private withHint(error: unknown): unknown {
    const details = errorDetails(error);
    if (this.hasReadOne || !this.layout.hint || classifyError(error) !== 'data' || details.column) return error;
    return new DataError({ ...details, fix: details.fix ?? this.layout.hint });
  }
}
