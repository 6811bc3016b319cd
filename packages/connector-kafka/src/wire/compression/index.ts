import { CorruptBatchError } from '../corrupt-batch.js';
import { ATTRIBUTE } from '../layout.js';
import type { RecordBatch } from '../record-batch.js';
import type { Codec } from './codec.js';

/** In the order of their codes in a batch's attributes. */
export const COMPRESSIONS = ['none', 'gzip', 'snappy', 'lz4', 'zstd'] as const;
export type Compression = (typeof COMPRESSIONS)[number];
type CodecName = Exclude<Compression, 'none'>;

// Three of the four are native modules, so each is loaded when a batch first needs it.
const MODULES: Record<CodecName, () => Promise<{ codec: Codec }>> = {
  gzip: () => import('./gzip.js'),
  snappy: () => import('./snappy.js'),
  lz4: () => import('./lz4.js'),
  zstd: () => import('./zstd.js'),
};
const loaded: Partial<Record<CodecName, Codec>> = {};

async function load(name: CodecName): Promise<Codec> {
  return (loaded[name] ??= (await MODULES[name]()).codec);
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
