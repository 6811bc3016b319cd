import type { RecordHeader } from '@rowcast/core';
import { CorruptBatchError } from './corrupt-batch.js';
import { ATTRIBUTE } from './layout.js';
import type { RecordBatch } from './record-batch.js';

// The class behind `subarray`, which takes several times as long to reach it.
const BufferView = (Buffer as unknown as Record<symbol, unknown>)[Symbol.species] as new (
  memory: ArrayBufferLike,
  start: number,
  length: number,
) => Buffer;

/** Whether the producer or the broker set a record's timestamp. */
export type TimestampType = 'CreateTime' | 'LogAppendTime';

const NO_BYTES: Buffer = Buffer.alloc(0);

/** Steps through the records of an uncompressed batch, and builds nothing that is not asked for. */
export class RecordCursor {
  offset = -1;
  private batch!: RecordBatch;
  private bytes = NO_BYTES;
  private memory = NO_BYTES.buffer;
  private memoryOffset = 0;
  private remaining = 0;
  private at = 0;
  private recordEnd = 0;
  private timestampAt = 0;
  private keyAt = 0;
  private keyLength = 0;
  private valueAt = 0;
  private valueLength = 0;

  open(batch: RecordBatch): void {
    this.batch = batch;
    if (this.bytes !== batch.bytes) {
      this.bytes = batch.bytes;
      this.memory = batch.bytes.buffer;
      this.memoryOffset = batch.bytes.byteOffset;
    }
    this.remaining = batch.count;
    this.recordEnd = batch.start;
    this.offset = batch.baseOffset - 1;
  }

  /** Moves to the next record of the open batch, if there is one. */
  next(): boolean {
    const { batch, bytes } = this;
    if (this.remaining === 0) {
      if (this.recordEnd !== batch.end) this.refuse('holds more than the records it counts');
      return false;
    }
    this.remaining--;
    this.at = this.recordEnd;
    const length = this.varint();
    this.recordEnd = this.at + length;
    this.timestampAt = ++this.at;
    while (bytes[this.at++]! >= 0x80);
    const offset = batch.baseOffset + this.varint();
    if (offset <= this.offset || offset > batch.lastOffset) this.refuse('has offsets out of order');
    this.offset = offset;
    this.keyLength = this.fieldLength();
    this.keyAt = this.at;
    if (this.keyLength > 0) this.at += this.keyLength;
    this.valueLength = this.fieldLength();
    this.valueAt = this.at;
    if (this.recordEnd > batch.end) this.refuse('ends inside a record');
    return true;
  }

  /** A view into the batch: copy it to keep it. */
  key(): Buffer | null {
    return this.view(this.keyAt, this.keyLength);
  }

  /** A view into the batch: copy it to keep it. */
  value(): Buffer | null {
    return this.view(this.valueAt, this.valueLength);
  }

  /** Milliseconds since the epoch, or -1 for a record that has no timestamp. */
  timestamp(): number {
    if (this.hasLogAppendTime()) return this.batch.maxTimestamp;
    let at = this.timestampAt;
    let byte = this.bytes[at++]!;
    const isNegative = (byte & 1) === 1;
    let magnitude = (byte & 0x7f) >> 1;
    for (let scale = 64; byte >= 0x80; scale *= 128) {
      if (scale > 2 ** 62) this.refuse('holds a number that does not end');
      byte = this.bytes[at++]!;
      magnitude += (byte & 0x7f) * scale;
    }
    return this.batch.baseTimestamp + (isNegative ? -magnitude - 1 : magnitude);
  }

  timestampType(): TimestampType {
    return this.hasLogAppendTime() ? 'LogAppendTime' : 'CreateTime';
  }

  leaderEpoch(): number {
    return this.batch.leaderEpoch;
  }

  /** The size of the key or of the value, whichever is larger. */
  largestField(): number {
    return Math.max(this.keyLength, this.valueLength);
  }

  private hasLogAppendTime(): boolean {
    return (this.batch.attributes & ATTRIBUTE.logAppendTime) !== 0;
  }

  /** The values are copies. */
  headers(): RecordHeader[] {
    const headers: RecordHeader[] = [];
    this.at = this.valueAt + Math.max(this.valueLength, 0);
    for (let count = this.varint(); count > 0; count--) {
      const name = this.field() ?? this.refuse('has a header without a name');
      headers.push({ key: name.toString(), value: copyOf(this.field()) });
    }
    if (this.at !== this.recordEnd) this.refuse('has headers that do not fill their record');
    return headers;
  }

  private field(): Buffer | null {
    const length = this.fieldLength();
    const field = this.view(this.at, length);
    if (length > 0) this.at += length;
    return field;
  }

  private view(at: number, length: number): Buffer | null {
    return length < 0 ? null : new BufferView(this.memory, this.memoryOffset + at, length);
  }

  private fieldLength(): number {
    const length = this.varint();
    const end = length > 0 ? this.at + length : this.at;
    if (length < -1 || end > this.recordEnd) this.refuse('has a field that overruns its record');
    return length;
  }

  /** Past the end of the bytes this reads zeros, which the checks on lengths then catch. */
  private varint(): number {
    const { bytes } = this;
    let byte = bytes[this.at++]!;
    let zigzag = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      if (shift > 28) this.refuse('holds a number that does not end');
      byte = bytes[this.at++]!;
      zigzag |= (byte & 0x7f) << shift;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private refuse(fault: string): never {
    throw new CorruptBatchError(this.batch.baseOffset, fault);
  }
}

/** Bytes of their own, so that keeping them keeps neither a fetch nor one of Node's pooled buffers alive. */
export function copyOf(bytes: Uint8Array | null): Uint8Array | null {
  return bytes === null ? null : new Uint8Array(bytes);
}
