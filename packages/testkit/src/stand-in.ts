// The inner format that the suite gives a format around a format. It carries every value, and can be made to do each
// thing that the outer format must pass on.
import { type Collector, DataError, type FormatContext, type FormatFactory, type Row } from '@rowcast/core';
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { isExactValueOf, show } from './values.js';

export const standInName = 'conformance-stand-in';
export const standInMetadata = { 'stand-in': { type: 'STRING', doc: 'Always the name of the stand-in.' } };

export interface StandInHabits {
  /** Hands over a row that has been read. */
  readonly give?: (row: Row, out: Collector) => void;
  /** Whether it gives its rows only after a wait. */
  readonly waits?: boolean;
  /** Rewrites its messages, which are otherwise JSON on one line. It is applied again to read them. */
  readonly scramble?: (bytes: Uint8Array) => Uint8Array;
  readonly writesNull?: boolean;
  readonly changeMode?: FormatFactory['changeMode'];
}

const checksum = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

export function standInMessage(row: Row): Uint8Array {
  const packed = serialize(row).toString('base64');
  return Buffer.from(JSON.stringify({ packed, sum: checksum(packed) }));
}

function unpack(bytes: Uint8Array): Row {
  try {
    const { packed, sum } = JSON.parse(Buffer.from(bytes).toString());
    if (checksum(packed) === sum) return deserialize(Buffer.from(packed, 'base64'));
  } catch {
    // Refused below, like a wrong checksum.
  }
  throw new DataError({ reason: "the suite's stand-in for the inner format was given bytes that it did not write" });
}

function checked(row: Row, { schema }: FormatContext): Row {
  const whole = Object.fromEntries(
    schema.fields.map(({ name }) => [name, Object.hasOwn(row, name) ? row[name] : null]),
  );
  if (isExactValueOf(schema, whole)) return whole;
  throw new DataError({ reason: `${show(row)} does not fit the columns of the inner format` });
}

/** `onRead` hears of each message that it has read. */
export function standIn(habits: StandInHabits = {}, onRead?: () => void): FormatFactory {
  const { give = (row, out) => out.collect(row), scramble = (bytes) => bytes, waits, writesNull, changeMode } = habits;
  return {
    identifier: standInName,
    version: 1,
    supportsSchemaDerivation: true,
    metadata: standInMetadata,
    changeMode,
    createDeserializer: (context) => ({
      deserialize(bytes, out) {
        const row = checked(unpack(scramble(bytes)), context);
        for (const { column } of context.metadata ?? []) row[column] = standInName;
        onRead?.();
        return waits ? setImmediate().then(() => give(row, out)) : give(row, out);
      },
    }),
    createSerializer: (context) => ({
      serialize: (row) => (writesNull ? null : scramble(standInMessage(checked(row, context)))),
    }),
  };
}
