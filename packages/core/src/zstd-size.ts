const frameMagic = 0xfd2fb528;
const maxBlockSize = 128 * 1024;
const flag = { checksum: 0x04, singleSegment: 0x20 };
const blockType = { repeatedByte: 1, compressed: 2 };

/**
 * The most bytes that Zstandard frames can decompress to, for holding `limit.decompressed-size` with a library that
 * takes no limit. Java's frames declare no size, so each block is taken for full. Throws if the frames are broken.
 */
export function maxZstdSize(bytes: Uint8Array): number {
  const frames = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let most = 0;
  for (let at = 0; at < frames.length;) {
    if (frames.readUInt32LE(at) !== frameMagic) throw new Error('no Zstandard frame');
    const flags = frames.readUInt8(at + 4);
    at += frameHeaderSize(flags);
    for (let isLast = false; !isLast;) {
      const header = frames.readUIntLE(at, 3);
      const type = (header >> 1) & 3;
      const size = header >> 3;
      isLast = (header & 1) === 1;
      most += type === blockType.compressed ? maxBlockSize : size;
      at += 3 + (type === blockType.repeatedByte ? 1 : size);
    }
    if (flags & flag.checksum) at += 4;
  }
  return most;
}

function frameHeaderSize(flags: number): number {
  const isSingleSegment = (flags & flag.singleSegment) !== 0;
  const windowSize = isSingleSegment ? 0 : 1;
  const dictionaryId = [0, 1, 2, 4][flags & 3];
  const contentSize = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  return 5 + windowSize + dictionaryId + contentSize;
}
