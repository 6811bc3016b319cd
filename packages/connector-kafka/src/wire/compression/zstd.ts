import { compress, decompress } from '@mongodb-js/zstd';
import type { Codec } from './codec.js';

const FRAME_MAGIC = 0xfd2fb528;
const MAX_BLOCK_SIZE = 128 * 1024;
const FLAG = { checksum: 0x04, singleSegment: 0x20 };
const BLOCK = { repeatedByte: 1, compressed: 2 };

export const codec: Codec = {
  compress: (bytes) => compress(bytes),
  // Writers fill every block but the last, so the sum is about one block too high at most.
  decompress: (bytes, limit) => (mostBytesIn(bytes) <= limit + MAX_BLOCK_SIZE ? decompress(bytes) : undefined),
};

/** The library takes no limit and Java's frames declare no size, so this adds up the most that each block can hold. */
function mostBytesIn(frames: Buffer): number {
  let most = 0;
  for (let at = 0; at < frames.length;) {
    if (frames.readUInt32LE(at) !== FRAME_MAGIC) throw new Error('no Zstandard frame');
    const flags = frames.readUInt8(at + 4);
    at += frameHeaderSize(flags);
    for (let isLast = false; !isLast;) {
      const header = frames.readUIntLE(at, 3);
      const type = (header >> 1) & 3;
      const size = header >> 3;
      isLast = (header & 1) === 1;
      most += type === BLOCK.compressed ? MAX_BLOCK_SIZE : size;
      at += 3 + (type === BLOCK.repeatedByte ? 1 : size);
    }
    if (flags & FLAG.checksum) at += 4;
  }
  return most;
}

function frameHeaderSize(flags: number): number {
  const isSingleSegment = (flags & FLAG.singleSegment) !== 0;
  const windowSize = isSingleSegment ? 0 : 1;
  const dictionaryId = [0, 1, 2, 4][flags & 3]!;
  const contentSize = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  return 5 + windowSize + dictionaryId + contentSize;
}
