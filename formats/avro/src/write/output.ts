import { ByteWriter } from '@rowcast/codec';
import { DataError } from '@rowcast/core';

const scratch = new DataView(new ArrayBuffer(8));
const maxVarintSize = 10;

/** Writes Avro's binary encoding, byte for byte as Java does. */
export class AvroOutput extends ByteWriter {
  boolean(value: boolean): void {
    this.byte(value ? 1 : 0);
  }

  int(value: number): void {
    this.reserve(maxVarintSize);
    const { bytes } = this;
    let { position } = this;
    let rest = (value << 1) ^ (value >> 31);
    for (; (rest & ~0x7f) !== 0; rest >>>= 7) bytes[position++] = rest | 0x80;
    bytes[position] = rest;
    this.position = position + 1;
  }

  /** A number must be a safe integer. */
  long(value: number | bigint): void {
    if (typeof value === 'number') return this.halves(value | 0, Math.floor(value / 2 ** 32) | 0);
    scratch.setBigInt64(0, value, true);
    this.halves(scratch.getInt32(0, true), scratch.getInt32(4, true));
  }

  private halves(signedLow: number, signedHigh: number): void {
    this.reserve(maxVarintSize);
    const { bytes } = this;
    let { position } = this;
    const sign = signedHigh >> 31;
    let low = (signedLow << 1) ^ sign;
    let high = ((signedHigh << 1) | (signedLow >>> 31)) ^ sign;
    while (high !== 0 || (low & ~0x7f) !== 0) {
      bytes[position++] = low | 0x80;
      low = (low >>> 7) | (high << 25);
      high >>>= 7;
    }
    bytes[position] = low;
    this.position = position + 1;
  }

  // A NaN has many bit patterns, and which one JavaScript stores is left open. These two write Java's.
  float(value: number): void {
    scratch.setFloat32(0, value, true);
    this.word(Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0, true));
  }

  double(value: number): void {
    if (Number.isNaN(value)) scratch.setBigInt64(0, 0x7ff8000000000000n, true);
    else scratch.setFloat64(0, value, true);
    this.word(scratch.getInt32(0, true));
    this.word(scratch.getInt32(4, true));
  }

  /** Four bytes, little-endian. */
  word(value: number): void {
    this.reserve(4);
    const { bytes, position } = this;
    bytes[position] = value;
    bytes[position + 1] = value >> 8;
    bytes[position + 2] = value >> 16;
    bytes[position + 3] = value >> 24;
    this.position = position + 4;
  }

  string(text: string): void {
    // The length comes first, and is that of the string as long as the text is ASCII.
    const lengthAt = this.position - this.start;
    this.int(text.length);
    const textAt = this.position - this.start;
    this.text(text);
    const size = this.position - this.start - textAt;
    if (size !== text.length) this.correctLength(lengthAt, textAt, size);
  }

  /** Places are counted from the start of the record, which moves when the buffer grows. */
  private correctLength(lengthAt: number, textAt: number, size: number): void {
    this.reserve(2 * maxVarintSize);
    const { bytes, start } = this;
    const textStart = start + lengthAt + Math.ceil((33 - Math.clz32(size)) / 7);
    if (textStart !== start + textAt) bytes.copyWithin(textStart, start + textAt, start + textAt + size);
    this.position = start + lengthAt;
    this.int(size);
    this.position += size;
  }

  /** Bytes, after their length. */
  sized(bytes: Uint8Array): void {
    this.long(bytes.length);
    this.raw(bytes);
  }

  fixed(bytes: Uint8Array, size: number): void {
    if (bytes.length !== size)
      throw new DataError({ reason: `the value has ${bytes.length} bytes, and the Avro fixed takes ${size}` });
    this.raw(bytes);
  }

  /** An array or a map is written as one block. */
  startItems(count: number): void {
    if (count > 0) this.int(count);
  }

  endItems(): void {
    this.byte(0);
  }
}
