import { DefinitionError, type Logger } from '@rowcast/core';

// A process has one standard input, so what a sample has taken from it waits here for the source.
const sampled: Buffer[] = [];
let taken = false;

/** Undefined at the end, or on an abort. Between calls the stream is paused, so that it keeps no process alive. */
function nextChunk(signal: AbortSignal): Promise<Buffer | undefined> {
  const { stdin } = process;
  if (stdin.errored) return Promise.reject(stdin.errored);
  if (stdin.readableEnded || signal.aborted) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    const detach = (): void => {
      stdin.pause().off('data', onData).off('end', onEnd).off('error', onError);
      signal.removeEventListener('abort', onEnd);
    };
    const onData = (chunk: Buffer | undefined): void => {
      detach();
      resolve(chunk);
    };
    const onEnd = (): void => onData(undefined);
    const onError = (error: Error): void => {
      detach();
      reject(error);
    };
    signal.addEventListener('abort', onEnd);
    stdin.on('data', onData).on('end', onEnd).on('error', onError).resume();
  });
}

function prepareToRead(logger: Logger): void {
  if (taken) {
    throw new DefinitionError({
      reason: 'standard input has been read already',
      fix: 'To read the same data twice, write it to a file first.',
    });
  }
  if (process.stdin.isTTY && sampled.length === 0) logger.info('Reading from the terminal. End the input with Ctrl-D.');
}

/** Reads standard input from its start, and keeps what it reads for `takeStdin`. */
export async function* peekStdin(signal: AbortSignal, logger: Logger): AsyncGenerator<Buffer> {
  prepareToRead(logger);
  yield* [...sampled];
  for (let chunk; (chunk = await nextChunk(signal));) {
    sampled.push(chunk);
    yield chunk;
  }
}

/** Reads standard input from its start, once. */
export async function* takeStdin(signal: AbortSignal, logger: Logger): AsyncGenerator<Buffer> {
  prepareToRead(logger);
  taken = true;
  for (let chunk; (chunk = sampled.shift() ?? (await nextChunk(signal)));) yield chunk;
}
