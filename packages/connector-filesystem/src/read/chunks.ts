import { open } from 'node:fs/promises';

/** A chunk's rows are one batch. At this size they die young, which is when they cost the garbage collector least. */
export const chunkSize = 64 * 1024;

export type Chunks = AsyncGenerator<Buffer>;

/** Reads a file into fresh buffers. An abort ends it early. */
export async function* readFileChunks(file: string, signal: AbortSignal): Chunks {
  const handle = await open(file);
  // The stream reads one chunk ahead, and closes the handle when the loop ends.
  for await (const chunk of handle.createReadStream({ highWaterMark: chunkSize })) {
    if (signal.aborted) return;
    yield chunk;
  }
}

/**
 * Returns the first chunk of a stream, and the whole stream. A pipe may give a byte at a time, so `head` grows until
 * it can show a signature; but a line that is complete does not wait for the next.
 */
export async function peek(source: Chunks): Promise<{ head: Buffer; chunks: Chunks }> {
  let head = Buffer.alloc(0);
  while (head.length < 64 && !head.subarray(1).includes('\n')) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): Chunks {
    if (head.length > 0) yield head;
    yield* source;
  }
  return { head, chunks: chunks() };
}
