// Shortcuts for dates and timestamps in their plainest spelling. Each gives what `textReader` would, or declines.
// The strings are built from character codes: they are flat, and hold on to no larger text.
import { isValidDate } from './calendar.js';

const zero = 0x30;
const dash = 0x2d;
const colon = 0x3a;
const point = 0x2e;
const space = 0x20;
const letterT = 0x54;
const letterZ = 0x5a;

/** Digits are laid out here on their way to `timestampText`. */
export const timestampScratch = Buffer.alloc(30);

/** Two digits as a number. Negative if either is no digit, even when added to a hundred times another pair. */
function pairAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - zero;
  const units = bytes[at + 1] - zero;
  return tens >>> 0 > 9 || units >>> 0 > 9 ? -10_000 : tens * 10 + units;
}

function isDateAt(bytes: Uint8Array, at: number): boolean {
  if (bytes[at + 4] !== dash || bytes[at + 7] !== dash) return false;
  const year = pairAt(bytes, at) * 100 + pairAt(bytes, at + 2);
  return year >= 0 && isValidDate(year, pairAt(bytes, at + 5), pairAt(bytes, at + 8));
}

/** Reads `yyyy-MM-dd` as a DATE. Undefined for other text, and for a day that the calendar lacks. */
export function dateAt(bytes: Uint8Array, start: number, end: number): string | undefined {
  return end - start === 10 && isDateAt(bytes, start) ? dateText(bytes, start) : undefined;
}

/**
 * Reads `yyyy-MM-dd HH:mm:ss[.f][Z]`, with a space or `T`, as a TIMESTAMP, or if `zoned` as a TIMESTAMP_LTZ, which
 * needs the `Z`. Undefined for other text, and for a day or a time that does not exist. Under `inferred-columns`,
 * pass `inferred`: it then also declines text whose last digits or `Z` it would drop.
 */
export function timestampAt(
  bytes: Uint8Array,
  start: number,
  end: number,
  precision: number,
  zoned: boolean,
  inferred?: boolean,
): string | undefined {
  if (end - start < 19) return undefined;
  const digitsEnd = bytes[end - 1] === letterZ ? end - 1 : end;
  if ((zoned && digitsEnd === end) || !isDateAt(bytes, start)) return undefined;
  if (bytes[start + 10] !== letterT && bytes[start + 10] !== space) return undefined;
  if (bytes[start + 13] !== colon || bytes[start + 16] !== colon) return undefined;
  if (pairAt(bytes, start + 11) >>> 0 > 23 || pairAt(bytes, start + 14) >>> 0 > 59) return undefined;
  if (pairAt(bytes, start + 17) >>> 0 > 59) return undefined;
  const fractionDigits = digitsEnd - start - 20;
  if (fractionDigits === 0 || (fractionDigits > 0 && bytes[start + 19] !== point)) return undefined;
  if (inferred === true && (fractionDigits > precision || (!zoned && digitsEnd !== end))) return undefined;
  for (let at = start + 20; at < digitsEnd; at++) if ((bytes[at] - zero) >>> 0 > 9) return undefined;
  return timestampText(bytes, start, fractionDigits, precision, zoned);
}

export function dateText(b: Uint8Array, i: number): string {
  return String.fromCharCode(b[i], b[i + 1], b[i + 2], b[i + 3], dash, b[i + 5], b[i + 6], dash, b[i + 8], b[i + 9]);
}

/** Takes the digits from their places in `b`, of which `given` are a fraction's. */
// prettier-ignore
export function timestampText(b: Uint8Array, i: number, given: number, precision: number, zoned: boolean): string {
  if (precision % 3 !== 0 || precision === 9) return anyTimestampText(b, i, given, precision, zoned);
  const f1 = given > 0 ? b[i + 20] : zero, f2 = given > 1 ? b[i + 21] : zero, f3 = given > 2 ? b[i + 22] : zero;
  const y1 = b[i], y2 = b[i + 1], y3 = b[i + 2], y4 = b[i + 3], m1 = b[i + 5], m2 = b[i + 6], d1 = b[i + 8], d2 = b[i + 9];
  const h1 = b[i + 11], h2 = b[i + 12], n1 = b[i + 14], n2 = b[i + 15], s1 = b[i + 17], s2 = b[i + 18];
  if (precision === 0) {
    return zoned
      ? String.fromCharCode(y1, y2, y3, y4, dash, m1, m2, dash, d1, d2, letterT, h1, h2, colon, n1, n2, colon, s1, s2, letterZ)
      : String.fromCharCode(y1, y2, y3, y4, dash, m1, m2, dash, d1, d2, letterT, h1, h2, colon, n1, n2, colon, s1, s2);
  }
  if (precision === 3) {
    return zoned
      ? String.fromCharCode(y1, y2, y3, y4, dash, m1, m2, dash, d1, d2, letterT, h1, h2, colon, n1, n2, colon, s1, s2, point, f1, f2, f3, letterZ)
      : String.fromCharCode(y1, y2, y3, y4, dash, m1, m2, dash, d1, d2, letterT, h1, h2, colon, n1, n2, colon, s1, s2, point, f1, f2, f3);
  }
  const f4 = given > 3 ? b[i + 23] : zero, f5 = given > 4 ? b[i + 24] : zero, f6 = given > 5 ? b[i + 25] : zero;
  return zoned
    ? String.fromCharCode(y1, y2, y3, y4, dash, m1, m2, dash, d1, d2, letterT, h1, h2, colon, n1, n2, colon, s1, s2, point, f1, f2, f3, f4, f5, f6, letterZ)
    : String.fromCharCode(y1, y2, y3, y4, dash, m1, m2, dash, d1, d2, letterT, h1, h2, colon, n1, n2, colon, s1, s2, point, f1, f2, f3, f4, f5, f6);
}

function anyTimestampText(bytes: Uint8Array, start: number, given: number, precision: number, zoned: boolean): string {
  const text = timestampScratch;
  const length = precision === 0 ? 19 : 20 + precision;
  for (let at = 0; at < length; at++) text[at] = at < 20 + given ? bytes[start + at] : zero;
  text[4] = text[7] = dash;
  text[10] = letterT;
  text[13] = text[16] = colon;
  text[19] = point;
  text[length] = letterZ;
  return text.toString('latin1', 0, zoned ? length + 1 : length);
}
