import { Byte, isBlank, isDigit, isLineEnd } from './byte.js';
import type { Scanner, SliceableBuffer } from './scanner.js';

/** By the letter after a backslash, the character that it stands for; zero if it is no short escape. */
const shortEscapes = new Uint8Array(256);
for (const letter of '"\\/bfnrt') shortEscapes[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

/** Finds the first quote, backslash, control character or non-ASCII byte from `at` on, four bytes at a time. */
export function skipPlainText(view: DataView, at: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    // Flipping one bit puts the quote next to the control characters, so one subtraction borrows from any of them.
    const found = (word | ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & (0 - found))) >> 3);
  }
}

/** Checks the string whose quote is at `at`, its UTF-8 included. Gives its end, or ~p for a fault at p. */
export function skipString(scanner: Scanner, at: number): number {
  const stop = skipPlainText(scanner.view, at + 1);
  return scanner.bytes[stop] === Byte.Quote ? stop + 1 : skipMixedText(scanner, stop);
}

function skipMixedText({ bytes, view }: Scanner, at: number): number {
  for (;;) {
    const byte = bytes[at];
    if (byte >= Byte.FirstNonAscii) {
      const length = characterLength(bytes, at);
      if (length === 0) return ~at;
      at += length;
    } else if (byte === Byte.Quote) {
      return at + 1;
    } else if (byte === Byte.Backslash) {
      if (shortEscapes[bytes[at + 1]] !== 0) at += 2;
      else if (bytes[at + 1] === Byte.LowerU && hexAt(bytes, at + 2) >= 0) at += 6;
      else return ~at;
    } else if (byte < Byte.Space) {
      return ~at;
    } else {
      at = skipPlainText(view, at + 1);
    }
  }
}

/** The length of the non-ASCII character at `at`; zero for what UTF-8 forbids, such as overlong forms and surrogates. */
function characterLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  const second = bytes[at + 1];
  if ((second & 0xc0) !== 0x80) return 0;
  if (first < 0xe0) return first >= 0xc2 ? 2 : 0;
  if ((bytes[at + 2] & 0xc0) !== 0x80) return 0;
  if (first < 0xf0) return (first === 0xe0 && second < 0xa0) || (first === 0xed && second >= 0xa0) ? 0 : 3;
  if ((bytes[at + 3] & 0xc0) !== 0x80 || first > 0xf4) return 0;
  return (first === 0xf0 && second < 0x90) || (first === 0xf4 && second >= 0x90) ? 0 : 4;
}

/** The value of four hexadecimal digits, or -1. */
function hexAt(bytes: Uint8Array, at: number): number {
  let value = 0;
  for (const end = at + 4; at < end; at++) {
    const byte = bytes[at];
    const letter = (byte | 0x20) - 0x61;
    if (isDigit(byte)) value = value * 16 + byte - Byte.Zero;
    else if (letter >= 0 && letter < 6) value = value * 16 + letter + 10;
    else return -1;
  }
  return value;
}

/** Reads the string whose quote is at `at`, and sets the scanner's position to its end. Undefined if it has a fault. */
export function readString(scanner: Scanner, at: number): string | undefined {
  const stop = skipPlainText(scanner.view, at + 1);
  if (scanner.bytes[stop] === Byte.Quote) {
    scanner.position = stop + 1;
    return scanner.ascii(at + 1, stop);
  }
  const end = skipMixedText(scanner, stop);
  if (end < 0) return undefined;
  scanner.position = end;
  return decodeText(scanner.bytes, at + 1, end - 1);
}

const sharedUnits = Buffer.alloc(16 * 1024) as SliceableBuffer;
const sharedUnitView = new DataView(sharedUnits.buffer);

/** Decodes checked UTF-8 and escapes in one pass, which is also quicker than Node's own UTF-8 decoder. */
function decodeText(bytes: Uint8Array, at: number, end: number): string {
  const room = (end - at) * 2;
  const units = room <= sharedUnits.length ? sharedUnits : (Buffer.allocUnsafeSlow(room) as SliceableBuffer);
  const view = units === sharedUnits ? sharedUnitView : new DataView(units.buffer);
  let size = 0;
  for (; at < end; size += 2) {
    let unit = bytes[at++];
    if (unit < Byte.FirstNonAscii) {
      if (unit === Byte.Backslash) {
        const letter = bytes[at++];
        unit = letter === Byte.LowerU ? hexAt(bytes, (at += 4) - 4) : shortEscapes[letter];
      }
    } else if (unit < 0xe0) {
      unit = ((unit & 0x1f) << 6) | (bytes[at++] & 0x3f);
    } else if (unit < 0xf0) {
      unit = ((unit & 0x0f) << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f);
    } else {
      const high = ((unit & 0x07) << 8) | ((bytes[at++] & 0x3f) << 2) | ((bytes[at] & 0x30) >> 4);
      view.setUint16(size, 0xd800 - 0x40 + high, true);
      size += 2;
      unit = 0xdc00 | ((bytes[at++] & 0x0f) << 6) | (bytes[at++] & 0x3f);
    }
    view.setUint16(size, unit, true);
  }
  return units.ucs2Slice(0, size);
}

/** The source text of a checked value, less the white space between its tokens. */
export function compactText(scanner: Scanner, start: number, end: number): string {
  const { bytes } = scanner;
  const compact = Buffer.allocUnsafe(end - start);
  let size = 0;
  for (let at = start; at < end;) {
    const byte = bytes[at];
    if (byte === Byte.Quote) {
      for (const stop = skipString(scanner, at); at < stop;) compact[size++] = bytes[at++];
    } else {
      if (!isBlank(byte) && !isLineEnd(byte)) compact[size++] = byte;
      at++;
    }
  }
  return compact.toString('utf8', 0, size);
}
