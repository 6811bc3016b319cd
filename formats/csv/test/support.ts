import { FormatRegistry, parseSchema } from '@rowcast/core';
import { defaultLimits } from '@rowcast/core/internal';
import csv from '../src/index.js';
import { csvOptions } from '../src/options.js';

const registry = new FormatRegistry().register(csv);
const defaults = Object.fromEntries(Object.entries(csvOptions).map(([key, spec]) => [key, spec.default]));

function tableOptions(options) {
  const prefixed = Object.entries(options).map(([key, value]) => [
    key.startsWith('limit.') ? key : `format.${key}`,
    value,
  ]);
  return { 'format.type': 'csv', ...Object.fromEntries(prefixed) };
}

export const deserializerFor = (columns, options = {}) => registry.createDeserializer(columns, tableOptions(options));
export const serializerFor = (columns, options = {}) => registry.createSerializer(columns, tableOptions(options));

export function decodeWith(deserializer, message) {
  const result = { rows: [], issues: [] };
  deserializer.deserialize(Buffer.from(message), {
    collect: (row) => result.rows.push(row),
    report: (issue) => result.issues.push(issue),
  });
  return result;
}

export const decode = async (columns, message, options) => decodeWith(await deserializerFor(columns, options), message);
export const encode = async (columns, row, options) =>
  Buffer.from((await serializerFor(columns, options)).serialize(row));

/** `limits` may stand among the options. */
export function contextFor(columns, { limits, ...options } = {}) {
  const logged = [];
  const log = (message) => logged.push(message);
  return {
    schema: typeof columns === 'string' ? parseSchema(columns) : columns,
    options: { ...defaults, ...options },
    limits: { ...defaultLimits, ...limits },
    logger: { info: log, warn: log },
    logged,
  };
}

/** Reads a file in chunks of the given sizes, over and over. Each record is listed with its rows, or its error. */
export async function readFile(columns, content, options = {}, sizes = [65_536]) {
  const context = contextFor(columns, options);
  const reader = await csv.files.createReader(context);
  const records = [];
  let current = { rows: [], issues: [] };
  const end = (error) => {
    const { bytes, ...place } = reader.currentRecord();
    records.push({ ...current, ...place, bytes: bytes && Buffer.from(bytes), error: error?.message });
    current = { rows: [], issues: [] };
    return true;
  };
  const out = {
    collect: (row) => current.rows.push(row),
    report: (issue) => current.issues.push(issue),
    endRecord: () => end(),
    failRecord: end,
  };
  const bytes = Buffer.from(content);
  for (let at = 0, turn = 0; at < bytes.length; turn++)
    reader.read(bytes.subarray(at, (at += sizes[turn % sizes.length])), out);
  do reader.end(out);
  while (reader.hasBacklog);
  const rows = records.flatMap((record) => record.rows);
  return {
    records,
    rows,
    values: rows.map(Object.values),
    failed: records.filter((record) => record.error),
    empty: records.filter((record) => !record.error && record.rows.length + record.issues.length === 0).length,
    logged: context.logged,
  };
}

export async function writeFile(columns, rows, options = {}) {
  const context = contextFor(columns, options);
  const writer = await csv.files.createWriter(context);
  const bytes = Buffer.concat([writer.header(), writer.frame(rows.map((row) => writer.serialize(row)))]);
  return { bytes, text: String(bytes), logged: context.logged };
}
