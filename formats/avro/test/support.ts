import { FormatRegistry, parseSchema, printType } from '@rowcast/core';
import { defaultLimits } from '@rowcast/core/internal';
import avsc from 'avsc';
import { expect } from 'vitest';
import avro from '../src/index.ts';

export const warnings = [];
const logger = { debug() {}, info() {}, warn: (message) => warnings.push(message) };
const registry = new FormatRegistry({ logger }).register(avro);

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');
export const long = (value) => avsc.Type.forSchema('long').toBuffer(value);
export const logical = (type, logicalType, more) => ({ type, logicalType, ...more });

/** A record schema from `{ name: type }`. A list in place of a type is a union; `{ field }` adds attributes. */
export const record = (fields, name = 'R', more = {}) => ({
  type: 'record',
  name,
  fields: Object.entries(fields).map(([name, type]) => ({ name, ...(type.field ?? { type }) })),
  ...more,
});

const asText = (value) => (typeof value === 'object' ? JSON.stringify(value) : value);

/** Takes bare option names, and schemas as objects. */
const tableOptions = (options) => ({
  format: 'avro',
  ...Object.fromEntries(
    Object.entries(options).map(([key, value]) => [key.startsWith('limit.') ? key : `avro.${key}`, asText(value)]),
  ),
});

export const deserializer = (columns, options = {}) => registry.createDeserializer(columns, tableOptions(options));
export const serializer = (columns, options = {}) => registry.createSerializer(columns, tableOptions(options));

export function rowsOf(deserializer, bytes) {
  const rows = [];
  deserializer.deserialize(bytes, { collect: (row) => rows.push(row) });
  return rows;
}

export const decode = async (columns, bytes, options) => rowsOf(await deserializer(columns, options), bytes)[0];
export const encode = async (columns, row, options) => Buffer.from((await serializer(columns, options)).serialize(row));

export const failure = (name, message, column) => ({
  name,
  message: expect.stringMatching(message),
  ...(column && { column }),
});
export const dataError = (message, column) => failure('DataError', message, column);
export const definitionError = (message, column) => failure('DefinitionError', message, column);

export function contextOf(columns, { limits, ...options } = {}) {
  const given = Object.fromEntries(Object.entries(options).map(([key, value]) => [key, asText(value)]));
  return {
    schema: typeof columns === 'string' ? parseSchema(columns) : columns,
    options: { encoding: 'binary', codec: 'snappy', 'timestamp_mapping.legacy': true, ...given },
    limits: { ...defaultLimits, ...limits },
    logger,
    metrics: registry.metrics,
    baseDirectory: process.cwd(),
    role: 'value',
  };
}

/** A container file with a block for each group of rows. */
export async function writeContainer(columns, groups, options) {
  const writer = await avro.files.createWriter(contextOf(columns, options));
  const parts = [await writer.header()];
  for (const rows of groups) parts.push(await writer.frame(rows.map((row) => writer.serialize(row))));
  return Buffer.concat(parts);
}

export const sync = Buffer.from('0123456789abcdef');

/** A container file put together by avsc's types, from `[count, stored bytes]` for each block. */
export function containerOf(schema, blocks, codec = 'null') {
  const metadata = { 'avro.schema': Buffer.from(asText(schema)), 'avro.codec': Buffer.from(codec) };
  const header = [
    Buffer.from('Obj\x01'),
    avsc.Type.forSchema({ type: 'map', values: 'bytes' }).toBuffer(metadata),
    sync,
  ];
  return Buffer.concat([...header, ...blocks.flatMap(([count, data]) => [long(count), long(data.length), data, sync])]);
}

/** Feeds a file to a reader as the filesystem connector does. */
export async function drive(reader, file, chunkSize = file.length, fullAt = Infinity) {
  const result = { rows: [], bad: [], records: 0, largestBatch: 0 };
  let batchStart = 0;
  const out = {
    collect: (row) => result.rows.push(row),
    report: (issue) => (result.issues ??= []).push(issue),
    get isFull() {
      return result.rows.length - batchStart >= fullAt;
    },
    endRecord: () => ++result.records > 0,
    failRecord(error) {
      if (error.name !== 'DataError') throw error;
      const { bytes, ...place } = reader.currentRecord();
      return result.bad.push({ message: error.message, bytes: bytes && Buffer.from(bytes), ...place }) > 0;
    },
  };
  const batch = async (call) => {
    batchStart = result.rows.length;
    await call();
    result.largestBatch = Math.max(result.largestBatch, result.rows.length - batchStart);
  };
  const read = (chunk) => batch(() => reader.read(chunk, out));
  for (let at = 0; at < file.length; at += chunkSize) {
    await read(file.subarray(at, at + chunkSize));
    while (reader.hasBacklog) await read(new Uint8Array());
  }
  do await batch(() => reader.end(out));
  while (reader.hasBacklog);
  return result;
}

export async function readContainer(columns, file, { chunkSize, fullAt, ...options } = {}) {
  return drive(await avro.files.createReader(contextOf(columns, options)), file, chunkSize, fullAt);
}

export const printColumns = (schema) => schema.fields.map(({ name, type }) => `${name} ${printType(type)}`).join(', ');

export async function infer(files, options) {
  const sample = { kind: 'files', files: files.map((bytes) => ({ bytes, complete: true })) };
  return (await avro.inferSchema(sample, contextOf('a INT', options))).schema;
}
