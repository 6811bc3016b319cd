// Small formats as a stranger would write them, one for each thing that the SPI lets a format do.
import { FormatRegistry } from 'rowcast';

const text = (bytes) => Buffer.from(bytes).toString();

export const format = (identifier, members) => ({ identifier, version: 1, supportsSchemaDerivation: true, ...members });

/** Knows nothing of what it wraps, and passes on nothing but bytes and rows. */
export const base64 = format('base64', {
  options: { inner: { type: 'format', required: true, doc: 'The format of the decoded bytes.' } },
  async createDeserializer({ options }) {
    const inner = await options.inner.createDeserializer();
    return { deserialize: (bytes, out) => inner.deserialize(Buffer.from(text(bytes), 'base64'), out) };
  },
  async createSerializer({ options }) {
    const inner = await options.inner.createSerializer();
    return { serialize: (row) => Buffer.from(Buffer.from(inner.serialize(row)).toString('base64')) };
  },
});

/** Changes as `-U{"n":1} +U{"n":2}`. Its metadata is the length of the message. */
export const changeLog = format('change-log', {
  changeMode: 'retract',
  metadata: { length: { type: 'INT NOT NULL', doc: 'The bytes of the message.' } },
  createDeserializer: ({ metadata }) => ({
    deserialize(bytes, out) {
      const extra = Object.fromEntries(metadata.map(({ column }) => [column, bytes.length]));
      for (const change of text(bytes).split(' ')) {
        out.collect({ ...JSON.parse(change.slice(2)), ...extra }, change.slice(0, 2));
      }
    },
  }),
  createSerializer: () => ({ serialize: (row, kind) => Buffer.from(kind + JSON.stringify(row)) }),
});

export const upserts = { ...changeLog, identifier: 'upserts', changeMode: 'upsert' };

/** Keeps the column `unit` in a header, and reads the topic into `origin`. */
export const inHeader = format('in-header', {
  usesMessageContext: true,
  createDeserializer: () => ({
    deserialize(bytes, out, { topic = null, headers }) {
      const unit = headers.find(({ key }) => key === 'unit');
      out.collect({ n: Number(text(bytes)), unit: unit ? text(unit.value) : null, origin: topic });
    },
  }),
  createSerializer: () => ({
    serialize({ n, unit }, _kind, { headers }) {
      if (unit !== null) headers.push({ key: 'unit', value: Buffer.from(unit) });
      return Buffer.from(String(n));
    },
  }),
});

/** Hands on whatever JSON.parse gives. */
export const careless = format('careless', {
  createDeserializer: () => ({ deserialize: (bytes, out) => out.collect(JSON.parse(text(bytes))) }),
});

/** A registry of the built-ins, the formats above and `more`, with the warnings that it has logged. */
export async function sampleRegistry(...more) {
  const warnings = [];
  const logger = { debug() {}, info() {}, warn: (message) => warnings.push(message) };
  const registry = await FormatRegistry.discover({ logger });
  for (const factory of [base64, changeLog, upserts, inHeader, careless, ...more]) registry.register(factory);
  return { registry, warnings };
}

/** The arguments of each call of `collect` for one message. */
export async function collected(deserializer, message, context) {
  const calls = [];
  await deserializer.deserialize(Buffer.from(message), { collect: (...args) => calls.push(args) }, context);
  return calls;
}
