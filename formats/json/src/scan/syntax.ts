// Checks JSON without building anything. Each `skip` function takes the position of a token and gives the position
// after it or, for a fault at position p, the negative number ~p.
import { Byte, isBlank, isLineEnd, isOpener, Word } from './byte.js';
import { skipNumber } from './numbers.js';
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

export function isNull(scanner: Scanner, at: number): boolean {
  return scanner.view.getInt32(at, true) === Word.Null;
}

function skipWord({ bytes, view }: Scanner, at: number): number {
  if (bytes[at] === Byte.LowerF) return view.getInt32(at + 1, true) === Word.Alse ? at + 5 : ~at;
  const word = view.getInt32(at, true);
  return word === Word.Null || word === Word.True ? at + 4 : ~at;
}

/** From the end of a key to the start of its value. */
export function skipColon(scanner: Scanner, at: number): number {
  at = skipSpace(scanner, at);
  return scanner.bytes[at] === Byte.Colon ? skipSpace(scanner, at + 1) : ~at;
}

/** From the start of a key to the start of its value. */
function skipKey(scanner: Scanner, at: number): number {
  if (scanner.bytes[at] !== Byte.Quote) return ~at;
  at = skipString(scanner, at);
  return at < 0 ? at : skipColon(scanner, at);
}

/** Skips any value that lies inside `depth` objects and arrays. Past the limit, the fault is at the opening bracket. */
export function skipValue(scanner: Scanner, at: number, depth: number): number {
  const byte = scanner.bytes[at];
  if (byte === Byte.Quote) return skipString(scanner, at);
  if (byte <= Byte.Nine) return skipNumber(scanner, at);
  return isOpener(byte) ? skipNested(scanner, at, depth) : skipWord(scanner, at);
}

/** A loop in place of recursion, which is quicker and tells the caller which brackets were left open. */
function skipNested(scanner: Scanner, at: number, depth: number): number {
  const { bytes, open } = scanner;
  const room = scanner.maxDepth - depth;
  let count = 0;
  let closer = 0;
  while (at >= 0) {
    if (!isOpener(bytes[at])) {
      at = skipValue(scanner, at, depth);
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
