import { DefinitionError, OutageError, type Logger } from '@rowcast/core';
import { constants, fstatSync, openSync } from 'node:fs';
import type { Socket } from 'node:net';
import { standardStream } from '../options.js';
import type { Chunks } from './chunks.js';

/** An input that can be read only once, so what a sample has taken from it is kept for the source. */
interface Pipe {
  readonly stream: Socket;
  readonly sampled: Buffer[];
  isTaken: boolean;
}

// Pipes belong to the process, and a command samples and reads them through different tables.
const pipes = new Map<string, Pipe>();

async function openStream(path: string, logger: Logger): Promise<Socket> {
  if (path !== standardStream) {
    // As a socket, a silent pipe can be left. A file's read would wait in a thread, and keep the process alive.
    const { Socket } = await import('node:net');
    return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
  }
  // Node would give an empty stream.
  // Node keeps the last plain stat in a shared array. If that is a pipe's, it stops following links, and a package that
  // pnpm has linked and that is loaded next cannot find its own dependencies. A bigint stat goes to another array.
  if (fstatSync(0, { bigint: true }).isDirectory())
    throw new OutageError({ reason: 'cannot read stdin: it is a folder' });
  if (process.stdin.isTTY) logger.info('Reading from the terminal. End the input with Ctrl-D.');
  return process.stdin;
}

async function openPipe(path: string, logger: Logger): Promise<Pipe> {
  const pipe = pipes.get(path) ?? { stream: await openStream(path, logger), sampled: [], isTaken: false };
  pipes.set(path, pipe);
  if (!pipe.isTaken) return pipe;
  throw new DefinitionError({
    reason: `${path === standardStream ? 'standard input' : 'the pipe'} has been read already`,
    fix: 'To read the same data twice, write it to a file first.',
  });
}

/** Undefined at the end, or on an abort. Between calls the stream keeps no process alive. */
function nextChunk({ stream }: Pipe, signal: AbortSignal): Promise<Buffer | undefined> {
  if (stream.errored) return Promise.reject(stream.errored);
  if (stream.readableEnded || signal.aborted) return Promise.resolve(undefined);
  // A paused standard input stops reading by itself, and the program may want it again.
  const own = stream === process.stdin ? undefined : stream;
  return new Promise((resolve, reject) => {
    const detach = (): void => {
      stream.pause().off('data', onData).off('end', onEnd).off('error', onError);
      signal.removeEventListener('abort', onEnd);
      own?.unref();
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
    own?.ref();
    signal.addEventListener('abort', onEnd);
    stream.on('data', onData).on('end', onEnd).on('error', onError).resume();
  });
}

/** Reads standard input or a named pipe from its start, and keeps what it reads for `takePipe`. */
export async function* peekPipe(path: string, signal: AbortSignal, logger: Logger): Chunks {
  const pipe = await openPipe(path, logger);
  yield* [...pipe.sampled];
  for (let chunk; (chunk = await nextChunk(pipe, signal));) {
    pipe.sampled.push(chunk);
    yield chunk;
  }
}

/** Reads it from its start, once. A named pipe can then be opened anew, for its next writer. */
export async function* takePipe(path: string, signal: AbortSignal, logger: Logger): Chunks {
  const pipe = await openPipe(path, logger);
  pipe.isTaken = true;
  try {
    for (let chunk; (chunk = pipe.sampled.shift() ?? (await nextChunk(pipe, signal)));) yield chunk;
  } finally {
    if (path !== standardStream) {
      pipes.delete(path);
      pipe.stream.destroy();
    } else if (!pipe.stream.readableEnded) {
      // Paused within its own event, standard input reads ahead once more, and that read would keep the process alive.
      await new Promise(setImmediate);
      pipe.stream.resume().pause();
    }
  }
}
