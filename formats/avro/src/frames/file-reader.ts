import { PendingBytes } from '@rowcast/codec';
import {
  DataError,
  limitError,
  type Collector,
  type FileReader,
  type FileRecord,
  type Limits,
  type RecordCollector,
} from '@rowcast/core';
import { isDataError } from '../errors.js';
import { findAvroEnd } from '../read/skip.js';
import type { AvroSchema } from '../schema/avro-type.js';

/** Reads the frames of one schema. */
export interface AvroFrameDecoder {
  readonly writer: AvroSchema;
  /** As in a `FileRecord`. */
  readonly formatOptions?: Readonly<Record<string, string>>;
  /** Takes a whole frame, with its header. */
  decode(frame: Uint8Array, out: Collector): void;
}

/** A way to put a header, which tells the schema, before each binary record. */
export interface AvroFraming {
  /** The first byte of every frame. It must not be a line feed. */
  readonly magic: number;
  readonly headerSize: number;
  /** For the frame at `start`. Throws a DataError if the header is wrong. */
  decoderAt(bytes: Uint8Array, start: number): AvroFrameDecoder | Promise<AvroFrameDecoder>;
}

/**
 * Reads a file of frames that follow each other. Only its schema tells where a frame ends, so after one with a wrong
 * header or a broken structure no other can be found.
 */
export function createAvroFrameReader(framing: AvroFraming, limits: Limits): FileReader {
  return new FrameReader(framing, limits);
}

/** In a file, Flink and the console tools put a line feed after each frame. */
export function nextAvroFrame(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] === 0x0a) at++;
  return at;
}

/** An unfinished frame longer than this is looked at again only when it has doubled, which keeps the work linear. */
const longFrame = 64 * 1024;

class FrameReader implements FileReader {
  hasBacklog = false;
  private readonly pending = new PendingBytes();
  private wanted = 0;
  /** Where the current frame lies in the pending bytes, and what reads it. */
  private start = 0;
  private frameEnd = 0;
  private decoder: AvroFrameDecoder | undefined;

  constructor(
    private readonly framing: AvroFraming,
    private readonly limits: Limits,
  ) {}

  async read(chunk: Uint8Array, out: RecordCollector): Promise<void> {
    this.pending.append(chunk);
    if (this.pending.bytes.length >= this.wanted) await this.run(out, false);
  }

  end(out: RecordCollector): Promise<void> {
    return this.run(out, true);
  }

  currentRecord(): FileRecord {
    const bytes = new Uint8Array(this.pending.bytes.subarray(this.start, this.frameEnd));
    const place = { byteOffset: this.pending.offset + this.start, byteLength: bytes.length };
    return { bytes, ...place, formatOptions: this.decoder?.formatOptions };
  }

  private async run(out: RecordCollector, isAll: boolean): Promise<void> {
    const { bytes } = this.pending;
    const { magic, headerSize } = this.framing;
    const { recordSize } = this.limits;
    this.hasBacklog = false;
    for (this.frameEnd = 0; (this.start = nextAvroFrame(bytes, this.frameEnd)) < bytes.length && !this.hasBacklog;) {
      const { start } = this;
      let end: number | undefined;
      this.decoder = undefined;
      try {
        if (bytes.length - start >= headerSize || (isAll && bytes[start] !== magic)) {
          const found = this.framing.decoderAt(bytes, start);
          this.decoder = 'writer' in found ? found : await found;
          end = findAvroEnd(this.decoder.writer, bytes.subarray(0, start + recordSize), start + headerSize);
        }
        if (end === undefined && bytes.length - start > recordSize) throw limitError('recordSize', this.limits);
      } catch (error) {
        throw isDataError(error) ? this.lostFraming(error) : error;
      }
      if (end === undefined && !isAll) break;
      this.frameEnd = end ?? bytes.length;
      const isTaken = this.decoder && end !== undefined ? this.deliver(this.decoder, out) : out.failRecord(cutOff());
      if (!isTaken) return;
      this.hasBacklog = out.isFull === true;
    }
    this.pending.take(this.start);
    const left = this.pending.bytes.length;
    this.wanted = left > longFrame && !this.hasBacklog ? Math.min(2 * left, recordSize + 1) : 0;
  }

  private deliver(decoder: AvroFrameDecoder, out: RecordCollector): boolean {
    try {
      decoder.decode(this.pending.bytes.subarray(this.start, this.frameEnd), out);
    } catch (error) {
      return out.failRecord(error);
    }
    return out.endRecord();
  }

  private lostFraming({ reason, fix }: DataError): DataError {
    const place = { byteOffset: this.pending.offset + this.start };
    return new DataError({ reason: `${reason}, so the frames after this one cannot be found`, fix, place });
  }
}

function cutOff(): DataError {
  return new DataError({ reason: 'the frame is cut off: the file ends before it does' });
}
