import type { ChangeKind, FormatRegistry, RecordHeader, RegistryOptions, Row, TableOptions } from '@rowcast/core';

/** A message and what it means. */
export interface FormatExample {
  /** Columns as SQL text. */
  readonly schema: string;
  readonly message: Uint8Array | string;
  readonly rows: readonly Row[];
  /** The change kind of each row. Inserts, if left out. */
  readonly kinds?: readonly ChangeKind[];
  /** For a format that sets `usesMessageContext`. */
  readonly topic?: string;
  readonly headers?: readonly RecordHeader[];
  /** What the format's metadata is for this message, by key. */
  readonly metadata?: Readonly<Record<string, unknown>>;
  /** A whole file with the same rows, for a format that reads files in a layout which it cannot write. */
  readonly file?: Uint8Array | string;
}

export interface ConformanceOptions {
  /** Options to test the format with, under their bare keys. */
  readonly options?: TableOptions;
  /** What a class factory asks for. */
  readonly services?: RegistryOptions['services'];
  /** Known messages. A format that cannot write, or cannot derive its schema, is tested on these. */
  readonly examples?: readonly FormatExample[];
  /** Where the formats are found that options of type `format` name. */
  readonly registry?: FormatRegistry;
}

/** The module in a package's folder whose default export gives the suite its settings. */
export const settingsFile = 'rowcast.conformance.mjs';
