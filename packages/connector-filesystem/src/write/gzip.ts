import { once } from 'node:events';
import { promisify } from 'node:util';
import { createGzip } from 'node:zlib';
import type { Output } from './output.js';

/** Compresses what goes to `output`, as one gzip member. */
export function gzipOutput(output: Output): Output {
  const compressed: Buffer[] = [];
  const gzip = createGzip().on('data', (chunk: Buffer) => compressed.push(chunk));
  const compress = promisify<Uint8Array, void>(gzip.write.bind(gzip));
  const drain = (): Promise<void> => output.write(Buffer.concat(compressed.splice(0)));
  return {
    async write(bytes) {
      await compress(bytes);
      await drain();
    },
    async finish() {
      await once(gzip.end(), 'end');
      await drain();
      await output.finish();
    },
    async close() {
      gzip.destroy();
      await output.close();
    },
  };
}
