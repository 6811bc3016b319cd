import { forwardCollector } from '@rowcast/core';
import type { FileReader, MetadataBinding, RecordCollector, SourceBatch, SourceRecord } from '@rowcast/core';
import type { Content } from './content.js';
import type { InputFile } from './list-files.js';
import { describeFile, metadataAdder, type FileMetadata } from './metadata.js';
import { readError } from './read-error.js';

/** Makes the batches of one file: each hands a chunk to the file's reader. */
export class FileBatches {
  private readonly metadata: FileMetadata;

  constructor(
    private readonly file: InputFile,
    private readonly content: Content,
    private readonly reader: FileReader,
    private readonly bindings: readonly MetadataBinding[],
  ) {
    const known = describeFile(file.path, file.stats);
    this.metadata = Object.fromEntries(bindings.map(({ key }) => [key, known[key]]));
  }

  /** Stops without ending the file on an abort, when its last record may be cut short. */
  async *until(signal: AbortSignal): AsyncGenerator<SourceBatch> {
    const { reader } = this;
    for await (const chunk of this.content.chunks) {
      if (signal.aborted) return;
      if (chunk.length > 0) yield this.batch((out) => reader.read(chunk, out));
      while (reader.hasBacklog && !signal.aborted) yield this.batch((out) => reader.read(Buffer.alloc(0), out));
    }
    while (!signal.aborted) {
      yield this.batch((out) => reader.end(out));
      if (!reader.hasBacklog) return;
    }
  }

  private batch(read: (out: RecordCollector) => void | Promise<void>): SourceBatch {
    return {
      decode: async (out) => {
        try {
          await read(this.wrap(out));
        } catch (error) {
          throw readError(error, this.file.name);
        }
      },
      currentRecord: () => this.currentRecord(),
    };
  }

  private wrap(out: RecordCollector): RecordCollector {
    const { transcoder } = this.content;
    if (this.bindings.length === 0 && !transcoder) return out;
    const forwarded = forwardCollector(out, metadataAdder(this.bindings, this.metadata));
    if (transcoder)
      forwarded.failRecord = (error) =>
        out.failRecord(transcoder.blameCharset(error, this.reader.currentRecord().bytes));
    return forwarded;
  }

  private currentRecord(): SourceRecord {
    const { transcoder, skipped, foundCharset } = this.content;
    const { bytes, line, byteOffset, byteLength, formatOptions } = this.reader.currentRecord();
    // A reader counts the bytes of UTF-8, and in another charset those numbers would point at the wrong place.
    const range = transcoder ? undefined : { byteOffset: skipped + byteOffset, byteLength };
    return {
      source: { file: this.file.name, line, ...range },
      value: bytes && transcoder ? transcoder.restore(bytes, byteOffset) : bytes,
      valueOmitted: bytes === null || undefined,
      metadata: this.bindings.length > 0 ? this.metadata : undefined,
      formatOptions: foundCharset ? { ...formatOptions, charset: foundCharset } : formatOptions,
    };
  }
}
