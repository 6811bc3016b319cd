import { Byte, isBlank, isLineEnd, isOpener } from '../scan/byte.js';

/** What the text at the current position is part of. A quote stands for the string that it opened. */
const enum Inside {
  Nothing = 0,
  LineComment = 1,
  BlockComment = 2,
}

const byteSet = (chars: string): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(chars.includes(String.fromCharCode(byte))));
const meaningfulInside = byteSet('"\'\\/*\r\n');
const meaningfulOutside = byteSet('"\'/*\r\n{}[],: \t');
/** No more white space than this is held while waiting to see whether the next line belongs to the record. */
const maxGap = 64 * 1024;

export interface DamageStart {
  /** Offsets count from the start of the file. */
  readonly offset: number;
  /** The indentation of the record's first line. */
  readonly indent: number;
  /** Whether the record is an array's element, which a comma or a closing bracket ends. */
  readonly isElement: boolean;
  /** Up to here, the text is valid JSON, or a comment, that belongs to the record. */
  readonly validUntil: number;
  /** True if nothing is known to be wrong with the record but its size. */
  readonly isOversize: boolean;
}

/**
 * Finds the end of a record that cannot be parsed, as the bytes stream past. It ends with its line. Only while a
 * bracket is open does it also take lines that are indented below it, and the one that closes them: read on their own,
 * those could pass an inner object off as a row.
 */
export class DamagedRecord {
  /** The offset of the next byte to look at. */
  private scanned: number;
  /** The offset of the record's end, as far as it is known. */
  end: number;
  /** The brackets left open. */
  depth = 0;
  hasBrackets = false;
  spansLines = false;

  private inside: number = Inside.Nothing;
  private previous = 0;
  /** The last byte outside strings, comments and white space. */
  private lastToken: number = Byte.Comma;
  /** After a line end, the indentation so far of the line that may or may not belong to the record. */
  private nextIndent: number | undefined;
  private spansValidLines = false;
  /** The indentation of the record's second line, comments aside. */
  private memberIndent: number | undefined;
  /** Whether the outermost open bracket is an array's. */
  private opensWithArray = false;

  constructor(readonly start: DamageStart) {
    this.scanned = this.end = start.offset;
  }

  /** Goes on through `bytes`, of which the first lies at offset `base`. True once `end` is final. */
  scan(bytes: Uint8Array, base: number, length: number): boolean {
    for (let at = this.scanned - base; at < length; at++) {
      const byte = bytes[at];
      if (this.endsAt(byte, base + at)) return true;
      // After one byte without meaning, more of them change nothing but the end.
      const meaningful = this.inside === Inside.Nothing ? meaningfulOutside : meaningfulInside;
      if (meaningful[byte] === 1) continue;
      while (at + 1 < length && meaningful[bytes[at + 1]] === 0) at++;
      this.end = base + at + 1;
    }
    this.scanned = base + length;
    return false;
  }

  private endsAt(byte: number, offset: number): boolean {
    const isValid = offset < this.start.validUntil;
    if (!isValid && offset - this.end > maxGap) return true;
    if (isLineEnd(byte)) {
      if (!isValid || this.inside !== Inside.BlockComment) this.inside = Inside.Nothing;
      this.previous = this.nextIndent = 0;
      return this.depth === 0 && !isValid;
    }
    if (this.nextIndent !== undefined) {
      if (isBlank(byte)) {
        this.nextIndent++;
        return false;
      }
      if (!isValid && !this.continuesWith(byte, this.nextIndent)) return true;
      if (byte !== Byte.Slash) this.memberIndent ??= this.nextIndent;
      // Damage may have hidden an opening bracket. What is closed as far in as the members is not the record itself.
      const isInner = this.nextIndent > this.start.indent && this.nextIndent >= this.memberIndent!;
      if (isInner && !isValid && this.depth === 1 && (byte === Byte.CloseObject || byte === Byte.CloseArray))
        this.depth++;
      this.nextIndent = undefined;
      this.spansLines = true;
      this.spansValidLines ||= isValid;
    }

    const { isElement, isOversize } = this.start;
    const isSeparator = byte === Byte.Comma || byte === Byte.CloseArray;
    if (isElement && isSeparator && this.depth === 0 && this.inside === Inside.Nothing) return true;
    this.end = offset + 1;
    if (this.inside === Inside.Nothing) this.readToken(byte);
    else this.readInside(byte);
    return isOversize && this.hasBrackets && this.depth === 0;
  }

  private continuesWith(byte: number, indent: number): boolean {
    const { lastToken, start } = this;
    if (start.isOversize && this.spansValidLines) {
      // Whatever its layout, valid JSON has no object straight after another value.
      return !isOpener(byte) || expectsValue(lastToken);
    }
    // Editors comment a line out at its very start.
    if (byte === Byte.Slash && (this.spansLines || this.end === start.offset + 1)) return true;
    if (byte === Byte.CloseObject || (byte === Byte.CloseArray && this.opensWithArray)) return indent >= start.indent;
    return indent > start.indent && (byte !== Byte.OpenObject || this.spansLines || lastToken === Byte.OpenArray);
  }

  private readToken(byte: number): void {
    const afterSlash = this.previous === Byte.Slash;
    this.previous = byte;
    if (afterSlash && (byte === Byte.Slash || byte === Byte.Star)) {
      this.inside = byte === Byte.Slash ? Inside.LineComment : Inside.BlockComment;
      this.previous = 0;
    } else if (!isBlank(byte) && byte !== Byte.Slash) {
      if (isOpener(byte)) {
        if (this.depth++ === 0) this.opensWithArray = byte === Byte.OpenArray;
        this.hasBrackets = true;
      } else if (byte === Byte.CloseObject || byte === Byte.CloseArray) {
        this.depth = Math.max(0, this.depth - 1);
      } else if (byte === Byte.Quote || (byte === Byte.Apostrophe && expectsValue(this.lastToken))) {
        this.inside = byte;
      }
      this.lastToken = byte;
    }
  }

  private readInside(byte: number): void {
    const { inside, previous } = this;
    const isEscaped = inside > Inside.BlockComment && previous === Byte.Backslash;
    const closes =
      inside === Inside.BlockComment
        ? previous === Byte.Star && byte === Byte.Slash
        : inside !== Inside.LineComment && byte === inside && !isEscaped;
    if (closes) this.inside = Inside.Nothing;
    this.previous = closes || isEscaped ? 0 : byte;
  }
}

function expectsValue(lastToken: number): boolean {
  return isOpener(lastToken) || lastToken === Byte.Comma || lastToken === Byte.Colon;
}
