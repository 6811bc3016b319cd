import { DataError, errorDetails } from '@rowcast/core';
import { Readable, pipeline } from 'node:stream';
import { hasCode } from '../paths.js';
import { chunkSize, type Chunks } from './chunks.js';

const fix = 'Fetch or compress the file again.';

/** Decompresses every member of a gzip file, as fast as the chunks are taken and no faster. */
export async function* gunzip(compressed: Chunks): Chunks {
  const { createGunzip } = await import('node:zlib');
  const inflater = createGunzip({ chunkSize });
  let given = 0;
  const input = Readable.from(compressed, { highWaterMark: 1 }).on('data', (chunk: Buffer) => (given += chunk.length));
  try {
    // A failure on either side comes out of the loop.
    yield* pipeline(input, inflater, () => {});
  } catch (error) {
    if (hasCode(error, 'Z_BUF_ERROR')) throw new DataError({ reason: 'the gzip data is cut off', fix });
    if (!hasCode(error, 'Z_DATA_ERROR')) throw error;
    throw new DataError({ reason: `the gzip data is damaged (${errorDetails(error).reason})`, fix });
  }
  // zlib takes a zero byte after a member for padding, and would drop all later members without a word.
  if (inflater.bytesWritten < given) {
    throw new DataError({ reason: `other bytes follow the gzip data, from byte ${inflater.bytesWritten} on`, fix });
  }
}
