// Finding where the next good record starts, after one that is too large or may have lost a quote.
import {
  afterLineEnd,
  carriageReturn,
  findLineEnd,
  isComment,
  isLineEnd,
  isMarkAt,
  lastEscapedByte,
  space,
  tab,
} from '../read/lines.js';
import type { RecordReader } from '../read/record-reader.js';

const probedLines = 16;
const probedBytes = 1 << 20;

/**
 * Whether one of the first lines from `start` is a row by itself. Inside quotes, that is the sign of a quote that was
 * never closed. Undefined if the bytes end before there is an answer, and more may follow.
 */
export function rowFollows(
  reader: RecordReader,
  bytes: Buffer,
  start: number,
  end: number,
  final: boolean,
): boolean | undefined {
  const reach = Math.min(end, start + probedBytes);
  for (let at = start, lines = 0; lines < probedLines;) {
    const lineEnd = findLineEnd(bytes, at, reach);
    const finished = lineEnd < reach || (final && reach < start + probedBytes);
    const record = finished && lineEnd > at ? reader.scanner.scan(bytes, at, lineEnd, true) : undefined;
    if (record && !reader.isEmpty(bytes, record)) {
      if (reader.fits(bytes, record)) return true;
      lines++;
    }
    if (lineEnd >= reach) return final || reach === start + probedBytes ? false : undefined;
    at = afterLineEnd(bytes, lineEnd);
  }
  return false;
}

/** Enough for two marks, so that none is split by the end of a chunk. */
const margin = 16;

/** Follows a record to its end without holding it. */
export class RecordSkipper {
  /** Whether `advance` has reached the record's end. */
  done = false;
  /** Line ends inside the record. */
  lineEnds = 0;
  private state: 'field-start' | 'bare' | 'quoted' | 'comment';
  private previous = 0;

  constructor(
    private readonly reader: RecordReader,
    firstBytes: Buffer,
  ) {
    this.state = isComment(firstBytes, 0, firstBytes.length, reader.dialect) ? 'comment' : 'field-start';
  }

  /** Gives how far it has come. The next call must start with the bytes from there. */
  advance(bytes: Buffer, from: number, final: boolean): number {
    const { delimiter, quote, escape, trimSpaces } = this.reader.dialect;
    const end = bytes.length;
    let at = from;
    for (; at < end; this.previous = bytes[at++]) {
      const byte = bytes[at];
      if (isLineEnd(byte)) {
        const ends = this.state !== 'quoted' || (this.lineEnds === 0 && rowFollows(this.reader, bytes, at, end, final));
        if (ends !== false) {
          this.done = ends === true;
          return at;
        }
        if (byte === carriageReturn || this.previous !== carriageReturn) this.lineEnds++;
      } else if (!final && at + margin > end) return at;
      else if (this.state === 'comment') continue;
      else if (isMarkAt(bytes, at, end, escape)) {
        at = lastEscapedByte(bytes, Math.min(at + escape.bytes.length, end - 1), end);
        if (isLineEnd(bytes[at])) this.lineEnds++;
        if (this.state === 'field-start') this.state = 'bare';
      } else if (this.state !== 'bare' && isMarkAt(bytes, at, end, quote)) {
        at += quote.bytes.length - 1;
        // After a closing quote, a second one opens the field again, which is how a doubled quote goes by.
        this.state = this.state === 'quoted' ? 'field-start' : 'quoted';
      } else if (this.state === 'quoted') continue;
      else if (isMarkAt(bytes, at, end, delimiter)) {
        at += delimiter.bytes.length - 1;
        this.state = 'field-start';
      } else if (!trimSpaces || (byte !== space && byte !== tab)) this.state = 'bare';
    }
    this.done = final;
    return at;
  }
}
