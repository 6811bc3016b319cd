import {
  DataError,
  limitError,
  type FileReader,
  type FileRecord,
  type Limits,
  type RecordCollector,
} from '@rowcast/core';
import { findAvroEnd, type AvroDecoder } from '@rowcast/format-avro';
import type { Decoders } from './decoders.js';
import { frameHeaderSize, nextFrameAt, schemaIdAt } from './frame.js';
import { decodeFrame } from './messages.js';

/** An unfinished frame longer than this is looked at again only when it has doubled, which keeps the work linear. */
const longFrame = 64 * 1024;

/**
 * Reads frames that follow each other. Only its schema tells where a frame ends, so after one with a wrong magic byte,
 * an unknown id or a broken structure no other can be found.
 */
export class FrameFileReader implements FileReader {
  private chunks: Uint8Array[] = [];
  private size = 0;
  private wanted = 0;
  private bytes: Uint8Array = new Uint8Array();
  /** Where `bytes` start in the file, and the current frame in them. */
  private offset = 0;
  private start = 0;
  private frameEnd = 0;

  constructor(
    private readonly decoders: Decoders,
    private readonly limits: Limits,
  ) {}

  async read(chunk: Uint8Array, out: RecordCollector): Promise<void> {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size >= this.wanted) await this.run(out, false);
  }

  end(out: RecordCollector): Promise<void> {
    return this.run(out, true);
  }

  currentRecord(): FileRecord {
    const bytes = new Uint8Array(this.bytes.subarray(this.start, this.frameEnd));
    return { bytes, byteOffset: this.offset + this.start, byteLength: bytes.length };
  }

  private async run(out: RecordCollector, isAll: boolean): Promise<void> {
    const bytes = (this.bytes = Buffer.concat(this.chunks));
    const { recordSize } = this.limits;
    for (this.frameEnd = 0; (this.start = nextFrameAt(bytes, this.frameEnd)) < bytes.length;) {
      const { start } = this;
      let decoder: AvroDecoder | undefined;
      let end: number | undefined;
      try {
        if (bytes.length - start >= frameHeaderSize || bytes[start] !== 0) {
          const id = schemaIdAt(bytes, start);
          decoder = this.decoders.get(id) ?? (await this.decoders.load(id));
          end = findAvroEnd(decoder.writer, bytes.subarray(0, start + recordSize), start + frameHeaderSize);
        }
        if (end === undefined && bytes.length - start > recordSize) throw limitError('recordSize', this.limits);
      } catch (error) {
        throw error instanceof DataError ? this.lostFraming(error) : error;
      }
      if (end === undefined && !isAll) break;
      this.frameEnd = end ?? bytes.length;
      const isTaken = decoder && end !== undefined ? this.deliver(decoder, out) : out.failRecord(cutOff());
      if (!isTaken) return;
    }
    this.chunks = [bytes.subarray(this.start)];
    this.size = bytes.length - this.start;
    this.wanted = this.size > longFrame ? Math.min(2 * this.size, recordSize + 1) : 0;
    this.offset += this.start;
  }

  private deliver(decoder: AvroDecoder, out: RecordCollector): boolean {
    try {
      decodeFrame(decoder, this.bytes.subarray(this.start, this.frameEnd), out);
    } catch (error) {
      return out.failRecord(error);
    }
    return out.endRecord();
  }

  private lostFraming({ reason, fix }: DataError): DataError {
    const place = { byteOffset: this.offset + this.start };
    return new DataError({ reason: `${reason}, so the frames after this one cannot be found`, fix, place });
  }
}

function cutOff(): DataError {
  return new DataError({ reason: 'the frame is cut off: the file ends before it does' });
}
