import { maxZstdSize } from '@rowcast/core';
import type { Codec } from './codec.js';

const MAX_BLOCK_SIZE = 128 * 1024;

export async function zstdCodec(): Promise<Codec> {
  const { compress, decompress } = await import('@mongodb-js/zstd');
  return {
    compress: (bytes) => compress(bytes),
    // Writers fill every block but the last, so the estimate is about one block too high at most.
    decompress: (bytes, limit) => (maxZstdSize(bytes) <= limit + MAX_BLOCK_SIZE ? decompress(bytes) : undefined),
  };
}
