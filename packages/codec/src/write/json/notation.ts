import type { DataType } from '@rowcast/core';
import type { Code } from '../../code/code.js';
import type { Escapes, JsonWriter } from './json-writer.js';

/** Throws a DataError for a wrong value, without a column: the caller knows which it is. */
export type ValueWriter<Value = unknown> = (out: JsonWriter, value: Value) => void;

export type EntriesWriter = (out: JsonWriter, map: ReadonlyMap<unknown, unknown>, writeValue: ValueWriter) => void;

/** How values are spelled, and what becomes of one that is not of its type. The brackets and commas are always the same. */
export interface Notation {
  readonly escapes: Escapes;
  readonly sortsFields: boolean;
  readonly omitsNullFields: boolean;
  scalarWriter(type: DataType): ValueWriter;
  /** Statements that make `value`, an object, array or Map as the type has it, of `given`, or else write that to `out` and return. */
  unpack(type: DataType): Code;
  entriesWriter(keyType: DataType): EntriesWriter;
}
