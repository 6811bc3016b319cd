import { Byte, isBlank, isLineEnd, isOpener } from '../scan/byte.js';
import type { Scanner } from '../scan/scanner.js';
import { skipSpace, skipValue } from '../scan/syntax.js';
import { startsWithScalar } from '../scan/walk.js';

/** How much of a line is looked at to tell what its bracket means. */
const lookahead = 64 * 1024;

/**
 * Tells whether the bracket that starts a line opens an array of records. It may as well start a log line
 * (`[INFO] {…}`), junk (`[1, 2]`) or what is left of a record that lost its head (`[{…}], "more": 1}`), and each of
 * those is one record. So is an array that starts with a scalar, if the table `readsArrays`. Undefined if more input is
 * needed.
 */
export function opensArray(
  scanner: Scanner,
  start: number,
  readsArrays: boolean,
  isLastChunk: boolean,
): boolean | undefined {
  const { bytes } = scanner;
  const stop = Math.min(scanner.end, start + lookahead);
  let end = start;
  while (end < stop && !isLineEnd(bytes[end])) end++;
  const isLong = end === start + lookahead;
  if (end === scanner.end && !isLong && !isLastChunk) return undefined;

  // Ending the text here for a moment keeps the answer from depending on how much more has arrived.
  const hidden = bytes[end];
  bytes[end] = 0;
  const opens = !(readsArrays && startsWithScalar(scanner, start)) && lineOpensArray(scanner, start, end, isLong);
  bytes[end] = hidden;
  return opens;
}

function lineOpensArray(scanner: Scanner, start: number, end: number, isLong: boolean): boolean {
  const { bytes } = scanner;
  const close = skipValue(scanner, start, 0);
  if (close >= 0) {
    const after = skipSpace(scanner, close);
    return (after === end || isOpener(bytes[after])) && bytes.subarray(start, close).includes(Byte.OpenObject);
  }
  const first = skipSpace(scanner, start + 1);
  if (first === end || bytes[first] === Byte.OpenObject) return true;
  if (bytes[first] === Byte.Slash) return bytes[first + 1] === Byte.Slash || bytes[first + 1] === Byte.Star;

  const firstEnd = skipValue(scanner, first, 0);
  while (isBlank(bytes[end - 1])) end--;
  const goesOn = isLong || bytes[end - 1] === Byte.Comma;
  return goesOn && firstEnd >= 0 && bytes[skipSpace(scanner, firstEnd)] === Byte.Comma;
}
