/** The part of a file that has come but has not been used. Bytes once shown are never overwritten. */
export class PendingBytes {
  bytes: Buffer;
  /** Where `bytes` start in the file. */
  offset = 0;
  /** The free space right after `bytes`, which spares a long block a copy for each chunk. */
  private room = 0;

  /** With a `padding`, that many zeros follow `bytes`, for a reader that finds the end by them. See `padded`. */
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
    if (chunk.length > this.room) {
      const larger = Buffer.allocUnsafeSlow(length + held + this.padding);
      larger.set(this.bytes);
      this.bytes = larger;
      this.room = length;
    }
    this.bytes = Buffer.from(this.bytes.buffer, this.bytes.byteOffset, length);
    this.bytes.set(chunk, held);
    this.room -= chunk.length;
    if (this.padding > 0) this.padded().fill(0, length);
  }

  /** `bytes` and the zeros after them, which the next `append` writes over. */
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
