import { CorruptBatchError } from '../corrupt-batch.js';
import { ATTRIBUTE } from '../layout.js';
import type { RecordBatch } from '../record-batch.js';
import type { Codec } from './codec.js';
import { gzipCodec } from './gzip.js';
import { lz4Codec } from './lz4.js';
import { snappyCodec } from './snappy.js';
import { zstdCodec } from './zstd.js';

/** In the order of their codes in a batch's attributes. */
export const COMPRESSIONS = ['none', 'gzip', 'snappy', 'lz4', 'zstd'] as const;
export type Compression = (typeof COMPRESSIONS)[number];
type CodecName = Exclude<Compression, 'none'>;

// The native libraries are imported inside these functions: a bundler would hoist a plain import, and an app would then
// need all three to start.
const LOADERS: Record<CodecName, () => Codec | Promise<Codec>> = {
  gzip: () => gzipCodec,
  snappy: snappyCodec,
  lz4: lz4Codec,
  zstd: zstdCodec,
};
const loaded: Partial<Record<CodecName, Codec>> = {};

async function load(name: CodecName): Promise<Codec> {
  return (loaded[name] ??= await LOADERS[name]());
}

export function compressionCode(compression: Compression): number {
  return COMPRESSIONS.indexOf(compression);
}

export async function compress(name: CodecName, bytes: Buffer): Promise<Buffer> {
  return (await load(name)).compress(bytes);
}

/** The same batch with its records decompressed, or undefined if they take more than `limit` bytes. */
export async function decompressBatch(batch: RecordBatch, limit: number): Promise<RecordBatch | undefined> {
  const name = COMPRESSIONS[batch.attributes & ATTRIBUTE.compression];
  if (name === 'none') return batch;
  if (name === undefined) throw new CorruptBatchError(batch.baseOffset, 'names no known codec');
  const codec = await load(name);
  let bytes;
  try {
    bytes = await codec.decompress(batch.bytes.subarray(batch.start, batch.end), limit);
  } catch (cause) {
    throw new CorruptBatchError(batch.baseOffset, `is not valid ${name}`, cause);
  }
  if (bytes === undefined || bytes.length > limit) return undefined;
  return { ...batch, attributes: batch.attributes & ~ATTRIBUTE.compression, bytes, start: 0, end: bytes.length };
}
