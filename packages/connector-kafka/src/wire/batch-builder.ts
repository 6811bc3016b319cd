import type { RecordHeader } from '@rowcast/core';
import { compress, compressionCode, type Compression } from './compression/index.js';
import { crc32c } from './crc32c.js';
import { ATTRIBUTE, FIELD, HEADER_SIZE, MAGIC, viewOf } from './layout.js';
import { RecordCursor } from './record-cursor.js';

export interface OutgoingRecord {
  readonly key: Uint8Array | null;
  readonly value: Uint8Array | null;
  readonly headers: readonly RecordHeader[];
  readonly timestamp: number;
}

/** Who wrote a batch, and its place in that writer's order: what lets the broker drop a batch that is sent again. */
export interface BatchIdentity {
  readonly producerId: string;
  readonly producerEpoch: number;
  readonly sequence: number;
  readonly transactional: boolean;
}

/** The most that a record's length, attributes, timestamp and offset can take. */
const MAX_RECORD_OVERHEAD = 5 + 1 + 8 + 5;
const INITIAL_CAPACITY = 2048;

/** The encoded size of a record's key, value and headers. */
export function contentSize({ key, value, headers }: OutgoingRecord): number {
  let size = fieldSize(key?.length ?? -1) + fieldSize(value?.length ?? -1) + varintSize(headers.length);
  for (const header of headers)
    size += fieldSize(Buffer.byteLength(header.key)) + fieldSize(header.value?.length ?? -1);
  return size;
}

/** The size of a batch with one record, whose timestamp and offset then take a byte each. */
export function soleRecordBatchSize(content: number): number {
  return HEADER_SIZE + fieldSize(3 + content);
}

/** Encodes records straight into one batch, so that nothing is kept of them. */
export class BatchBuilder {
  count = 0;
  size = HEADER_SIZE;
  private bytes: Buffer;
  private baseTimestamp = 0;
  private maxTimestamp = 0;

  constructor(expectedSize = 0) {
    this.bytes = Buffer.allocUnsafe(Math.max(expectedSize, INITIAL_CAPACITY));
  }

  hasRoom(content: number, limit: number): boolean {
    return this.size + MAX_RECORD_OVERHEAD + content <= limit;
  }

  append(record: OutgoingRecord, content = contentSize(record)): void {
    const { timestamp, headers } = record;
    if (this.count === 0) this.baseTimestamp = this.maxTimestamp = timestamp;
    else if (timestamp > this.maxTimestamp) this.maxTimestamp = timestamp;
    if (!this.hasRoom(content, this.bytes.length)) this.grow(content);

    const { bytes } = this;
    const timestampDelta = timestamp - this.baseTimestamp;
    let at = writeVarint(bytes, this.size, 1 + varintSize(timestampDelta) + varintSize(this.count) + content);
    bytes[at++] = 0;
    at = writeVarint(bytes, at, timestampDelta);
    at = writeVarint(bytes, at, this.count++);
    at = writeField(bytes, at, record.key);
    at = writeField(bytes, at, record.value);
    at = writeVarint(bytes, at, headers.length);
    for (const { key, value } of headers) at = writeField(bytes, writeField(bytes, at, Buffer.from(key)), value);
    this.size = at;
  }

  /** Reads the records back. Their keys and values are views into this batch. */
  *records(): Generator<OutgoingRecord, undefined> {
    const { bytes, count, baseTimestamp, maxTimestamp } = this;
    const header = { baseOffset: 0, lastOffset: count - 1, leaderEpoch: -1, attributes: 0, producerId: -1 };
    const cursor = new RecordCursor();
    cursor.open({ ...header, baseTimestamp, maxTimestamp, count, bytes, start: HEADER_SIZE, end: this.size });
    while (cursor.next())
      yield { key: cursor.key(), value: cursor.value(), headers: cursor.headers(), timestamp: cursor.timestamp() };
  }

  /** The batch as it is sent. Without an identity the broker cannot tell a second copy from the first. */
  async finish(compression: Compression, identity?: BatchIdentity): Promise<Buffer> {
    let batch = this.bytes.subarray(0, this.size);
    let attributes = identity?.transactional ? ATTRIBUTE.transactional : 0;
    if (compression !== 'none') {
      const compressed = await compress(compression, batch.subarray(HEADER_SIZE));
      // Records that do not shrink go as they are, so that a batch never outgrows the limit it was filled to.
      if (HEADER_SIZE + compressed.length < this.size) {
        batch = Buffer.concat([batch.subarray(0, HEADER_SIZE), compressed]);
        attributes |= compressionCode(compression);
      }
    }
    const view = viewOf(batch);
    view.setBigInt64(FIELD.baseOffset, 0n);
    view.setInt32(FIELD.length, batch.length - FIELD.leaderEpoch);
    view.setInt32(FIELD.leaderEpoch, -1);
    view.setInt8(FIELD.magic, MAGIC);
    view.setInt16(FIELD.attributes, attributes);
    view.setInt32(FIELD.lastOffsetDelta, this.count - 1);
    view.setBigInt64(FIELD.baseTimestamp, BigInt(this.baseTimestamp));
    view.setBigInt64(FIELD.maxTimestamp, BigInt(this.maxTimestamp));
    view.setBigInt64(FIELD.producerId, BigInt(identity?.producerId ?? -1));
    view.setInt16(FIELD.producerEpoch, identity?.producerEpoch ?? -1);
    view.setInt32(FIELD.baseSequence, identity?.sequence ?? -1);
    view.setInt32(FIELD.count, this.count);
    view.setInt32(FIELD.crc, crc32c(view, FIELD.attributes, batch.length));
    return batch;
  }

  private grow(content: number): void {
    const larger = Buffer.allocUnsafe(Math.max(2 * this.bytes.length, this.size + MAX_RECORD_OVERHEAD + content));
    this.bytes.copy(larger, 0, 0, this.size);
    this.bytes = larger;
  }
}

/** By arithmetic, as the distance between two timestamps may need more than 32 bits. */
function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

function varintSize(value: number): number {
  let size = 1;
  for (let rest = zigzag(value); rest >= 0x80; rest /= 0x80) size++;
  return size;
}

function fieldSize(length: number): number {
  return length < 0 ? 1 : varintSize(length) + length;
}

function writeVarint(bytes: Buffer, start: number, value: number): number {
  let at = start;
  let rest = zigzag(value);
  for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) bytes[at++] = (rest & 0x7f) | 0x80;
  bytes[at] = rest;
  return at + 1;
}

function writeField(bytes: Buffer, start: number, field: Uint8Array | null): number {
  if (field === null) return writeVarint(bytes, start, -1);
  const at = writeVarint(bytes, start, field.length);
  bytes.set(field, at);
  return at + field.length;
}
