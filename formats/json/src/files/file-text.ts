import { PendingBytes } from '@rowcast/codec';
import { Byte, isBlank, isLineEnd } from '../scan/byte.js';
import { padding, Scanner } from '../scan/scanner.js';

/** This much is kept before the unread text, so that a bad record can be given with its indentation. */
const keptIndent = 256;

/** The part of a file that is still needed, and the place that reading has reached. */
export class FileText extends Scanner {
  /** The file offset of `bytes[0]`. */
  base = 0;
  /** The position of the first byte that has not been dealt with. */
  unread = 0;
  /** The line of that byte, from 1. */
  line = 1;
  /** Whether only white space stands before it in its line. */
  atLineStart = true;
  /** The indentation of the line on which the last record or bracket started. */
  indent = 0;
  private readonly pending = new PendingBytes(padding);

  add(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    const { pending } = this;
    this.unread -= pending.take(Math.max(0, this.unread - keptIndent)).length;
    this.base = pending.offset;
    pending.append(chunk);
    this.show(pending.padded(), pending.bytes.length);
  }

  /** The start of the indentation before the unread text, or of that text if it does not start its line. */
  startOfIndent(): number {
    let start = this.unread;
    if (!this.atLineStart) return start;
    for (const limit = Math.max(0, start - keptIndent); start > limit && isBlank(this.bytes[start - 1]);) start--;
    return start;
  }

  /** Moves past one byte of white space. True if that ends a blank line. */
  passSpace(): boolean {
    const at = this.unread++;
    if (!isLineEnd(this.bytes[at])) {
      if (this.atLineStart) this.indent++;
      return false;
    }
    if (!this.endsLine(at)) return false;
    const wasBlank = this.atLineStart;
    this.line++;
    this.atLineStart = true;
    this.indent = 0;
    return wasBlank;
  }

  /** Moves past any text. Lines are counted only if it may have some. */
  pass(end: number, maySpanLines: boolean): void {
    if (maySpanLines) for (let at = this.unread; at < end; at++) if (this.endsLine(at)) this.line++;
    this.unread = end;
    this.atLineStart = false;
  }

  /** CR LF is one line end, which is counted at the CR. */
  private endsLine(at: number): boolean {
    const byte = this.bytes[at];
    return byte === Byte.Return || (byte === Byte.LineFeed && (at === 0 || this.bytes[at - 1] !== Byte.Return));
  }
}
