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

const hexDigits = { flink: Buffer.from('0123456789ABCDEF'), javascript: Buffer.from('0123456789abcdef') };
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
    this.byte(Byte.Quote);
    if (text.length >= longText && !needsEscape.test(text)) this.text(text);
    else for (let from = 0; from < text.length; from += pieceLength) this.escape(text, from);
    this.byte(Byte.Quote);
  }

  /** Turns what follows the first `length` bytes into a string, unless it is one. */
  quoteFrom(length: number): void {
    const { bytes, start, position } = this;
    if (bytes[start + length] === Byte.Quote) return;
    this.position = start + length;
    this.string(bytes.toString('utf8', start + length, position));
  }

  private escape(text: string, from: number): void {
    const to = Math.min(text.length, from + pieceLength);
    this.reserve((to - from) * 6);
    const { bytes } = this;
    let at = this.position;
    for (let index = from; index < to; index++) {
      const unit = text.charCodeAt(index);
      if (unit < Byte.FirstNonAscii && escapeLetters[unit] === 0) bytes[at++] = unit;
      else at = this.special(text, index, at);
    }
    this.position = at;
  }

  /** Writes at `at` the code unit at `index`, which is no plain ASCII, and gives where it ends. */
  private special(text: string, index: number, at: number): number {
    const { bytes } = this;
    const unit = text.charCodeAt(index);
    const isSurrogate = (unit & 0xf800) === 0xd800;
    if (unit >= Byte.FirstNonAscii && !isSurrogate) return writeUtf8(bytes, at, unit);
    if (isSurrogate && this.escapes === 'javascript') {
      // A pair is written whole at its first half.
      if ((text.codePointAt(index - 1) ?? 0) > 0xffff) return at;
      if ((text.codePointAt(index) ?? 0) > 0xffff) return at + bytes.write(text.slice(index, index + 2), at);
    }
    return writeEscape(bytes, at, unit, hexDigits[this.escapes]);
  }
}

function digitCount(value: number): number {
  if (value < 1e5) return value < 100 ? 2 : value < 1e3 ? 3 : value < 1e4 ? 4 : 5;
  return value < 1e7 ? (value < 1e6 ? 6 : 7) : value < 1e8 ? 8 : value < 1e9 ? 9 : 10;
}

function writeEscape(bytes: Uint8Array, at: number, unit: number, digits: Uint8Array): number {
  const letter = unit < Byte.FirstNonAscii ? escapeLetters[unit] : Byte.LowerU;
  bytes[at++] = Byte.Backslash;
  bytes[at++] = letter;
  if (letter === Byte.LowerU) for (let shift = 12; shift >= 0; shift -= 4) bytes[at++] = digits[(unit >> shift) & 15];
  return at;
}

function writeUtf8(bytes: Uint8Array, at: number, unit: number): number {
  if (unit < 0x800) {
    bytes[at++] = 0xc0 | (unit >> 6);
  } else {
    bytes[at++] = 0xe0 | (unit >> 12);
    bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
  }
  bytes[at++] = 0x80 | (unit & 0x3f);
  return at;
}
