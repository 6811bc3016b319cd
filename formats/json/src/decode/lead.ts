import { Byte } from '../scan/byte.js';
import type { Scanner } from '../scan/scanner.js';

const maxLength = 80;

/** The text that last led from one value to the next, such as `, "name": `, and the field that it named. */
export class Lead {
  field = -1;
  /** What came after this member's value, if the member is no field. */
  following: Lead | undefined = undefined;
  /** Zero until a text has been learned. */
  length = 0;
  private crossesLine = false;
  // Doubles are the only way to compare eight bytes at once. Text never makes a zero, and a NaN just fails to match.
  // A text shorter than eight bytes is held as two integers instead. The two ends may overlap.
  head = NaN;
  tail = NaN;
  private readonly inner: number[] = [];
  /** For the usual text, of 8 to 24 bytes on one line: where the eight bytes of `middle` lie. Otherwise -1. */
  middleAt = -1;
  middle = NaN;

  /** Whether the text at `at` is the same again, up to the start of the value. */
  matches(scanner: Scanner, at: number): boolean {
    const { length } = this;
    const { view } = scanner;
    if (length < 8) {
      if (view.getInt32(at, true) !== this.head || view.getInt32(at + length - 4, true) !== this.tail) return false;
    } else {
      if (view.getFloat64(at, true) !== this.head) return false;
      for (let offset = 8; offset + 8 < length; offset += 8) {
        if (view.getFloat64(at + offset, true) !== this.inner[(offset >> 3) - 1]) return false;
      }
      if (view.getFloat64(at + length - 8, true) !== this.tail) return false;
    }
    if (this.crossesLine) scanner.crossedLine = true;
    return scanner.bytes[at + length] > Byte.Space;
  }

  learn(scanner: Scanner, start: number, end: number, field: number): void {
    const { view } = scanner;
    const length = end - start;
    if (length < 4 || length > maxLength) return;
    this.head = length < 8 ? view.getInt32(start, true) : view.getFloat64(start, true);
    this.tail = length < 8 ? view.getInt32(end - 4, true) : view.getFloat64(end - 8, true);
    for (let offset = 8; offset + 8 < length; offset += 8) {
      this.inner[(offset >> 3) - 1] = view.getFloat64(start + offset, true);
    }
    this.middleAt = length >= 8 && length <= 24 && !scanner.crossedLine ? Math.min(8, length - 8) : -1;
    if (this.middleAt >= 0) this.middle = view.getFloat64(start + this.middleAt, true);
    this.length = length;
    this.field = field;
    this.crossesLine = scanner.crossedLine;
  }
}
