import type { DataError, FileRecord, Limits } from '@rowcast/core';

/** A record of a file. Its bytes are null if it is past `limit.record-size`. */
export interface Cut extends FileRecord {
  /** Why it cannot be read, whatever its bytes hold. */
  readonly fault?: DataError;
}

/** Cuts a file's chunks into records. */
export interface RecordCutter {
  append(chunk: Uint8Array): void;
  /** Undefined if the chunks so far hold no more. Throws a DataError if no later record can be found. */
  next(isEnd: boolean): Cut | undefined;
}

/** One way for records to lie in a file. */
export interface Layout {
  cutter(limits: Limits): RecordCutter;
  /** A record as the cutter will give it back. Throws a DataError for one that it would not. */
  fit(record: Uint8Array): Uint8Array;
  /** What is written before a record. */
  prefix(record: Uint8Array): Uint8Array;
  /** Says how the file should look, to one who has brought another kind. */
  readonly hint?: string;
}
