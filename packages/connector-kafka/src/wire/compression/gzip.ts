import { constants } from 'node:buffer';
import { promisify } from 'node:util';
import { gunzipSync, gzip } from 'node:zlib';
import type { Codec } from './codec.js';

export const gzipCodec: Codec = {
  compress: promisify(gzip),
  decompress(bytes, limit) {
    try {
      return gunzipSync(bytes, { maxOutputLength: Math.min(limit, constants.MAX_LENGTH) });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw error;
    }
  },
};
