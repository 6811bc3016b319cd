// Java's client frames snappy blocks as the xerial library does; librdkafka sends one bare block.
import type { Codec } from './codec.js';

const XERIAL_MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER = Buffer.concat([XERIAL_MAGIC, Buffer.of(0, 0, 0, 1, 0, 0, 0, 1)]);

export async function snappyCodec(): Promise<Codec> {
  const { compress, uncompressSync } = await import('snappy');
  return {
    async compress(bytes) {
      const block = await compress(bytes);
      const length = Buffer.alloc(4);
      length.writeUInt32BE(block.length);
      return Buffer.concat([XERIAL_HEADER, length, block]);
    },
    decompress(bytes, limit) {
      const blocks = blocksOf(bytes);
      if (blocks.reduce((total, block) => total + declaredSize(block), 0) > limit) return undefined;
      const parts = blocks.map((block) => uncompressSync(block, { asBuffer: true }) as Buffer);
      return parts.length === 1 ? parts[0] : Buffer.concat(parts);
    },
  };
}

function blocksOf(bytes: Buffer): Buffer[] {
  if (!XERIAL_MAGIC.equals(bytes.subarray(0, XERIAL_MAGIC.length))) return [bytes];
  const blocks = [];
  for (let at = XERIAL_HEADER.length; at < bytes.length;) {
    const end = at + 4 + bytes.readUInt32BE(at);
    blocks.push(bytes.subarray(at + 4, end));
    at = end;
  }
  return blocks;
}

/** A block starts with its decompressed size, as a varint. */
function declaredSize(block: Buffer): number {
  let size = 0;
  for (let at = 0; at < 5; at++) {
    const byte = block.readUInt8(at);
    size += (byte & 0x7f) * 2 ** (7 * at);
    if (byte < 0x80) break;
  }
  return size;
}
