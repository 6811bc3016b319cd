import { type Charset, classifyError, DataError } from '@rowcast/core';
import { asBuffer } from '../lines.js';

/** One character in the file's charset and in UTF-8. Either has at most four bytes, here packed into a number. */
interface Character {
  readonly source: number;
  readonly sourceLength: number;
  readonly utf8: number;
  readonly utf8Length: number;
  /** Whether the file has spelled this character with other bytes before. */
  readonly isRespelled: boolean;
}

/**
 * A byte that the charset does not define becomes three: this lead of a four-byte UTF-8 sequence, and two that carry
 * the byte. The sequence stays unfinished, so the format finds it invalid, and it costs only its record.
 */
const escapeLead = 0xf1;
const escapeLength = 3;

const isEscape = (utf8: Uint8Array, at: number): boolean => utf8[at] === escapeLead && utf8[at + 3] >> 6 !== 0b10;
const escapedByte = (utf8: Uint8Array, at: number): number => ((utf8[at + 1] & 3) << 6) | (utf8[at + 2] & 63);

function pack(bytes: Uint8Array, at: number, length: number): number {
  let packed = 0;
  for (let index = at; index < at + length; index++) packed = (packed << 8) | bytes[index];
  return packed;
}

function unpack(packed: number, length: number, output: Uint8Array, at: number): number {
  for (let shift = 8 * (length - 1); shift >= 0; shift -= 8) output[at++] = packed >> shift;
  return at;
}

function encodedLength(charset: Charset, character: string): number {
  try {
    return charset.encode(character).length;
  } catch {
    return 0;
  }
}

const ascii = Buffer.from(Array.from({ length: 128 }, (_, byte) => byte));

/**
 * Turns one file's text into UTF-8, and a record of it back into the bytes it had. A library's streaming decoder would
 * do the first half, but it forgets undefined bytes, and which of two spellings a Shift JIS file gave a character.
 * So this asks the charset about each character once, and remembers the answer both ways.
 */
export class Transcoder {
  private readonly unit: number;
  private readonly longest: number;
  private readonly keepsAscii: boolean;
  /** In UTF-16, which byte of a pair holds an ASCII character; otherwise -1. */
  private readonly asciiIndex: number;
  /** By length in the source, then by packed bytes. Null stands for bytes that are no character. */
  private readonly bySource = Array.from({ length: 5 }, () => new Map<number, Character | null>());
  private readonly byUtf8 = new Map<number, Character>();
  /** Where in the converted text a character did not have its first spelling. Most files have no such place. */
  private readonly respelled = new Map<number, Character>();
  private converted = 0;
  private unfinished: Buffer = Buffer.alloc(0);

  constructor(private readonly charset: Charset) {
    this.unit = charset.encode('a').length;
    this.longest = Math.max(...['a', 'é', '中', '😀'].map((character) => encodedLength(charset, character)));
    this.keepsAscii = charset.decode(ascii).text === ascii.toString();
    this.asciiIndex = this.unit === 2 ? charset.encode('a').indexOf(0x61) : -1;
    // `convert` passes ASCII by, but `restore` must know it.
    if (this.asciiIndex >= 0) for (const character of ascii.toString()) this.learn(charset.encode(character));
  }

  /** Converts a chunk that may end anywhere. Unless it `isLast`, the start of a character waits for the next. */
  convert(chunk: Uint8Array, isLast = false): Buffer {
    const bytes = this.unfinished.length === 0 ? asBuffer(chunk) : Buffer.concat([this.unfinished, chunk]);
    const output = Buffer.allocUnsafe(bytes.length * escapeLength);
    const { keepsAscii, asciiIndex } = this;
    let at = 0;
    let written = 0;
    while (at < bytes.length) {
      if (keepsAscii && bytes[at] < 0x80) {
        output[written++] = bytes[at++];
        continue;
      }
      if (asciiIndex >= 0 && bytes[at + asciiIndex] < 0x80 && bytes[at + 1 - asciiIndex] === 0) {
        output[written++] = bytes[at + asciiIndex];
        at += 2;
        continue;
      }
      const character = this.characterAt(bytes, at);
      if (character) {
        if (character.isRespelled) this.noteSpelling(this.converted + written, character);
        written = unpack(character.utf8, character.utf8Length, output, written);
        at += character.sourceLength;
        continue;
      }
      if (!isLast && at + this.longest > bytes.length) break;
      for (const end = Math.min(at + this.unit, bytes.length); at < end; at++) {
        output[written++] = escapeLead;
        output[written++] = 0x80 | (bytes[at] >> 6);
        output[written++] = 0x80 | (bytes[at] & 63);
      }
    }
    this.unfinished = bytes.subarray(at);
    this.converted += written;
    // A copy, as a reader may keep many chunks of a long record, and most of `output` is unused.
    return Buffer.from(output.subarray(0, written));
  }

  /** The bytes in the file that a recent piece of the converted text, which starts at `offset`, came from. */
  restore(utf8: Uint8Array, offset: number): Buffer {
    const output = Buffer.allocUnsafe(utf8.length * this.longest);
    let written = 0;
    for (let at = 0; at < utf8.length;) {
      if (isEscape(utf8, at)) {
        output[written++] = escapedByte(utf8, at);
        at += escapeLength;
        continue;
      }
      const isAscii = this.keepsAscii && utf8[at] < 0x80;
      const character = isAscii ? undefined : (this.respelled.get(offset + at) ?? this.convertedAt(utf8, at));
      if (character) {
        written = unpack(character.source, character.sourceLength, output, written);
        at += character.utf8Length;
      } else {
        output[written++] = utf8[at++];
      }
    }
    return output.subarray(0, written);
  }

  /** Replaces the error of a record that holds undefined bytes, for which the format would blame UTF-8. */
  blameCharset(error: unknown, utf8: Uint8Array | null): unknown {
    if (utf8 === null || classifyError(error) !== 'data') return error;
    let at = utf8.indexOf(escapeLead);
    while (at >= 0 && !isEscape(utf8, at)) at = utf8.indexOf(escapeLead, at + 1);
    if (at < 0) return error;
    const byte = escapedByte(utf8, at).toString(16).toUpperCase().padStart(2, '0');
    return new DataError({
      reason: `the text is not valid ${this.charset.name}, from a byte 0x${byte} on`,
      fix: "If the file was saved in another charset, name that one in 'charset'.",
    });
  }

  private characterAt(bytes: Buffer, at: number): Character | undefined {
    for (let length = this.unit; length <= this.longest && at + length <= bytes.length; length += this.unit) {
      const known = this.bySource[length].get(pack(bytes, at, length));
      const character = known === undefined ? this.learn(bytes.subarray(at, at + length)) : known;
      if (character) return character;
    }
    return undefined;
  }

  private learn(bytes: Uint8Array): Character | null {
    const source = pack(bytes, 0, bytes.length);
    const { text, valid } = this.charset.decode(bytes);
    if (!valid || text === '') {
      // Longer runs of bytes that mean nothing are too many to remember.
      if (bytes.length <= 2) this.bySource[bytes.length].set(source, null);
      return null;
    }
    const utf8 = Buffer.from(text);
    const packed = pack(utf8, 0, utf8.length);
    const isRespelled = this.byUtf8.has(packed);
    const character = { source, sourceLength: bytes.length, utf8: packed, utf8Length: utf8.length, isRespelled };
    this.bySource[bytes.length].set(source, character);
    if (!isRespelled) this.byUtf8.set(packed, character);
    return character;
  }

  private noteSpelling(offset: number, character: Character): void {
    // This keeps memory flat. A place that is forgotten gets the first spelling, which reads as the same text.
    if (this.respelled.size === 500_000) this.respelled.clear();
    this.respelled.set(offset, character);
  }

  /** The longest match wins, as a few characters of Big5 are two in Unicode. */
  private convertedAt(utf8: Uint8Array, at: number): Character | undefined {
    for (let length = Math.min(4, utf8.length - at); length > 0; length--) {
      const character = this.byUtf8.get(pack(utf8, at, length));
      if (character?.utf8Length === length) return character;
    }
    return undefined;
  }
}
