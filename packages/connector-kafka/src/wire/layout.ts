// The record batch of Kafka's message format 2.

/** Where each header field starts, from the start of the batch. */
export const FIELD = {
  baseOffset: 0,
  length: 8,
  leaderEpoch: 12,
  magic: 16,
  crc: 17,
  attributes: 21,
  lastOffsetDelta: 23,
  baseTimestamp: 27,
  maxTimestamp: 35,
  producerId: 43,
  producerEpoch: 51,
  baseSequence: 53,
  count: 57,
} as const;

export const HEADER_SIZE = 61;
export const MAGIC = 2;
export const ATTRIBUTE = { compression: 0x07, logAppendTime: 0x08, transactional: 0x10, control: 0x20 } as const;

/** A timestamp's field holds any 64 bits, but from here on they are no SQL timestamp. */
export const YEAR_10000 = Date.UTC(10_000, 0);

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Exact up to 2^53. Offsets are checked against that; a timestamp beyond it is no date. */
export function readInt64(view: DataView, at: number): number {
  const high = view.getInt32(at);
  const low = view.getUint32(at + 4);
  return high === 0 ? low : high * 2 ** 32 + low;
}
