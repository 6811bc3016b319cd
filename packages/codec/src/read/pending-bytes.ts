/** The part of a file that has come but has not been used. Bytes once shown are never overwritten, unless padded. */
export class PendingBytes {
  bytes: Buffer;
  /** Where `bytes` start in the file. */
  offset = 0;
  /** The free space right after `bytes`, which spares a long block a copy for each chunk. */
  private room = 0;

  /**
   * With a `padding`, that many zeros follow `bytes`, for a reader that finds the end by them. Each chunk must then be
   * copied, and the same memory is used again and again, so bytes that were shown hold only until the next `append`.
   */
  constructor(private readonly padding = 0) {
    this.bytes = Buffer.alloc(padding).subarray(0, 0);
  }

  append(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    const held = this.bytes.length;
    const length = held + chunk.length;
    if (held === 0 && this.padding === 0) {
      this.bytes = Buffer.from(chunk.buffer, chunk.byteOffset, length);
      this.room = 0;
      return;
    }
    if (chunk.length > this.room) this.moveToRoomFor(length + held);
    this.bytes = Buffer.from(this.bytes.buffer, this.bytes.byteOffset, length);
    this.bytes.set(chunk, held);
    this.room -= chunk.length;
    if (this.padding > 0) this.padded().fill(0, length);
  }

  private moveToRoomFor(size: number): void {
    const { bytes, padding } = this;
    const isReusable = padding > 0 && bytes.buffer.byteLength >= size + padding;
    const memory = isReusable ? Buffer.from(bytes.buffer) : Buffer.allocUnsafeSlow(size + padding);
    memory.set(bytes);
    this.bytes = memory.subarray(0, bytes.length);
    this.room = memory.length - padding - bytes.length;
  }

  /** `bytes` and the zeros after them. */
  padded(): Buffer {
    return Buffer.from(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length + this.padding);
  }

  take(size: number): Buffer {
    const taken = this.bytes.subarray(0, size);
    this.bytes = this.bytes.subarray(size);
    this.offset += size;
    return taken;
  }
}
