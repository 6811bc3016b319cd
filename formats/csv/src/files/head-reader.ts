import type { CsvContext } from '../options.js';
import { isLineEnd } from '../read/lines.js';
import { detectShape, type FileShape } from './detect.js';

/** A header is looked for in this many lines, not counting those without values. */
const maxLines = 64;
/** Nor is it looked for once the lines hold this much, though the line that passes the mark is still seen whole. */
const maxBytes = 1 << 20;
const filler = new Set(Buffer.from(' \t,;|"'));

/**
 * Shows the detector a file's first line, then two, four and so on, until it has decided. Most files are decided by
 * their first line, so a stream is not held up; and where the chunks end has no say in what the detector sees.
 */
export class HeadReader {
  private at = 0;
  private lines = 0;
  private lineHasValue = false;
  private nextLook = 1;

  constructor(private readonly context: CsvContext) {}

  /** `bytes` is the file so far. Undefined if more is needed. */
  detect(bytes: Buffer, final: boolean): FileShape | undefined {
    const reach = Math.max(maxBytes, this.context.limits.recordSize + 2);
    const end = Math.min(bytes.length, reach);
    while (this.at < end) {
      const byte = bytes[this.at++];
      if (!isLineEnd(byte)) this.lineHasValue ||= !filler.has(byte);
      else if (this.lineHasValue) {
        this.lineHasValue = false;
        const last = ++this.lines === maxLines || this.at > maxBytes;
        if (this.lines < this.nextLook && !last) continue;
        const shape = detectShape(bytes.subarray(0, this.at), last, this.context);
        if (shape) return shape;
        this.nextLook *= 2;
      }
    }
    if (end < reach && !final) return undefined;
    // A line that is cut off here is past the size limit, so it is no header.
    const finished = end < reach ? end : bytes.subarray(0, end).findLastIndex(isLineEnd) + 1;
    return detectShape(bytes.subarray(0, finished), true, this.context);
  }
}
