import type { FileReader, FileRecord, RecordCollector } from '@rowcast/core';
import { isDataError } from '../errors.js';
import { derivedSchema, givenSchemas, type AvroContext } from '../options.js';
import { AvroDecoder } from '../read/decoder.js';
import type { AvroSchema } from '../schema/avro-type.js';
import { parseAvroSchema } from '../schema/parse.js';
import { BlockReader } from './block.js';
import { decompressBlock, loadCodec, type BlockCodec } from './codecs.js';
import { Framer, type Frame } from './framer.js';

/** A chunk may decompress to millions of rows, so a batch ends after about this many bytes of records. */
const batchSize = 128 * 1024;
/** What a record adds to its batch beyond its bytes, of which it may have none. */
const recordOverhead = 16;

export async function createContainerReader(context: AvroContext): Promise<FileReader> {
  const { reader } = await givenSchemas(context);
  // Columns that no file could fit are refused now.
  const { misfit } = new AvroDecoder(reader ?? derivedSchema(context, false), reader, context);
  if (misfit) throw misfit;
  return new ContainerReader(reader, context);
}

class ContainerReader implements FileReader {
  hasBacklog = false;
  private readonly framer: Framer;
  /** Set by the header, which comes before any other frame. */
  private file!: { readonly codec: BlockCodec; readonly decoder: AvroDecoder };
  private block: BlockReader | undefined;
  private failed!: FileRecord;

  constructor(
    private readonly reader: AvroSchema | undefined,
    private readonly context: AvroContext,
  ) {
    this.framer = new Framer(context.limits);
  }

  read(chunk: Uint8Array, out: RecordCollector): Promise<void> {
    this.framer.append(chunk);
    return this.run(out, false);
  }

  end(out: RecordCollector): Promise<void> {
    return this.run(out, true);
  }

  currentRecord(): FileRecord {
    const formatOptions = { 'writer-schema': this.file.decoder.writer.text };
    return { ...(this.block?.currentRecord() ?? this.failed), formatOptions };
  }

  private async run(out: RecordCollector, isAll: boolean): Promise<void> {
    this.hasBacklog = false;
    for (let room = batchSize; room > 0;) {
      if (this.block && !this.block.isDone) {
        const left = readRecords(this.block, out, room);
        if (left === undefined) return;
        room = left;
      } else {
        this.block = undefined;
        const frame = this.framer.next(isAll);
        if (!frame || !(await this.enter(frame, out))) return;
      }
    }
    this.hasBacklog = true;
  }

  /** False if `out` has refused a record. */
  private async enter(frame: Frame, out: RecordCollector): Promise<boolean> {
    const { limits } = this.context;
    if (frame.kind === 'header') {
      const writer = await parseAvroSchema(frame.header.schema, limits);
      this.file = {
        codec: await loadCodec(frame.header.codec),
        decoder: new AvroDecoder(writer, this.reader, this.context),
      };
      return true;
    }
    this.failed = frame.place;
    if (frame.kind === 'damage') return out.failRecord(frame.error);
    try {
      const data = await decompressBlock(this.file.codec, frame.data, limits);
      this.block = new BlockReader(frame, data, this.file.decoder, limits);
      return true;
    } catch (error) {
      if (!isDataError(error)) throw error;
      return out.failRecord(error);
    }
  }
}

/** Gives the room that is left in the batch, or undefined if `out` has refused a record. */
function readRecords(block: BlockReader, out: RecordCollector, room: number): number | undefined {
  while (room > 0 && !block.isDone) {
    if (!block.next(out)) return undefined;
    if (out.isFull) return 0;
    room -= block.recordSize + recordOverhead;
  }
  return room;
}
