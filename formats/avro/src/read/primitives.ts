// Avro's primitive values. A function named for an end finds where a value ends, and checks that against `end`. The
// others read a value between bounds that were found so.
import { DataError } from '@rowcast/core';

/** The bytes end before the value does. More of a file may mend that. */
export class RanOut extends DataError {
  constructor(reason = 'the data ends before the value does') {
    super({ reason });
  }
}

const longestVarint = 10;
const scratch = new DataView(new ArrayBuffer(8));
// Reading a BigInt64Array is compiled inline, and a DataView's getBigInt64 is not.
const int64 = new BigInt64Array([1n]);
const halves = new Int32Array(int64.buffer);
const lowHalf = halves[0] === 1 ? 0 : 1;

export function fixedEnd(size: number, at: number, end: number): number {
  if (size > end - at) throw new RanOut();
  return at + size;
}

/** For an int or a long. */
export function varintEnd(bytes: Uint8Array, at: number, end: number): number {
  for (let next = at; next < end;) {
    const byte = bytes[next++];
    if (next - at === longestVarint && byte > 1) throw tooManyBits();
    if (byte < 0x80) return next;
  }
  throw new RanOut();
}

function tooManyBits(): DataError {
  return new DataError({ reason: 'a number has more than 64 bits' });
}

/** For a string or bytes, which come after their length. */
export function sizedEnd(bytes: Uint8Array, at: number, end: number): number {
  const byte = bytes[at];
  const next = at + 1 + (byte >> 1);
  return (byte & 0x81) === 0 && next <= end ? next : anySizedEnd(bytes, at, end);
}

function anySizedEnd(bytes: Uint8Array, at: number, end: number): number {
  const start = varintEnd(bytes, at, end);
  const length = longAt(bytes, at, start);
  if (length < 0) throw new DataError({ reason: `a length is negative (${length})` });
  if (length > end - start) throw new RanOut(`a length of ${length} bytes is more than the data holds`);
  return (start + Number(length)) | 0;
}

/** The bits of up to four bytes of a varint, which make a small integer. */
function bitsAt(bytes: Uint8Array, start: number, end: number): number {
  let bits = 0;
  for (let at = Math.min(end, start + 4) - 1; at >= start; at--) bits = (bits << 7) | (bytes[at] & 0x7f);
  return bits;
}

export function intAt(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > 4) return largeIntAt(bytes, start, end);
  const bits = bitsAt(bytes, start, end);
  return (bits >> 1) ^ -(bits & 1);
}

function largeIntAt(bytes: Uint8Array, start: number, end: number): number {
  const value = longAt(bytes, start, end);
  if (value < -(2 ** 31) || value >= 2 ** 31) throw new DataError({ reason: `${value} is too large for an int` });
  return Number(value) | 0;
}

/** A number where that is exact, and otherwise a bigint. */
export function longAt(bytes: Uint8Array, start: number, end: number): number | bigint {
  const low = bitsAt(bytes, start, end);
  const high = bitsAt(bytes, start + 4, end);
  if (high >= 2 ** 25 || (end - start > 8 && bitsAt(bytes, start + 8, end) > 0)) return bigintAt(bytes, start, end);
  const half = high * 2 ** 27 + (low >> 1);
  return low & 1 ? -half - 1 : half;
}

export function bigintAt(bytes: Uint8Array, start: number, end: number): bigint {
  const middle = bitsAt(bytes, start + 4, end);
  const low = bitsAt(bytes, start, end) | (middle << 28);
  const high = (middle >> 4) | (end - start > 8 ? bitsAt(bytes, start + 8, end) << 24 : 0);
  return bigintFromBits(low, high);
}

/** From the halves of a zigzag number. */
export function bigintFromBits(low: number, high: number): bigint {
  const sign = -(low & 1);
  halves[lowHalf] = ((low >>> 1) | (high << 31)) ^ sign;
  halves[1 - lowHalf] = (high >>> 1) ^ sign;
  return int64[0];
}

/** Which of a union's `count` branches follows. */
export function branchAt(count: number, bytes: Uint8Array, start: number, end: number): number {
  const index = intAt(bytes, start, end);
  if (index < 0 || index >= count) throw new DataError({ reason: `a union of ${count} has no branch ${index}` });
  return index;
}

/** Which of an enum's `count` symbols this is. */
export function symbolAt(count: number, bytes: Uint8Array, start: number, end: number): number {
  const index = intAt(bytes, start, end);
  if (index < 0 || index >= count) throw new DataError({ reason: `an enum of ${count} has no symbol ${index}` });
  return index;
}

// The next three have a fixed size, and are given only their end.

export function booleanBefore(bytes: Uint8Array, end: number): boolean {
  const byte = bytes[end - 1];
  if (byte > 1) throw new DataError({ reason: `the byte ${byte} is not a boolean` });
  return byte === 1;
}

export function floatBefore(bytes: Uint8Array, end: number): number {
  scratch.setInt32(0, wordAt(bytes, end - 4), true);
  return scratch.getFloat32(0, true);
}

export function doubleBefore(bytes: Uint8Array, end: number): number {
  scratch.setInt32(0, wordAt(bytes, end - 8), true);
  scratch.setInt32(4, wordAt(bytes, end - 4), true);
  return scratch.getFloat64(0, true);
}

/** Four bytes, little-endian and signed. */
export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** The bytes in memory of their own. */
export function copyAt(bytes: Uint8Array, start: number, end: number): Uint8Array {
  return new Uint8Array(bytes.subarray(start, end));
}
