import { DataError } from '@rowcast/core';

const slabSize = 16 * 1024;
/** Up to this length, a loop beats the call into Buffer's native code. */
const shortText = 48;

/**
 * Writes one record after another into a slab of memory, and hands each out as a view that is never written again.
 * For speed, code may call `reserve` and then write to `bytes` at `position` itself.
 */
export class ByteWriter {
  /** Replaced when `reserve` runs out of room, which also moves `start` and `position`. */
  bytes: Buffer = Buffer.alloc(0);
  /** Where the current record starts. */
  start = 0;
  position = 0;
  private slab: ArrayBufferLike = this.bytes.buffer;

  /** Starts a record, dropping whatever a failed one has left. */
  begin(): void {
    this.position = this.start;
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.position + count > this.bytes.length) this.grow(count);
  }

  private grow(count: number): void {
    const written = this.position - this.start;
    // Zeroed, because a record's `buffer` shows the whole slab.
    const bytes = Buffer.alloc(Math.max(slabSize, written * 2 + count));
    this.bytes.copy(bytes, 0, this.start, this.position);
    this.bytes = bytes;
    this.slab = bytes.buffer;
    this.start = 0;
    this.position = written;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.position++] = value;
  }

  raw(source: Uint8Array): void {
    this.reserve(source.length);
    this.bytes.set(source, this.position);
    this.position += source.length;
  }

  /** Writes UTF-8. Half a surrogate pair has no encoding, and is a DataError that names `column`. */
  text(text: string, column?: string): void {
    const { length } = text;
    if (length <= shortText) {
      this.reserve(length);
      const { bytes, position } = this;
      let all = 0;
      for (let index = 0; index < length; index++) all |= bytes[position + index] = text.charCodeAt(index);
      if (all < 0x80) {
        this.position += length;
        return;
      }
    }
    this.reserve(length < slabSize ? length * 3 : Buffer.byteLength(text));
    const written = this.bytes.write(text, this.position);
    if (written !== length && /\p{Surrogate}/u.test(text)) {
      throw new DataError({ reason: 'the text holds half of a surrogate pair, which UTF-8 cannot encode', column });
    }
    this.position += written;
  }

  /** Ends the record and gives its bytes. */
  finish(): Buffer {
    const record = Buffer.from(this.slab, this.start, this.position - this.start);
    this.start = this.position;
    return record;
  }
}
