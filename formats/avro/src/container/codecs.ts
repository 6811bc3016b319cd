import { DataError, limitError, maxZstdSize, quote, type Awaitable, type Limits } from '@rowcast/core';

/** Compresses the blocks of a container file. */
export interface BlockCodec {
  compress(data: Buffer): Awaitable<Uint8Array>;
  /** Gives undefined, before it has taken the memory, for data that would grow well past `limit` bytes. */
  decompress(data: Buffer, limit: number): Awaitable<Uint8Array | undefined>;
}

const checksumSize = 4;
const zstdPartSize = 128 * 1024;
/** Three bytes of snappy stand for at most 64. */
const snappyGrowth = 22;

const loaders: Readonly<Record<string, () => Awaitable<BlockCodec>>> = {
  null: () => ({ compress: (data) => data, decompress: (data) => data }),

  async deflate() {
    const { deflateRawSync, inflateRawSync } = await import('node:zlib');
    return {
      compress: (data) => deflateRawSync(data),
      decompress(data, limit) {
        try {
          return inflateRawSync(data, { maxOutputLength: Math.min(limit, 2 ** 32) });
        } catch (error) {
          if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
          throw error;
        }
      },
    };
  },

  async snappy() {
    const [{ compressSync, uncompressSync }, { default: crc32 }] = await Promise.all([
      import('snappy'),
      import('crc-32'),
    ]);
    // Memory that the library keeps is given back only between turns of the event loop.
    const copied = { copyOutputData: true };
    return {
      compress(data) {
        const checksum = Buffer.alloc(checksumSize);
        checksum.writeInt32BE(crc32.buf(data));
        return Buffer.concat([compressSync(data, copied), checksum]);
      },
      decompress(data, limit) {
        const size = snappySize(data);
        if (size > limit) return undefined;
        if (size > data.length * snappyGrowth)
          throw new Error(`${data.length} bytes cannot hold the ${size} that it claims`);
        const plain = uncompressSync(data.subarray(0, -checksumSize), copied) as Buffer;
        if (crc32.buf(plain) !== data.readInt32BE(data.length - checksumSize)) throw new Error('its checksum is wrong');
        return plain;
      },
    };
  },

  async zstandard() {
    const { compress, decompress } = await import('@mongodb-js/zstd');
    return {
      compress: (data) => compress(data),
      // Writers fill every part of a frame but the last, so the estimate is about one part too high.
      decompress: (data, limit) => (maxZstdSize(data) > limit + zstdPartSize ? undefined : decompress(data)),
    };
  },
};

/** Snappy data starts with its full size, seven bits to a byte. */
function snappySize(data: Buffer): number {
  let size = 0;
  for (let at = 0; at < 5; at++) {
    size += (data[at] & 0x7f) * 2 ** (7 * at);
    if (!(data[at] >= 0x80)) break;
  }
  return size;
}

/** Its library is loaded only now. */
export async function loadCodec(name: string): Promise<BlockCodec> {
  if (Object.hasOwn(loaders, name)) return loaders[name]();
  throw new DataError({
    reason: `the file is compressed with ${quote(name)}, which rowcast does not read`,
    fix: `Write it with one of: ${Object.keys(loaders).join(', ')}.`,
  });
}

/** Throws a DataError for a block that is damaged or too large. */
export async function decompressBlock(codec: BlockCodec, data: Buffer, limits: Limits): Promise<Uint8Array> {
  let plain;
  try {
    plain = await codec.decompress(data, limits.decompressedSize);
  } catch (cause) {
    const detail = cause instanceof RangeError ? 'it ends too soon' : (cause as Error).message;
    throw new DataError({ reason: `a block cannot be decompressed: ${detail}`, cause });
  }
  if (!plain || plain.length > limits.decompressedSize) throw limitError('decompressedSize', limits);
  return plain;
}
