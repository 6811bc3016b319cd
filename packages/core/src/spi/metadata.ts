import type { DataType } from '../types/data-type.js';

/** Something that a connector or a format knows about a record, which a METADATA column can read or write. */
export interface MetadataSpec {
  /** As in SQL: `TIMESTAMP_LTZ(3) NOT NULL`. */
  readonly type: string;
  /** Only a connector's metadata can be written. */
  readonly writable?: boolean;
  readonly doc: string;
}

/** A METADATA column. In the rows of its connector or format it has the metadata's own type; the runtime does any cast. */
export interface MetadataBinding {
  readonly column: string;
  readonly key: string;
  readonly type: DataType;
  /** A virtual column is read, but never written. */
  readonly virtual: boolean;
}
