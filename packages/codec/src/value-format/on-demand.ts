// Every command loads codec, and few use a format on a library, so that code is loaded when it is first needed.
import type { Collector, Deserializer, FileReader, FileWriter, Limits, Row, Serializer } from '@rowcast/core';
import type * as parts from './format-parts.js';
import type { Framing } from './framing/framed-files.js';
import type { ReadingContext } from './plain-value-reader.js';
import type { PlainKind, WritingContext } from './plain-value-writer.js';

export const loadParts = (): Promise<typeof parts> => import('./format-parts.js');

/**
 * Turns what a library has decoded into rows: one for an object or a Map, and one for each element of an array. It
 * throws a DataError for a bad record, unless `ignore-parse-errors` has it reported.
 */
export async function plainValueReader(context: ReadingContext): Promise<(value: unknown, out: Collector) => void> {
  return (await loadParts()).plainValueReader(context);
}

/**
 * Turns a row into a new object for a library to encode, and throws a DataError for a wrong value. What is not among
 * the `carried` kinds, which by default are JSON's, becomes text. A BIGINT past 2^53 stays a bigint in any case.
 */
export async function plainValueWriter(
  context: WritingContext,
  carried?: readonly PlainKind[],
): Promise<(row: Row) => Record<string, unknown>> {
  return (await loadParts()).plainValueWriter(context, carried);
}

/** For `files.createReader`: hands each record of a file to the deserializer, which it closes in the end. */
export async function framedReader(framing: Framing, deserializer: Deserializer, limits: Limits): Promise<FileReader> {
  return (await loadParts()).framedReader(framing, deserializer, limits);
}

/** For `files.createWriter`: lays out the serializer's records as `framedReader` reads them. */
export async function framedWriter(framing: Framing, serializer: Serializer): Promise<FileWriter> {
  return (await loadParts()).framedWriter(framing, serializer);
}
