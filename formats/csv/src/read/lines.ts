import type { Dialect, Mark } from '../dialect.js';

export const lineFeed = 0x0a;
export const carriageReturn = 0x0d;
export const space = 0x20;
export const tab = 0x09;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isLineEnd(byte: number): boolean {
  return byte === lineFeed || byte === carriageReturn;
}

export function hasLineEnd(bytes: Buffer): boolean {
  return bytes.includes(lineFeed) || bytes.includes(carriageReturn);
}

/** Where the line that holds `from` ends, or `end`. */
export function findLineEnd(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && !isLineEnd(bytes[at])) at++;
  return at;
}

/** Where the next line starts, given where this one ends. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (at + 1 >= bytes.length) return bytes.length;
  return bytes[at] === carriageReturn && bytes[at + 1] === lineFeed ? at + 2 : at + 1;
}

/** An escape character before a CRLF protects both bytes. */
export function lastEscapedByte(bytes: Uint8Array, at: number, end: number): number {
  return at + 1 < end && bytes[at] === carriageReturn && bytes[at + 1] === lineFeed ? at + 1 : at;
}

/** Where the last finished line's end stops. Zero if no line is finished. */
export function finishedLength(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > 0 && !isLineEnd(bytes[end - 1])) end--;
  return end;
}

export function countLineEnds(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === carriageReturn || (bytes[at] === lineFeed && bytes[at - 1] !== carriageReturn)) count++;
  }
  return count;
}

export function isMarkAt(bytes: Uint8Array, at: number, end: number, mark: Mark | undefined): mark is Mark {
  if (mark === undefined || at + mark.bytes.length > end) return false;
  for (let index = 0; index < mark.bytes.length; index++) if (bytes[at + index] !== mark.bytes[index]) return false;
  return true;
}

export function isComment(bytes: Uint8Array, start: number, end: number, { comment }: Dialect): boolean {
  if (comment === undefined) return false;
  let at = start;
  while (at < end && bytes[at] === space) at++;
  return isMarkAt(bytes, at, end, comment);
}

/** Whether the line at `start` holds nothing but delimiters and blanks. */
export function isBlankRow(bytes: Uint8Array, start: number, end: number, { delimiter }: Dialect): boolean {
  let at = start;
  while (at < end && !isLineEnd(bytes[at])) {
    if (bytes[at] === space || bytes[at] === tab) at++;
    else if (isMarkAt(bytes, at, end, delimiter)) at += delimiter.bytes.length;
    else return false;
  }
  return true;
}
