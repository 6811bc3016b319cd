export interface Codec {
  compress(bytes: Buffer): Promise<Buffer>;
  /** Gives undefined, without building it, in place of a result that would be well over `limit` bytes. */
  decompress(bytes: Buffer, limit: number): Buffer | undefined | Promise<Buffer | undefined>;
}
