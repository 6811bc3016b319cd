import { DataError, FormatRegistry, parseSchema } from '@rowcast/core';
import { physicalColumns, resolveTable } from '@rowcast/core/internal';
import fs from 'node:fs';
import filesystem from '../src/index.ts';

export { temporaryFolder, writeFiles } from '../../../test/support/folder.ts';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A format whose record is the text of the column `v`. A record that starts with `!` is bad. */
export const textFormat = {
  identifier: 'text',
  version: 1,
  supportsSchemaDerivation: true,
  options: { charset: { type: 'string', doc: '' }, prefix: { type: 'string', default: '', doc: '' } },
  files: { extension: 'txt' },
  createDeserializer: ({ options }) => ({
    deserialize(bytes, out) {
      if (options.charset) throw new TypeError('the connector must deal with the charset');
      const text = strictUtf8.decode(bytes);
      if (text.startsWith('!')) throw new DataError({ reason: 'bad record' });
      out.collect({ v: options.prefix + text });
    },
  }),
  createSerializer: () => ({ serialize: ({ v }) => (v === null ? null : Buffer.from(v)) }),
};

/** Resolves a table in `folder`, and returns the connector's context with what it has logged. */
export async function tableContext(folder, options, { format = textFormat, metadata = [], job = {} } = {}) {
  const logged = [];
  const log = (message) => logged.push(message);
  const registry = new FormatRegistry({ logger: { debug() {}, info: log, warn: log } });
  registry.register(filesystem).register(format);
  const table = await resolveTable(registry, {
    name: 't',
    columns: [...physicalColumns(parseSchema('v STRING')), ...metadata],
    options: { connector: 'filesystem', 'format.type': format.identifier, ...options },
    baseDirectory: folder,
  });
  return { context: table.context({ bounded: true, shared: new Map(), ...job }), logged };
}

/** Takes records as the runtime does, skipping bad ones. It takes no more than `limit` records. */
export function recordTaker(limit = Infinity) {
  const taken = { rows: [], bad: [], empty: 0 };
  let count = 0;
  let pending = [];
  const collectorFor = (batch) => ({
    collect: (row) => pending.push(row),
    report() {},
    endRecord() {
      if (count++ >= limit) return false;
      if (pending.length === 0) taken.empty++;
      taken.rows.push(...pending.splice(0));
      return true;
    },
    failRecord(error) {
      pending = [];
      taken.bad.push({ error, ...batch.currentRecord() });
      return true;
    },
  });
  return { taken, collectorFor, isFull: () => count > limit };
}

export async function read(folder, options, { limit, ...more } = {}) {
  const { context, logged } = await tableContext(folder, options, more);
  const source = await filesystem.createSource(context);
  const { taken, collectorFor, isFull } = recordTaker(limit);
  try {
    for await (const batch of source.batches(new AbortController().signal)) {
      await batch.decode(collectorFor(batch));
      if (isFull()) break;
    }
  } finally {
    await source.close();
  }
  return { ...taken, values: taken.rows.map(({ v }) => v), logged, progress: source.progress() };
}

export async function createSink(folder, options, more) {
  const { context, logged } = await tableContext(folder, options, more);
  const sink = await filesystem.createSink(context);
  return { sink, logged, put: (...values) => sink.write(values.map((v) => sink.encode({ v }))) };
}

/** Runs a whole job that writes `values`. */
export async function write(folder, options, values, more) {
  const { sink, put, logged } = await createSink(folder, options, more);
  try {
    await sink.open();
    await put(...values);
    await sink.finish();
  } finally {
    await sink.close();
  }
  return { logged };
}

export const namesIn = (folder) => fs.readdirSync(folder).sort();

/** One byte for each character. */
export const bytes = (text) => Buffer.from(text, 'latin1');
