import { once } from 'node:events';
import { promisify } from 'node:util';
import type { Output } from './output.js';

/** Compresses what goes to `output`, as one gzip member. */
export async function gzipOutput(output: Output): Promise<Output> {
  const { createGzip } = await import('node:zlib');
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
