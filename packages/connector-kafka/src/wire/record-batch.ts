import { CorruptBatchError } from './corrupt-batch.js';
import { crc32c } from './crc32c.js';
import { ATTRIBUTE, FIELD, HEADER_SIZE, MAGIC, readInt64, viewOf } from './layout.js';

/** A batch whose checksum is right. Its records lie in `bytes` from `start` to `end`, compressed as `attributes` says. */
export interface RecordBatch {
  readonly baseOffset: number;
  /** The last offset the batch covered when it was written; compaction may have removed that record since. */
  readonly lastOffset: number;
  readonly leaderEpoch: number;
  readonly attributes: number;
  readonly baseTimestamp: number;
  readonly maxTimestamp: number;
  readonly producerId: number;
  readonly count: number;
  readonly bytes: Buffer;
  readonly start: number;
  readonly end: number;
}

/** Splits a partition's share of a fetch. The broker may cut the last batch short; that one is left for the next fetch. */
export function splitBatches(bytes: Buffer): RecordBatch[] {
  const view = viewOf(bytes);
  const batches: RecordBatch[] = [];
  for (let at = 0; at + FIELD.magic < bytes.length;) {
    const end = at + FIELD.leaderEpoch + view.getInt32(at + FIELD.length);
    if (end > bytes.length) break;
    batches.push(readBatch(bytes, view, at, end));
    at = end;
  }
  return batches;
}

function readBatch(bytes: Buffer, view: DataView, at: number, end: number): RecordBatch {
  const baseOffset = readInt64(view, at + FIELD.baseOffset);
  const magic = view.getInt8(at + FIELD.magic);
  if (magic !== MAGIC) refuse(baseOffset, `is in message format ${magic}; only format 2 (Kafka 0.11 on) can be read`);
  if (end < at + HEADER_SIZE) refuse(baseOffset, 'is shorter than its header');
  if (view.getInt32(at + FIELD.crc) !== crc32c(view, at + FIELD.attributes, end))
    refuse(baseOffset, 'fails its checksum');

  const lastOffset = baseOffset + view.getInt32(at + FIELD.lastOffsetDelta);
  const count = view.getInt32(at + FIELD.count);
  if (baseOffset < 0 || lastOffset < baseOffset || lastOffset >= Number.MAX_SAFE_INTEGER) {
    refuse(baseOffset, 'has offsets outside 0 to 2^53');
  }
  if (count < 0 || count > lastOffset - baseOffset + 1) refuse(baseOffset, 'counts more records than it has offsets');
  return {
    baseOffset,
    lastOffset,
    leaderEpoch: view.getInt32(at + FIELD.leaderEpoch),
    attributes: view.getInt16(at + FIELD.attributes),
    baseTimestamp: readInt64(view, at + FIELD.baseTimestamp),
    maxTimestamp: readInt64(view, at + FIELD.maxTimestamp),
    producerId: readInt64(view, at + FIELD.producerId),
    count,
    bytes,
    start: at + HEADER_SIZE,
    end,
  };
}

function refuse(baseOffset: number, fault: string): never {
  throw new CorruptBatchError(baseOffset, fault);
}

export function isCompressed(batch: RecordBatch): boolean {
  return (batch.attributes & ATTRIBUTE.compression) !== 0;
}
