import type { FileRecord } from '@rowcast/core';
import { asBuffer, carriageReturn, lineFeed } from '../lines.js';

/** Cuts chunks into lines, which end in LF, CRLF or (in text) CR. It is a cursor: its fields describe the current line. */
export class LineSplitter implements FileRecord {
  bytes: Uint8Array | null = null;
  line = 0;
  byteOffset = 0;
  byteLength = 0;

  private chunk: Buffer = Buffer.alloc(0);
  private chunkOffset = 0;
  private position = 0;
  // Each is searched for again only once it has been passed, or a file without CRs would be scanned once a line.
  private nextLineFeed = -1;
  private nextReturn = -1;
  private afterReturn = false;
  /** The start of a line that began in earlier chunks. It is dropped once the line is past the limit. */
  private pieces: Buffer[] = [];
  private piecesLength = 0;

  constructor(
    private readonly maxLength: number,
    private readonly isText: boolean,
  ) {}

  /** Takes the next chunk, once `next` has answered false. */
  feed(chunk: Uint8Array): void {
    this.chunkOffset += this.chunk.length;
    this.chunk = asBuffer(chunk);
    this.position = 0;
    this.nextLineFeed = -1;
    this.nextReturn = this.isText ? -1 : chunk.length;
  }

  /** Moves to the next line, if the chunks so far hold its end. */
  next(): boolean {
    const { chunk } = this;
    if (this.afterReturn && this.position < chunk.length) {
      if (chunk[this.position] === lineFeed) this.position++;
      this.afterReturn = false;
    }
    if (this.position === chunk.length) return false;
    if (this.nextLineFeed < this.position) this.nextLineFeed = this.find(lineFeed);
    if (this.nextReturn < this.position) this.nextReturn = this.find(carriageReturn);
    const end = Math.min(this.nextLineFeed, this.nextReturn);
    if (end === chunk.length) {
      this.keepUpTo(end);
      return false;
    }
    this.endLineAt(end);
    this.afterReturn = end === this.nextReturn;
    this.position = end + 1;
    return true;
  }

  /** At the end of the file, moves to a last line that has no line end, if there is one. */
  last(): boolean {
    if (this.piecesLength === 0) return false;
    this.endLineAt(this.position);
    return true;
  }

  private find(byte: number): number {
    const index = this.chunk.indexOf(byte, this.position);
    return index < 0 ? this.chunk.length : index;
  }

  private keepUpTo(end: number): void {
    this.piecesLength += end - this.position;
    if (this.piecesLength > this.maxLength) this.pieces = [];
    else this.pieces.push(this.chunk.subarray(this.position, end));
    this.position = end;
  }

  private endLineAt(end: number): void {
    this.line++;
    this.byteLength = this.piecesLength + end - this.position;
    this.byteOffset = this.chunkOffset + end - this.byteLength;
    const tail = this.chunk.subarray(this.position, end);
    if (this.byteLength > this.maxLength) this.bytes = null;
    else this.bytes = this.piecesLength === 0 ? tail : Buffer.concat([...this.pieces, tail]);
    if (!this.isText && this.bytes?.at(-1) === carriageReturn) this.bytes = this.bytes.subarray(0, --this.byteLength);
    if (this.piecesLength > 0) this.pieces = [];
    this.piecesLength = 0;
  }
}
