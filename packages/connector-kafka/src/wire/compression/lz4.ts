import type { Codec } from './codec.js';

const FRAME_MAGIC = 0x184d2204;
const FLAG = { dictionaryId: 0x01, contentSize: 0x08, blockChecksum: 0x10 };
const STORED_BLOCK = 0x80000000;
const MAX_EXPANSION = 255;

export async function lz4Codec(): Promise<Codec> {
  const { compressFrame, decompressFrameSync } = await import('lz4-napi');
  return {
    compress: (bytes) => compressFrame(bytes),
    decompress: (bytes, limit) => (mayFit(bytes, limit) ? decompressFrameSync(bytes) : undefined),
  };
}

/** The library takes no limit, so this adds up the most that each block of the frame can hold. */
function mayFit(frame: Buffer, limit: number): boolean {
  if (frame.readUInt32LE(0) !== FRAME_MAGIC) throw new Error('no LZ4 frame');
  const flags = frame.readUInt8(4);
  const maxBlockSize = 1 << (8 + 2 * ((frame.readUInt8(5) >> 4) & 7));
  let at = 7 + (flags & FLAG.contentSize ? 8 : 0) + (flags & FLAG.dictionaryId ? 4 : 0);
  let most = 0;
  for (let header = frame.readUInt32LE(at); header !== 0; header = frame.readUInt32LE(at)) {
    const size = header % STORED_BLOCK;
    most += header >= STORED_BLOCK ? size : Math.min(size * MAX_EXPANSION, maxBlockSize);
    at += 4 + size + (flags & FLAG.blockChecksum ? 4 : 0);
  }
  // Writers fill every block but the last, so the sum is at most one block too high.
  return most <= limit + maxBlockSize;
}
