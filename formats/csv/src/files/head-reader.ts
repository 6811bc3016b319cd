import type { CsvContext } from '../options.js';
import { isLineEnd } from '../read/lines.js';
import { detectShape, headLines, type FileShape } from './detect.js';

/** Lines that hold this much are enough to decide on, however few they are. */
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
  private nextLookAt = maxBytes;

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
        if (++this.lines < this.nextLook && this.at <= this.nextLookAt) continue;
        const isEnough = this.lines >= headLines || this.at > maxBytes;
        const shape = detectShape(bytes.subarray(0, this.at), isEnough ? 'enough' : 'some', this.context);
        if (shape) return shape;
        this.nextLook = this.lines * 2;
        this.nextLookAt = Math.max(maxBytes, this.at * 2);
      }
    }
    if (end < reach && !final) return undefined;
    // A line that is cut off here is past the size limit, so it is no header.
    const finished = end < reach ? end : bytes.subarray(0, end).findLastIndex(isLineEnd) + 1;
    return detectShape(bytes.subarray(0, finished), 'all', this.context);
  }
}
