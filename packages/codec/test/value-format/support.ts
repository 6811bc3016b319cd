import { FormatRegistry, parseSchema } from '@rowcast/core';
import { defaultLimits } from '@rowcast/core/internal';
import { deserialize, serialize } from 'node:v8';
import { defineValueFormat } from '../../src/index.js';

export const v8 = { binary: true, decode: deserialize, encode: serialize };
export const json = { decode: (bytes) => JSON.parse(bytes), encode: JSON.stringify };

export const formatOn = (library) => defineValueFormat({ identifier: 'test', version: 1, ...library });

/** What a factory is given. `warnings` takes what it logs. */
export function contextOf(columns, { options = {}, limits = {}, warnings = [], ...more } = {}) {
  const logger = { debug() {}, info() {}, warn: (message) => warnings.push(message) };
  const schema = columns && parseSchema(columns);
  return { schema, options, limits: { ...defaultLimits, ...limits }, logger, role: 'value', ...more };
}

/** The rows and issues of a message. */
export async function decode(library, columns, message, settings) {
  const result = { rows: [], issues: [] };
  const deserializer = await formatOn(library).createDeserializer(contextOf(columns, settings));
  deserializer.deserialize(message, {
    collect: (row) => result.rows.push(row),
    report: (issue) => result.issues.push(issue),
  });
  return result;
}

/** The same, from a library that gives `value`. */
export const convert = (columns, value, settings) =>
  decode({ binary: true, decode: () => value }, columns, Buffer.of(1), settings);

export async function serializerOf(library, columns, options = {}) {
  const keys = Object.entries(options).map(([key, value]) => [`format.${key}`, value]);
  const registry = new FormatRegistry().register(formatOn(library));
  return registry.createSerializer(columns, { format: 'test', ...Object.fromEntries(keys) });
}

export const encode = async (library, columns, row, options) =>
  Buffer.from((await serializerOf(library, columns, options)).serialize(row));

/** Gives a file's rows, its bad records and the number of batches. A batch is full with `batchRows` rows. */
export async function readFile(reader, content, { chunkSize = Infinity, batchRows = Infinity } = {}) {
  const file = { rows: [], bad: [], batches: 0 };
  async function batch(read) {
    const before = file.rows.length;
    file.batches++;
    await read({
      collect: (row) => file.rows.push(row),
      report() {},
      endRecord: () => true,
      failRecord: ({ message }) => file.bad.push({ message, ...reader.currentRecord() }) > 0,
      get isFull() {
        return file.rows.length - before >= batchRows;
      },
    });
  }
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += chunkSize) {
    await batch((out) => reader.read(bytes.subarray(at, at + chunkSize), out));
    while (reader.hasBacklog) await batch((out) => reader.read(Buffer.alloc(0), out));
  }
  do await batch((out) => reader.end(out));
  while (reader.hasBacklog);
  return file;
}
