import type { Logger, Sample } from '@rowcast/core';
import { fileFormat, type FileFormat } from '../file-format.js';
import type { Context } from '../options.js';
import { readFileChunks } from './chunks.js';
import { openContent } from './content.js';
import { FileLister, isPipe, type InputFile } from './list-files.js';
import { peekPipe } from './pipes.js';
import { readError } from './read-error.js';

/** How long a pipe is given, after its first line, to fill the sample. `tail -f` would never do so. */
const patience = 3000;

/** A command may sample several times before it reads. What there is to say about the files, the source says once. */
const silent: Logger = { debug() {}, info() {}, warn() {} };

/** A pipe is not waited for twice. */
const slowPipes = new Set<string>();

interface SampledFile {
  readonly bytes: Uint8Array;
  readonly complete: boolean;
}

async function sampleFile(file: InputFile, format: FileFormat, maxBytes: number, logger: Logger): Promise<SampledFile> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const raw = isPipe(file) ? peekPipe(file.path, signal, logger) : readFileChunks(file.path, signal);
  const chunks: Buffer[] = [];
  let length = 0;
  let timer: NodeJS.Timeout | undefined;
  let timedOut: boolean;
  try {
    for await (const chunk of (await openContent(file.name, raw, format, silent)).chunks) {
      if (signal.aborted) break;
      chunks.push(chunk);
      length += chunk.length;
      if (length > maxBytes) break;
      if (isPipe(file) && chunk.includes('\n'))
        timer ??= setTimeout(() => stopper.abort(), slowPipes.has(file.path) ? 100 : patience);
    }
  } catch (error) {
    if (!signal.aborted) throw readError(error, file.name);
  } finally {
    timedOut = signal.aborted;
    clearTimeout(timer);
    stopper.abort();
    await raw.return(undefined);
  }
  if (timedOut && !slowPipes.has(file.path)) {
    slowPipes.add(file.path);
    logger.info(`${file.name} is slow, so the sample is what has come so far.`);
  }
  return { bytes: Buffer.concat(chunks, Math.min(length, maxBytes)), complete: length <= maxBytes && !timedOut };
}

/** Reads the first files, as their format would see them, until `maxBytes` are reached. */
export async function sample(context: Context, maxBytes: number): Promise<Sample> {
  const format = await fileFormat(context);
  const files: SampledFile[] = [];
  let remaining = maxBytes;
  for (const file of await new FileLister({ ...context, logger: silent }).list()) {
    const sampled = await sampleFile(file, format, remaining, context.logger);
    // A later file may be cut off inside its header, which no format can make sense of.
    if (sampled.complete || files.length === 0 || remaining >= maxBytes / 2) files.push(sampled);
    if (!sampled.complete) break;
    remaining -= sampled.bytes.length;
  }
  return { kind: 'files', files };
}
