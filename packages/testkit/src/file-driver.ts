// Calls a format's file reader and writer as a job does.
import type { ChangeKind, FileReader, FileWriter, RecordCollector, Row } from '@rowcast/core';
import { clearMessage, collectInto, emptyOutcome, type Outcome } from './outcome.js';
import { show, snapshot } from './values.js';

export interface WrittenFile {
  readonly bytes: Uint8Array;
  /** Where the header ends, and then each frame. */
  readonly ends: readonly number[];
}

export interface Writing {
  readonly rowsPerFrame?: number;
  readonly kinds?: readonly ChangeKind[];
}

export async function writeFile(
  writer: FileWriter,
  rows: readonly Row[],
  { rowsPerFrame = 1, kinds }: Writing = {},
): Promise<WrittenFile> {
  const parts: Uint8Array[] = [];
  let length = 0;
  const add = (part: Uint8Array = new Uint8Array(0)): number => {
    parts.push(part);
    return (length += part.length);
  };
  try {
    await writer.open?.();
    const ends = [add(await writer.header?.())];
    for (let at = 0; at < rows.length; at += rowsPerFrame) {
      const records = rows
        .slice(at, at + rowsPerFrame)
        .map((row, index) => writer.serialize(snapshot(row), kinds?.[at + index]));
      ends.push(add(await writer.frame(records)));
    }
    add(await writer.footer?.());
    return { bytes: Buffer.concat(parts), ends };
  } finally {
    await writer.close?.();
  }
}

export interface Reading {
  readonly chunkSize?: number;
  /** The collector is full after this many records, until the next call of the reader. */
  readonly recordsPerBatch?: number;
}

/** Calls in a row that end no record, after which a backlog is taken to be endless. */
const maxIdleCalls = 1000;
/** More than the suite's files hold, even when compressed. A reader that gives more repeats itself. */
const maxRecordsPerByte = 64;

/** Takes rows only from records that were ended, as a job does. */
class FileCollector implements RecordCollector {
  readonly outcome = emptyOutcome();
  recordsInBatch = 0;
  /** A slip of the format. It is not thrown at once, as the reader might take it for a bad record. */
  slip: unknown;
  private record = emptyOutcome();

  constructor(
    private readonly reader: FileReader,
    private readonly recordsPerBatch: number,
  ) {}

  get isFull(): boolean {
    return this.recordsInBatch >= this.recordsPerBatch;
  }

  readonly collect: RecordCollector['collect'] = (row, kind) => collectInto(this.record).collect(row, kind);
  readonly report: RecordCollector['report'] = (issue) => collectInto(this.record).report(issue);

  readonly endRecord = (): boolean => {
    const { rows, kinds, issues } = this.nextRecord();
    for (const [index, row] of rows.entries()) collectInto(this.outcome).collect(row, kinds[index]);
    this.outcome.issues.push(...issues);
    if (issues.length > 0) this.watch(() => this.askForRecord());
    return true;
  };

  readonly failRecord = (error: unknown): boolean => {
    this.nextRecord();
    this.watch(() => {
      this.outcome.errors.push(clearMessage(error, 'a record of a file'));
      this.askForRecord();
    });
    return true;
  };

  assertEnded(): void {
    if (this.slip) throw this.slip;
    if (this.record.rows.length > 0)
      throw new Error(`it collects ${show(this.record.rows)}, and calls no out.endRecord() for them`);
  }

  private nextRecord(): Outcome {
    const { record } = this;
    this.record = emptyOutcome();
    this.recordsInBatch++;
    return record;
  }

  private askForRecord(): void {
    const record = this.reader.currentRecord();
    if (Number.isInteger(record?.byteOffset) && (record.bytes === null || ArrayBuffer.isView(record.bytes))) return;
    throw new Error(`currentRecord() gave ${show(record)}, of which no dead letter can be made`);
  }

  private watch(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.slip ??= error;
    }
  }
}

/** A clear error that the reader throws ends the file, and is the last of the outcome's errors. */
export async function readFile(
  reader: FileReader,
  file: Uint8Array,
  { chunkSize = file.length, recordsPerBatch = Infinity }: Reading = {},
): Promise<Outcome> {
  const out = new FileCollector(reader, recordsPerBatch);
  let backlogCalls = 0;
  async function drain(first: () => unknown, again: () => unknown): Promise<void> {
    out.recordsInBatch = 0;
    await first();
    for (let idle = 0; reader.hasBacklog; idle = out.recordsInBatch > 0 ? 0 : idle + 1) {
      const isEndless = idle > maxIdleCalls || ++backlogCalls > maxIdleCalls + maxRecordsPerByte * file.length;
      if (isEndless) throw new TypeError('hasBacklog never becomes false');
      out.recordsInBatch = 0;
      await again();
    }
  }
  const end = (): unknown => reader.end(out);
  try {
    for (let at = 0; at < file.length; at += chunkSize) {
      const chunk = Uint8Array.prototype.slice.call(file, at, at + chunkSize);
      await drain(
        () => reader.read(chunk, out),
        () => reader.read(new Uint8Array(0), out),
      );
    }
    await drain(end, end);
  } catch (error) {
    out.outcome.errors.push(clearMessage(error, file));
    if (out.slip) throw out.slip;
    return out.outcome;
  } finally {
    await reader.close?.();
  }
  out.assertEnded();
  return out.outcome;
}
