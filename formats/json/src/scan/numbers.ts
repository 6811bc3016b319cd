import { Byte, isDigit } from './byte.js';
import type { Scanner } from './scanner.js';

/** Takes four bytes with `0` subtracted from each, and sets the top bit of the first that was no digit. */
function nonDigits(values: number): number {
  return (values | (values + 0x76767676)) & 0x80808080;
}

/** Skips one digit or more, four at a time. */
function skipDigits(view: DataView, start: number): number {
  for (let at = start; ; at += 4) {
    const found = nonDigits(view.getInt32(at, true) ^ 0x30303030);
    if (found === 0) continue;
    at += (31 - Math.clz32(found & (0 - found))) >> 3;
    return at === start ? ~at : at;
  }
}

/** Checks the number that starts at `at`. Gives its end, or ~p for a fault at p. */
export function skipNumber({ bytes, view }: Scanner, at: number): number {
  if (bytes[at] === Byte.Minus) at++;
  at = bytes[at] === Byte.Zero ? at + 1 : skipDigits(view, at);
  if (at >= 0 && bytes[at] === Byte.Point) at = skipDigits(view, at + 1);
  return at < 0 || (bytes[at] | 0x20) !== Byte.LowerE ? at : skipExponent(bytes, view, at + 1);
}

function skipExponent(bytes: Uint8Array, view: DataView, at: number): number {
  return skipDigits(view, bytes[at] === Byte.Plus || bytes[at] === Byte.Minus ? at + 1 : at);
}

const powersOfTen = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Checks and reads a number in one pass, and sets the scanner's position to its end. NaN unless the number has no
 * exponent and its digits make a safe integer, so that one division rounds it correctly; and, if `whole`, no point.
 */
export function readPlainNumber(scanner: Scanner, start: number, whole: boolean): number {
  const { bytes, view } = scanner;
  const first = bytes[start] === Byte.Minus ? start + 1 : start;
  let at = first;
  let size = 0;
  for (let four; nonDigits((four = view.getInt32(at, true) ^ 0x30303030)) === 0; at += 4) {
    const pairs = Math.imul(four, 10) + (four >>> 8);
    size = size * 10_000 + ((pairs & 0xff) * 100 + ((pairs >>> 16) & 0xff));
  }
  let byte = bytes[at];
  for (; isDigit(byte); byte = bytes[++at]) size = size * 10 + (byte - Byte.Zero);
  if (at === first || (at > first + 1 && bytes[first] === Byte.Zero)) return NaN;

  let scale = 0;
  if (byte === Byte.Point) {
    for (; isDigit((byte = bytes[++at])); scale++) size = size * 10 + (byte - Byte.Zero);
    if (whole || scale === 0 || scale >= powersOfTen.length) return NaN;
  }
  if (size > Number.MAX_SAFE_INTEGER || (byte | 0x20) === Byte.LowerE) return NaN;
  scanner.position = at;
  if (scale > 0) size /= powersOfTen[scale];
  return first === start ? size : -size;
}
