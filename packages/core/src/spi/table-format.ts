import type { OptionValues } from '../options/option-spec.js';
import type { Row, RowType } from '../types/data-type.js';
import type { Collector } from './collector.js';
import type { FileReader, FileWriter } from './files.js';
import type { FormatFactory, InferredSchema, Sample, Serializer } from './format.js';

/** A format's deserializer as its callers see it: null messages and the record-size limit are dealt with. */
export interface MessageDeserializer<T = Row> {
  /** Returns a promise only if the format must wait. Await it before the next message. */
  deserialize(bytes: Uint8Array | null, out: Collector<T>): void | Promise<void>;
  close(): Promise<void>;
}

/** The format that a table names, found in the registry and bound to its options. Connectors reach formats by it. */
export interface TableFormat {
  readonly factory: FormatFactory;
  /** Parsed, under bare keys. */
  readonly options: OptionValues;
  /** The same format with some options replaced (or unset, by undefined). Keys that it does not declare are ignored. */
  withOptions(options: Readonly<Record<string, string | undefined>>): TableFormat;
  createDeserializer(schema: RowType, topic?: string): Promise<MessageDeserializer>;
  /** The caller opens it. */
  createSerializer(schema: RowType, topic?: string): Promise<Serializer>;
  /** Undefined for a format that takes the default, one record a line. */
  createFileReader(schema: RowType): Promise<FileReader | undefined>;
  createFileWriter(schema: RowType): Promise<FileWriter | undefined>;
  inferSchema(sample: Sample): Promise<InferredSchema>;
}
