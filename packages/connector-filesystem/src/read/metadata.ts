import type { MetadataBinding, MetadataSpec, Row } from '@rowcast/core';
import type { Stats } from 'node:fs';
import path from 'node:path';

export const metadataSpecs = {
  'file.path': { type: 'STRING NOT NULL', doc: "The file's absolute path." },
  'file.name': { type: 'STRING NOT NULL', doc: 'Its name, without the folder.' },
  'file.size': { type: 'BIGINT NOT NULL', doc: 'Its size in bytes, as it lies on the disk.' },
  'file.modification-time': { type: 'TIMESTAMP_LTZ(3) NOT NULL', doc: 'When it was last changed.' },
} as const satisfies Record<string, MetadataSpec>;

/** Metadata by key, as text, which is how a dead letter keeps it. */
export type FileMetadata = Readonly<Record<string, string>>;

/** What is known of a file. Standard input has no `stats`. */
export function describeFile(file: string, stats?: Stats): FileMetadata {
  return {
    'file.path': file,
    'file.name': path.basename(file),
    ...(stats && { 'file.size': String(stats.size), 'file.modification-time': stats.mtime.toISOString() }),
  };
}

/** Makes a function that adds the metadata columns to a row. */
export function metadataAdder(bindings: readonly MetadataBinding[], metadata: FileMetadata): (row: Row) => Row {
  const columns = Object.fromEntries(
    bindings.map(({ column, key }) => [column, key === 'file.size' ? BigInt(metadata[key]) : metadata[key]]),
  );
  // Assigning is several times faster than spreading, but would take `__proto__` for the prototype.
  return Object.hasOwn(columns, '__proto__') ? (row) => ({ ...row, ...columns }) : (row) => Object.assign(row, columns);
}
