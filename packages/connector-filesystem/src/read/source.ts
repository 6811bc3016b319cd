import { DefinitionError } from '@rowcast/core';
import type { ChangeMode, FileReader, MessageDeserializer, Source, SourceBatch } from '@rowcast/core';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileFormat, type FileFormat } from '../file-format.js';
import { monitoredFiles, readsStdin, standardStream, type Context } from '../options.js';
import { readFileChunks, type Chunks } from './chunks.js';
import { openContent } from './content.js';
import { FileBatches } from './file-batches.js';
import { LineReader } from './line-reader.js';
import { FileLister, isPipe, type InputFile } from './list-files.js';
import { describeFile } from './metadata.js';
import { takePipe } from './pipes.js';
import { readError } from './read-error.js';

/** How often an idle source lets the sink complete a part file that has grown old. */
const idleInterval = 1000;

const idleBatch: SourceBatch = {
  decode() {},
  currentRecord: () => ({ source: {}, value: null }),
};

class FileSource implements Source {
  readonly bounded: boolean;
  readonly changeMode: ChangeMode | undefined;
  readonly lister: FileLister;
  private lineDeserializer: MessageDeserializer | undefined;
  private bytesRead = 0;
  private bytesTotal: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly format: FileFormat,
  ) {
    this.bounded = context.options['source.monitor-interval'] === undefined;
    this.changeMode = context.format.changeMode;
    this.lister = new FileLister(context);
    if (!this.bounded) context.job.shared.set(monitoredFiles, (file: string) => this.lister.wouldList(file));
  }

  async *batches(signal: AbortSignal): AsyncGenerator<SourceBatch> {
    const interval = this.context.options['source.monitor-interval'];
    let seen = new Set<string>();
    while (!signal.aborted) {
      const files = await this.lister.list();
      if (this.bounded && files.every(({ stats }) => stats?.isFile())) {
        this.bytesTotal = files.reduce((sum, { stats }) => sum + (stats?.size ?? 0), 0);
      }
      for (const file of files) if (!seen.has(file.path) && !signal.aborted) yield* this.readFile(file, signal);
      if (interval === undefined) return;
      seen = new Set(files.map(({ path }) => path));
      yield* idle(interval, signal);
    }
  }

  progress(): { bytesRead: number; bytesTotal?: number } {
    return { bytesRead: this.bytesRead, bytesTotal: this.bytesTotal };
  }

  async close(): Promise<void> {
    await this.lineDeserializer?.close();
  }

  async createReader(): Promise<FileReader> {
    const { schema, limits } = this.context;
    const { format } = this.format;
    const reader = await format.createFileReader(schema);
    if (reader) return reader;
    this.lineDeserializer ??= await format.createDeserializer(schema);
    return new LineReader(this.lineDeserializer, limits, this.format);
  }

  private async *readFile(file: InputFile, signal: AbortSignal): AsyncGenerator<SourceBatch> {
    const { logger, metadata } = this.context;
    const reader = await this.createReader();
    // A read that waits on a silent pipe must end with this file, also when the job stops early.
    const finished = new AbortController();
    const stop = (): void => finished.abort();
    signal.addEventListener('abort', stop);
    const raw = this.count(
      isPipe(file) ? takePipe(file.path, finished.signal, logger) : readFileChunks(file.path, finished.signal),
    );
    try {
      const content = await openContent(file.name, raw, this.format, logger);
      yield* new FileBatches(file, content, reader, metadata).until(signal);
    } catch (error) {
      // An abort cuts the input short, which is no fault of the file.
      if (!signal.aborted) throw readError(error, file.name);
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
      await raw.return(undefined);
      await reader.close?.();
    }
  }

  private async *count(chunks: Chunks): Chunks {
    for await (const chunk of chunks) {
      this.bytesRead += chunk.length;
      yield chunk;
    }
  }
}

async function* idle(duration: number, signal: AbortSignal): AsyncGenerator<SourceBatch> {
  const end = performance.now() + duration;
  do {
    await sleep(Math.min(idleInterval, Math.max(0, end - performance.now())), undefined, { signal }).catch(() => {});
    if (signal.aborted) return;
    yield idleBatch;
  } while (performance.now() < end);
}

function checkStandardInput({ options, metadata }: Context): void {
  const missing = metadata.find(({ key }) => !(key in describeFile(standardStream)));
  if (missing) throw new DefinitionError({ column: missing.column, reason: `standard input has no '${missing.key}'` });
  for (const key of ['source.monitor-interval', 'source.path.regex-pattern'] as const) {
    if (options[key] !== undefined) throw new DefinitionError({ reason: `'${key}' does not apply to standard input` });
  }
}

export async function createSource(context: Context): Promise<Source> {
  if (readsStdin(context)) checkStandardInput(context);
  const source = new FileSource(context, await fileFormat(context));
  await source.lister.prepare();
  // A schema that the format cannot carry is refused now, before any statement of the job runs.
  await (await source.createReader()).close?.();
  return source;
}
