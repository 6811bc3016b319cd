/** The bytes that have arrived but are not yet read. Adding a chunk costs time in proportion to that chunk alone. */
export class Backlog {
  bytes: Buffer = Buffer.alloc(0);
  /** Where `bytes` starts in the file. */
  offset = 0;
  /** Our own memory that `bytes` starts and may grow in, as long as it is not a caller's chunk. */
  private room: Buffer | undefined;

  add(chunk: Buffer): void {
    if (chunk.length === 0) return;
    const held = this.bytes.length;
    if (held === 0) {
      this.bytes = chunk;
      this.room = undefined;
      return;
    }
    if (!this.room || held + chunk.length > this.room.length) {
      this.room = Buffer.allocUnsafe(held * 2 + chunk.length);
      this.room.set(this.bytes);
    }
    this.room.set(chunk, held);
    this.bytes = this.room.subarray(0, held + chunk.length);
  }

  drop(count: number): void {
    if (count === 0) return;
    this.offset += count;
    this.bytes = this.bytes.subarray(count);
    this.room = this.room?.subarray(count);
  }
}
