import { limitError, type Issue, type Limits } from '@rowcast/core';
import { copyAt, fixedEnd, longAt, RanOut, sizedEnd, varintEnd } from './primitives.js';
import { textAt } from './text.js';

/** A place in Avro's binary encoding, and what the record there has used of the limits. */
export class AvroInput {
  /** Where reading must stop. */
  end: number;
  /** What the record's values have cost, as budget.ts counts it. */
  values = 0;
  /** What the record has to be reported for. */
  issue: Issue | undefined = undefined;
  /** The items that counts have claimed. */
  private items = 0;
  /** Those of them that take no bytes, so that nothing else bounds their number in a block. */
  private emptyItems = 0;

  constructor(
    readonly bytes: Uint8Array,
    public position: number,
    readonly limits: Limits,
  ) {
    this.end = bytes.length;
  }

  /** Goes on to another record, which must end by `end`. */
  startRecord(end: number): void {
    this.end = end;
    this.items = this.values = 0;
    this.issue = undefined;
  }

  /** Steps over `size` bytes, and gives their end. */
  skip(size: number): number {
    return (this.position = fixedEnd(size, this.position, this.end));
  }

  long(): number | bigint {
    return longAt(this.bytes, this.position, (this.position = varintEnd(this.bytes, this.position, this.end)));
  }

  string(): string {
    const { bytes, position, end } = this;
    const start = varintEnd(bytes, position, end);
    this.position = sizedEnd(bytes, position, end);
    return textAt(bytes, start, this.position - start);
  }

  /** A fixed of that size, or else bytes after their length. */
  copy(size = Number(this.long())): Uint8Array {
    return copyAt(this.bytes, this.position, this.skip(size));
  }

  /** The items in the next block of an array or a map, each of at least `itemSize` bytes. 0 ends it. */
  count(itemSize: number): number {
    const signed = this.long();
    if (signed === 0) return 0;
    // A negative count is followed by the size of its block.
    if (signed < 0) {
      sizedEnd(this.bytes, this.position, this.end);
      this.long();
    }
    const count = Math.abs(Number(signed));
    this.items += count;
    const claimed = itemSize > 0 ? this.items : Math.max(this.items, (this.emptyItems += count));
    if (claimed > this.limits.collectionSize) throw limitError('collectionSize', this.limits);
    if (count * itemSize > this.end - this.position)
      throw new RanOut(`a count of ${count} items is more than the data holds`);
    return Math.min(count, 2 ** 31 - 1) | 0;
  }
}
