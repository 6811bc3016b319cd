import type { Awaitable, Logger, Metrics, RecordHeader, TableOptions } from '@rowcast/core';
import type { TimestampType } from '../wire/record-cursor.js';

/** A whole record as it was read. Its bytes are its own, so it may be kept. */
export interface KafkaRecord {
  readonly topic: string;
  readonly partition: number;
  readonly offset: bigint;
  readonly key: Uint8Array | null;
  /** Null for a tombstone. */
  readonly value: Uint8Array | null;
  /** In their order; a name may repeat. */
  readonly headers: readonly RecordHeader[];
  /** Milliseconds since the epoch, or null for a record that has none. */
  readonly timestamp: number | null;
  readonly timestampType: TimestampType;
}

/** A record to write. Text is written as UTF-8. */
export interface ProducerRecord {
  /** May be left out if the options name a single topic. */
  readonly topic?: string;
  /** Left to the partitioner if absent. */
  readonly partition?: number;
  readonly key?: Uint8Array | string | null;
  /** Null writes a tombstone. */
  readonly value: Uint8Array | string | null;
  readonly headers?: readonly { readonly key: string; readonly value: Uint8Array | string | null }[];
  /** Milliseconds since the epoch; the present if absent. */
  readonly timestamp?: number | null;
}

/** What a record deserializer or serializer is opened with. */
export interface RecordContext {
  readonly logger: Logger;
  readonly metrics: Metrics;
}

/** Turns whole records into values. */
export interface RecordDeserializer<T> {
  /** Called before the first record. */
  open?(context: RecordContext): Awaitable<void>;
  /** Gives any number of values for each record, tombstones included. If it throws, none of them is used. */
  deserialize(record: KafkaRecord, out: { collect(value: T): void }): Awaitable<void>;
  /** True for a value that ends the reading. That value is not handed on. */
  isEndOfStream?(value: T): boolean;
  close?(): Awaitable<void>;
}

/** Turns values into whole records. */
export interface RecordSerializer<T> {
  /** Called before the first value. */
  open?(context: RecordContext): Awaitable<void>;
  /** Null writes nothing. */
  serialize(value: T): ProducerRecord | null;
  close?(): Awaitable<void>;
}

/** What reading and writing records have in common. */
export interface RecordOptions extends Partial<RecordContext> {
  /** A Kafka table's options, without those about formats, columns and bad records. */
  readonly options: TableOptions;
}
