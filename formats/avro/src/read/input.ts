import { DataError, limitError, type Limits } from '@rowcast/core';
import { textAt } from './text.js';

const scratch = new DataView(new ArrayBuffer(8));

/** A cursor over Avro's binary encoding. Each read checks its bounds, and throws a DataError for bytes that are wrong. */
export class AvroInput {
  /** Where reading must stop. */
  end: number;
  /** True once a read has failed for want of bytes. */
  ranOut = false;
  /** The items that counts have claimed. Set it back to 0 for each record. */
  items = 0;
  /** Those of them that take no bytes, so that nothing else bounds their number in a block. */
  private emptyItems = 0;
  /** The halves of the long that was read last. */
  private low = 0;
  private high = 0;

  constructor(
    readonly bytes: Uint8Array,
    public position: number,
    readonly limits: Limits,
  ) {
    this.end = bytes.length;
  }

  /** Steps over `size` bytes, and gives the place of the first. */
  take(size: number): number {
    const start = this.position;
    if (size > this.end - start) throw this.runOut('the data ends before the value does');
    this.position = start + size;
    return start;
  }

  boolean(): boolean {
    const byte = this.bytes[this.take(1)];
    if (byte > 1) throw new DataError({ reason: `the byte ${byte} is not a boolean` });
    return byte === 1;
  }

  int(): number {
    const { bytes, position } = this;
    if (position < this.end) {
      let value = bytes[position];
      let size = 1;
      if (value >= 0x80 && position + 1 < this.end) {
        value = (value & 0x7f) | (bytes[position + 1] << 7);
        size = 2;
      }
      if (value >> (7 * size) === 0) {
        this.position = position + size;
        return (value >>> 1) ^ -(value & 1);
      }
    }
    return this.longerInt();
  }

  private longerInt(): number {
    this.varint();
    if (this.high !== this.low >> 31) throw new DataError({ reason: `${this.lastBigint()} is too large for an int` });
    return this.low;
  }

  /** A number where that is exact, and otherwise a bigint. */
  long(): number | bigint {
    this.varint();
    const { high } = this;
    return high > -(2 ** 21) && high < 2 ** 21 ? high * 2 ** 32 + (this.low >>> 0) : this.lastBigint();
  }

  bigint(): bigint {
    this.varint();
    return this.lastBigint();
  }

  private lastBigint(): bigint {
    scratch.setInt32(0, this.low, true);
    scratch.setInt32(4, this.high, true);
    return scratch.getBigInt64(0, true);
  }

  /** Reads a zigzag number into `low` and `high`. */
  varint(): void {
    const { bytes, end } = this;
    let { position } = this;
    let low = 0;
    let high = 0;
    let byte = 0x80;
    // The first loop gathers 28 bits and the second 28 more, which keeps both in small integers.
    for (let shift = 0; byte >= 0x80 && shift < 28 && position < end; shift += 7) {
      low |= ((byte = bytes[position++]) & 0x7f) << shift;
    }
    for (let shift = 0; byte >= 0x80 && shift < 28 && position < end; shift += 7) {
      high |= ((byte = bytes[position++]) & 0x7f) << shift;
    }
    this.position = position;
    low |= high << 28;
    high >>= 4;
    if (byte >= 0x80) high |= this.topByte() << 24;
    const sign = -(low & 1);
    this.low = ((low >>> 1) | (high << 31)) ^ sign;
    this.high = (high >>> 1) ^ sign;
  }

  /** The last eight bits of a number that has more than 56. */
  private topByte(): number {
    const ninth = this.bytes[this.take(1)];
    const tenth = ninth < 0x80 ? 0 : this.bytes[this.take(1)];
    if (tenth > 1) throw new DataError({ reason: 'a number has more than 64 bits' });
    return (ninth & 0x7f) | (tenth << 7);
  }

  float(): number {
    scratch.setInt32(0, this.wordAt(this.take(4)), true);
    return scratch.getFloat32(0, true);
  }

  double(): number {
    const at = this.take(8);
    scratch.setInt32(0, this.wordAt(at), true);
    scratch.setInt32(4, this.wordAt(at + 4), true);
    return scratch.getFloat64(0, true);
  }

  private wordAt(at: number): number {
    const { bytes } = this;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  /** The length that comes before a string or bytes. That many bytes follow. */
  length(): number {
    const { position } = this;
    if (position < this.end) {
      const byte = this.bytes[position];
      if ((byte & 0x81) === 0 && byte >> 1 < this.end - position) {
        this.position = position + 1;
        return byte >> 1;
      }
    }
    return this.anyLength();
  }

  private anyLength(): number {
    const length = this.long();
    if (length < 0) throw new DataError({ reason: `a length is negative (${length})` });
    if (length > this.end - this.position) throw this.runOut(`a length of ${length} bytes is more than the data holds`);
    return Number(length) | 0;
  }

  string(): string {
    const length = this.length();
    const start = this.position;
    this.position = start + length;
    return textAt(this.bytes, start, length);
  }

  /** The next `size` bytes, in memory of their own. */
  copy(size: number): Uint8Array {
    const start = this.take(size);
    return new Uint8Array(this.bytes.subarray(start, start + size));
  }

  /** Which of a union's branches follows. */
  branch(branches: number): number {
    const index = this.int();
    if (index < 0 || index >= branches)
      throw new DataError({ reason: `a union of ${branches} has no branch ${index}` });
    return index;
  }

  /** Which of an enum's symbols this is. */
  symbol(symbols: number): number {
    const index = this.int();
    if (index < 0 || index >= symbols) throw new DataError({ reason: `an enum of ${symbols} has no symbol ${index}` });
    return index;
  }

  /** The items in the next block of an array or a map, each of at least `itemSize` bytes. 0 ends it. */
  count(itemSize: number): number {
    const signed = this.long();
    if (signed === 0) return 0;
    // A negative count is followed by the size of its block.
    if (signed < 0) this.length();
    const count = Math.abs(Number(signed));
    this.items += count;
    const claimed = itemSize > 0 ? this.items : Math.max(this.items, (this.emptyItems += count));
    if (claimed > this.limits.collectionSize) throw limitError('collectionSize', this.limits);
    if (count * itemSize > this.end - this.position)
      throw this.runOut(`a count of ${count} items is more than the data holds`);
    return Math.min(count, 2 ** 31 - 1) | 0;
  }

  private runOut(reason: string): DataError {
    this.ranOut = true;
    return new DataError({ reason });
  }
}
