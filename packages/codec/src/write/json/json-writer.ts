import { ByteWriter } from '../byte-writer.js';
import { Byte } from './byte.js';

/**
 * The two differ only in `\u` escapes. Flink writes their digits in upper case, and has a pair of them for a character
 * above U+FFFF. JavaScript uses lower case, and leaves such a character as it is.
 */
export type Escapes = 'flink' | 'javascript';

/** By ASCII code, the letter of its escape: `u` for the long form, zero for none. */
const escapeLetters = new Uint8Array(Byte.FirstNonAscii).fill(Byte.LowerU, 0, Byte.Space);
for (const char of '"\\\b\f\n\r\t') escapeLetters[char.charCodeAt(0)] = JSON.stringify(char).charCodeAt(2);

const hexDigits = Buffer.from('0123456789ABCDEF');
/** Text is escaped in pieces of this many characters, so that the room reserved for the worst case stays small. */
const pieceLength = 1024;
/** From this length on, a check and a native copy beat a loop. */
const longText = 96;
// eslint-disable-next-line no-control-regex -- JSON escapes the control characters.
const needsEscape = /["\\\x00-\x1f\ud800-\udfff]/;

/** Writes JSON's tokens. Each item is followed by a comma, and `close` takes back the last one. */
export class JsonWriter extends ByteWriter {
  /** A view of `bytes`, as of the last call of `take`. */
  view = new DataView(this.bytes.buffer);
  private viewed = this.bytes;

  constructor(private readonly escapes: Escapes) {
    super();
  }

  /** The bytes of the record so far. Unlike a position, it stays right when the record moves. */
  get length(): number {
    return this.position - this.start;
  }

  /** Moves past `count` bytes, and gives the position from which the caller fills them, in whole words if it likes. */
  take(count: number): number {
    this.reserve(count + 3);
    if (this.viewed !== this.bytes) {
      this.viewed = this.bytes;
      this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    }
    const at = this.position;
    this.position = at + count;
    return at;
  }

  close(bracket: number): void {
    if (this.bytes[this.position - 1] === Byte.Comma) this.position--;
    this.byte(bracket);
  }

  /** Writes text that is known to need no escapes. */
  ascii(text: string): void {
    const at = this.take(text.length);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  }

  /** Writes a whole number from 0 to 2^31 - 1, with zeros before it up to `width` digits. */
  digits(value: number, width: number): void {
    let count = width;
    if (value >= 10) count = Math.max(width, digitCount(value));
    const start = this.take(count);
    const { bytes } = this;
    for (let at = start + count - 1; at >= start; at--) {
      const rest = (value / 10) | 0;
      bytes[at] = Byte.Zero + value - rest * 10;
      value = rest;
    }
  }

  /** Flink's escapes give a key the bytes that Flink gives it, and with them the same partition. */
  string(text: string): void {
    const { length } = this;
    this.byte(Byte.Quote);
    if (text.length >= longText && !needsEscape.test(text)) {
      this.text(text);
    } else {
      for (let from = 0; from < text.length; from += pieceLength) {
        if (!this.escape(text, from)) return this.stringifyFrom(length, text);
      }
    }
    this.byte(Byte.Quote);
  }

  /** Turns what follows the first `length` bytes into a string, unless it is one. */
  quoteFrom(length: number): void {
    const { bytes, start, position } = this;
    if (bytes[start + length] === Byte.Quote) return;
    this.position = start + length;
    this.string(bytes.toString('utf8', start + length, position));
  }

  private stringifyFrom(length: number, text: string): void {
    this.position = this.start + length;
    this.text(JSON.stringify(text));
  }

  /** Gives up, with false, at a character that needs JavaScript's own `\u` escapes or is above U+FFFF. */
  private escape(text: string, from: number): boolean {
    const to = Math.min(text.length, from + pieceLength);
    this.reserve((to - from) * 6);
    const { bytes } = this;
    let at = this.position;
    for (let index = from; index < to; index++) {
      const unit = text.charCodeAt(index);
      if (unit < Byte.FirstNonAscii && escapeLetters[unit] === 0) bytes[at++] = unit;
      else if (this.escapes === 'javascript' && hasLongEscape(unit)) return false;
      else at = writeSpecial(bytes, at, unit);
    }
    this.position = at;
    return true;
  }
}

function hasLongEscape(unit: number): boolean {
  return unit < Byte.FirstNonAscii ? escapeLetters[unit] === Byte.LowerU : (unit & 0xf800) === 0xd800;
}

function digitCount(value: number): number {
  if (value < 1e5) return value < 100 ? 2 : value < 1e3 ? 3 : value < 1e4 ? 4 : 5;
  return value < 1e7 ? (value < 1e6 ? 6 : 7) : value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
}

function writeSpecial(bytes: Uint8Array, at: number, unit: number): number {
  if (unit < Byte.FirstNonAscii || (unit & 0xf800) === 0xd800) {
    const letter = unit < Byte.FirstNonAscii ? escapeLetters[unit] : Byte.LowerU;
    bytes[at++] = Byte.Backslash;
    bytes[at++] = letter;
    if (letter === Byte.LowerU)
      for (let shift = 12; shift >= 0; shift -= 4) bytes[at++] = hexDigits[(unit >> shift) & 15];
    return at;
  }
  if (unit < 0x800) {
    bytes[at++] = 0xc0 | (unit >> 6);
  } else {
    bytes[at++] = 0xe0 | (unit >> 12);
    bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
  }
  bytes[at++] = 0x80 | (unit & 0x3f);
  return at;
}
