import { FormatRegistry, parseSchema } from '@rowcast/core';
import { defaultLimits } from '@rowcast/core/internal';

const quiet = { debug() {}, info() {}, warn() {} };

/** Ways to drive a format that is built on json. `options` are under their bare keys, as a table would spell them. */
export function driverFor(factory) {
  const tableOptions = (options) => ({
    'format.type': factory.identifier,
    ...Object.fromEntries(
      Object.entries(options).map(([key, value]) => [/^limit\./.test(key) ? key : `format.${key}`, value]),
    ),
  });
  const registry = (logger = quiet) => new FormatRegistry({ logger }).register(factory);

  /** A function from a message to its rows and issues. */
  async function decoder(columns, options = {}, logger = quiet) {
    const deserializer = await registry(logger).createDeserializer(columns, tableOptions(options));
    return (message) => {
      const result = { rows: [], issues: [] };
      const out = { collect: (row) => result.rows.push(row), report: (issue) => result.issues.push(issue) };
      deserializer.deserialize(typeof message === 'string' ? Buffer.from(message) : message, out);
      return result;
    };
  }

  async function encoder(columns, options = {}) {
    const serializer = await registry().createSerializer(columns, tableOptions(options));
    return (row) => Buffer.from(serializer.serialize(row));
  }

  /** What a factory is given. Here `options` are parsed values. */
  function context(columns, { options = {}, limits = {}, ...more } = {}) {
    const defaults = Object.entries(factory.options).map(([key, spec]) => [key, spec.default]);
    return {
      schema: columns && parseSchema(columns),
      options: { ...Object.fromEntries(defaults), ...options },
      limits: { ...defaultLimits, ...limits },
      logger: quiet,
      role: 'value',
      ...more,
    };
  }

  /** Reads a file in chunks of `chunkSize` bytes, and gives all rows and what became of each record. */
  function readFile(columns, content, { chunkSize = 65_536, ...settings } = {}) {
    const reader = factory.files.createReader(context(columns, settings));
    const file = { rows: [], bad: [], repairs: [], records: 0, empty: 0 };
    let [rows, issues] = [[], []];
    const noteBad = ({ reason }) => {
      const { bytes, ...place } = reader.currentRecord();
      file.bad.push({ text: bytes && Buffer.from(bytes).toString(), reason, ...place });
    };
    const next = () => {
      [rows, issues] = [[], []];
      file.records++;
      return true;
    };
    const out = {
      collect: (row) => rows.push(row),
      report: (issue) => issues.push(issue),
      endRecord() {
        const loss = issues.find(({ outcome }) => outcome !== 'repaired');
        if (loss) noteBad(loss);
        for (const row of rows) file.rows.push(row);
        for (const { outcome, code } of issues) if (outcome === 'repaired') file.repairs.push(code);
        if (rows.length + issues.length === 0) file.empty++;
        return next();
      },
      failRecord(error) {
        if (error.name !== 'DataError') throw error;
        noteBad(error);
        return next();
      },
    };
    const bytes = Buffer.from(content);
    for (let at = 0; at < bytes.length; at += chunkSize) {
      reader.read(bytes.subarray(at, at + chunkSize), out);
      while (reader.hasBacklog) reader.read(Buffer.alloc(0), out);
    }
    do reader.end(out);
    while (reader.hasBacklog);
    return file;
  }

  function infer(sample, settings) {
    const given = Array.isArray(sample)
      ? { kind: 'messages', messages: sample.map((message) => Buffer.from(message)) }
      : { kind: 'files', files: [{ bytes: Buffer.from(sample), complete: settings?.complete ?? true }] };
    return factory.inferSchema(given, context(undefined, settings));
  }

  return { context, decoder, encoder, readFile, infer };
}

/** The error that `action` throws, or undefined. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
