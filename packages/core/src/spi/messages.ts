import type { Row, RowType } from '../types/data-type.js';
import type { ChangeKind, Collector, Issue } from './collector.js';

export type Awaitable<T> = T | Promise<T>;

export interface RecordHeader {
  readonly key: string;
  readonly value: Uint8Array | null;
}

/**
 * The record around the bytes that are being read. One from a file has no topic and no headers. Read its members
 * during the call, and do not copy or keep the object itself.
 */
export interface MessageContext {
  readonly topic?: string;
  /** In their order; a name may repeat. */
  readonly headers: readonly RecordHeader[];
}

/** The record around the bytes that are being written. */
export interface OutgoingMessageContext extends MessageContext {
  /** A format may add to these. Where a record has no place for headers, as in a file, that makes the row bad. */
  readonly headers: RecordHeader[];
}

export interface Deserializer {
  /**
   * Turns one message into any number of rows. Throw a DataError for a bad record, or deal with it and `report` it.
   * Return a promise only when there is something to wait for. `bytes` may be empty; do not change or keep them.
   * `message` is given if the factory sets `usesMessageContext`.
   */
  deserialize(bytes: Uint8Array, out: Collector, message?: MessageContext): void | Promise<void>;
  /** Takes a null message (a tombstone). Without this method, those give no row. */
  deserializeNull?(out: Collector, message?: MessageContext): void;
  /** Stands in for `deserialize` when a message is past `limit.record-size`. Without it, the error is thrown. */
  reject?(issue: Issue, out: Collector): void;
  close?(): Awaitable<void>;
}

export interface Serializer<T = Row> {
  /** Called before the first row. Reach other services here, so that a job can be checked without connecting. */
  open?(): Awaitable<void>;
  /**
   * Returns bytes that later calls leave alone, or null for a null message. Throws a DataError for a wrong value.
   * A format is given `kind` if it takes more than inserts, and `message` if its factory sets `usesMessageContext`.
   */
  serialize(row: T, kind?: ChangeKind, message?: OutgoingMessageContext): Uint8Array | null;
  close?(): Awaitable<void>;
}

/** A format's deserializer as its callers see it: null messages and the record-size limit are dealt with. */
export interface MessageDeserializer<T = Row> {
  /** Returns a promise only if the format must wait. Await it before the next message. */
  deserialize(bytes: Uint8Array | null, out: Collector<T>, message?: MessageContext): void | Promise<void>;
  close(): Promise<void>;
}

/**
 * The value of an option of type `format`. `schema` is the outer format's, if left out. What these methods make is
 * opened and closed with the outer deserializer or serializer, and is given its change kinds, topic and headers.
 */
export interface InnerFormat {
  createDeserializer(schema?: RowType): Promise<MessageDeserializer>;
  createSerializer(schema?: RowType): Promise<Serializer>;
}
