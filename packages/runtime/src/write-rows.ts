import { classifyError, DataError, errorDetails, type Row, type Sink } from '@rowcast/core';
import { describeProblem, type ResolvedTable } from '@rowcast/core/internal';
import { closeAndThrow } from './job/close-all.js';
import { createSink } from './job/table-ends.js';

const BATCH_ROWS = 2048;
/** Rows that come slowly wait no longer than this for their batch to fill. */
const LINGER_MILLISECONDS = 50;

function atRow(index: number, cause: unknown): DataError {
  const details = errorDetails(cause);
  const error = new DataError({ ...details, cause });
  error.message = `row ${index + 1}: ${describeProblem(details)}`;
  return error;
}

/** Encodes each row as it comes, since a caller may fill one object again and again, and writes them in batches. */
class BatchWriter {
  count = 0;
  private items: unknown[] = [];
  /** A sink's calls never overlap, so they queue here. Once one fails, so does each after it. */
  private queue: Promise<unknown> = Promise.resolve();
  private busy = false;

  constructor(
    private readonly sink: Sink,
    private readonly transform: ((row: Row) => Row) | undefined,
  ) {}

  /** Returns true when it is time to `flush`. */
  add(row: unknown): boolean {
    try {
      if (typeof row !== 'object' || row === null || Array.isArray(row)) {
        throw new DataError({ reason: 'it is not an object with a property for each column' });
      }
      this.items.push(this.sink.encode(this.transform ? this.transform(row as Row) : (row as Row)));
    } catch (cause) {
      throw classifyError(cause) === 'data' ? atRow(this.count, cause) : cause;
    }
    this.count++;
    return this.items.length >= BATCH_ROWS;
  }

  /** The write in progress, if there is one. No row may be encoded before it ends. */
  get writing(): Promise<unknown> | undefined {
    return this.busy ? this.queue : undefined;
  }

  flush(force = false): Promise<unknown> {
    this.busy = true;
    const flushed = this.queue.then(async () => {
      const items = this.items.splice(0);
      const rowsBefore = this.count - items.length;
      const onRefused = (index: number, cause: Error): never => {
        throw atRow(rowsBefore + index, cause);
      };
      if (items.length > 0) await this.sink.write(items, onRefused);
      await this.sink.checkpoint(force);
      this.busy = this.queue !== flushed;
    });
    // The timer awaits no flush. Its failure is met by the next row, or at the end.
    flushed.catch(() => {});
    return (this.queue = flushed);
  }
}

async function feedAtOnce(writer: BatchWriter, rows: Iterable<unknown>, signal?: AbortSignal): Promise<void> {
  for (const row of rows) {
    if (!writer.add(row)) continue;
    await writer.flush();
    signal?.throwIfAborted();
  }
}

async function feedAsTheyCome(writer: BatchWriter, rows: AsyncIterable<unknown>, signal?: AbortSignal): Promise<void> {
  async function takeRows(): Promise<void> {
    for await (const row of rows) {
      while (writer.writing) await writer.writing;
      signal?.throwIfAborted();
      if (writer.add(row)) await writer.flush();
    }
  }
  const timer = setInterval(() => void (writer.writing ?? writer.flush()), LINGER_MILLISECONDS).unref();
  let stopWaiting!: () => void;
  const aborted = new Promise<void>((resolve) => (stopWaiting = resolve));
  signal?.addEventListener('abort', stopWaiting);
  try {
    // The next row may never come. If it does, the loop ends there.
    if (!signal?.aborted) await Promise.race([takeRows(), aborted]);
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', stopWaiting);
  }
}

async function feed(
  writer: BatchWriter,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  await (Symbol.asyncIterator in rows ? feedAsTheyCome(writer, rows, signal) : feedAtOnce(writer, rows, signal));
  // The rows may have ended because of the abort, and must not pass for all of them.
  signal?.throwIfAborted();
}

/** Writes rows from code as one bounded job, and returns how many there were. */
export async function writeRows(
  table: ResolvedTable,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
  signal: AbortSignal | undefined,
): Promise<number> {
  const hasMetadata = table.metadata.length > 0;
  const transform = hasMetadata ? (await import('@rowcast/sql')).compileWrite(table).transform : undefined;
  const sink = await createSink(table, { bounded: true, shared: new Map() });
  const writer = new BatchWriter(sink, transform);
  try {
    signal?.throwIfAborted();
    await sink.open();
    await feed(writer, rows, signal).catch(async (error: unknown) => {
      // As in any job, the rows before the fault are delivered if the sink can keep a part.
      await writer.flush(true).catch(() => {});
      throw error;
    });
    await writer.flush();
    await sink.finish();
  } catch (error) {
    return closeAndThrow([sink], error);
  }
  await sink.close();
  return writer.count;
}
