// Checks JSON without building anything. Each `skip` function takes the position of a token and gives the position
// after it or, for a fault at position p, the negative number ~p.
import { Byte, isBlank, isDigit, isLineEnd, Word } from './byte.js';
import type { Scanner } from './scanner.js';
import { skipString } from './strings.js';

/** Gives the first position from `at` on that holds no white space. */
export function skipSpace(scanner: Scanner, at: number): number {
  return scanner.bytes[at] > Byte.Space ? at : skipSomeSpace(scanner, at);
}

function skipSomeSpace(scanner: Scanner, at: number): number {
  const { bytes } = scanner;
  for (; ; at++) {
    const byte = bytes[at];
    if (isBlank(byte)) continue;
    if (!isLineEnd(byte)) return at;
    scanner.crossedLine = true;
  }
}

function skipDigits(bytes: Uint8Array, at: number): number {
  if (!isDigit(bytes[at])) return ~at;
  do at++;
  while (isDigit(bytes[at]));
  return at;
}

export function skipNumber(bytes: Uint8Array, at: number): number {
  if (bytes[at] === Byte.Minus) at++;
  at = bytes[at] === Byte.Zero ? at + 1 : skipDigits(bytes, at);
  if (at >= 0 && bytes[at] === Byte.Point) at = skipDigits(bytes, at + 1);
  if (at < 0 || (bytes[at] | 0x20) !== Byte.LowerE) return at;
  const sign = bytes[at + 1];
  return skipDigits(bytes, sign === Byte.Plus || sign === Byte.Minus ? at + 2 : at + 1);
}

export function isNull(scanner: Scanner, at: number): boolean {
  return scanner.view.getInt32(at, true) === Word.Null;
}

function skipScalar(scanner: Scanner, at: number): number {
  const byte = scanner.bytes[at];
  if (byte === Byte.Quote) return skipString(scanner, at);
  if (byte <= Byte.Nine) return skipNumber(scanner.bytes, at);
  if (byte === Byte.LowerF) return scanner.view.getInt32(at + 1, true) === Word.Alse ? at + 5 : ~at;
  const word = scanner.view.getInt32(at, true);
  return word === Word.Null || word === Word.True ? at + 4 : ~at;
}

/** From the end of a key to the start of its value. */
export function skipColon(scanner: Scanner, at: number): number {
  at = skipSpace(scanner, at);
  return scanner.bytes[at] === Byte.Colon ? skipSpace(scanner, at + 1) : ~at;
}

/** From the start of a key to the start of its value. */
export function skipKey(scanner: Scanner, at: number): number {
  if (scanner.bytes[at] !== Byte.Quote) return ~at;
  at = skipString(scanner, at);
  return at < 0 ? at : skipColon(scanner, at);
}

/** Skips any value that lies inside `depth` objects and arrays. Past the limit, the fault is at the opening bracket. */
export function skipValue(scanner: Scanner, at: number, depth: number): number {
  // `[` and `{` differ in one bit.
  return (scanner.bytes[at] | 0x20) === Byte.OpenObject ? skipNested(scanner, at, depth) : skipScalar(scanner, at);
}

/** A loop in place of recursion, which is quicker and tells the caller which brackets were left open. */
function skipNested(scanner: Scanner, at: number, depth: number): number {
  const { bytes, open } = scanner;
  const room = scanner.maxDepth - depth;
  let count = 0;
  let closer = 0;
  while (at >= 0) {
    if ((bytes[at] | 0x20) !== Byte.OpenObject) {
      at = skipScalar(scanner, at);
      if (at < 0) break;
    } else if (count >= room) {
      at = ~at;
      break;
    } else {
      open[count++] = at;
      closer = closerOf(bytes[at]);
      at = skipSpace(scanner, at + 1);
      if (bytes[at] !== closer) {
        if (closer === Byte.CloseObject) at = skipKey(scanner, at);
        continue;
      }
    }

    for (at = skipSpace(scanner, at); bytes[at] === closer; at = skipSpace(scanner, at + 1)) {
      if (--count === 0) return at + 1;
      closer = closerOf(bytes[open[count - 1]]);
    }
    at = bytes[at] === Byte.Comma ? skipSpace(scanner, at + 1) : ~at;
    if (at >= 0 && closer === Byte.CloseObject) at = skipKey(scanner, at);
  }
  scanner.openCount = count;
  return at;
}

function closerOf(opener: number): number {
  return opener + 2;
}
