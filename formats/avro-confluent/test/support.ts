import { FormatRegistry, parseSchema } from '@rowcast/core';
import { defaultLimits } from '@rowcast/core/internal';
import confluent from '../src/index.ts';

export const frame = (id, payload) =>
  Buffer.from(`00${id.toString(16).padStart(8, '0')}${payload.replaceAll(' ', '')}`, 'hex');

/** The format in a FormatRegistry of its own, so that nothing is cached yet. Options are under their bare keys. */
export function formatAt(url, shared = {}) {
  const logs = [];
  const log = (message) => logs.push(message);
  const logger = { debug: log, info: log, warn: log };
  const registry = new FormatRegistry({ logger }).register(confluent);
  const tableOptions = (options) => ({
    format: 'avro-confluent',
    ...Object.fromEntries(
      Object.entries({ url, ...shared, ...options }).map(([key, value]) => [`format.${key}`, value]),
    ),
  });
  const deserializer = (columns, options) => registry.createDeserializer(columns, tableOptions(options));
  return {
    logs,
    deserializer,
    serializer: (columns, options) => registry.createSerializer(columns, tableOptions(options)),
    decode: async (columns, bytes, options) => (await rowsOf(await deserializer(columns, options), bytes))[0],
    /** For the members that connectors call. */
    context: (columns, { options, limits, ...more } = {}) => ({
      schema: parseSchema(columns),
      options: {
        url,
        'timestamp_mapping.legacy': true,
        'request-timeout': 60_000,
        'retry-timeout': 0,
        properties: {},
        ...options,
      },
      limits: { ...defaultLimits, ...limits },
      logger,
      metrics: registry.metrics,
      baseDirectory: process.cwd(),
      role: 'value',
      ...more,
    }),
  };
}

export async function rowsOf(deserializer, bytes) {
  const rows = [];
  await deserializer.deserialize(bytes, { collect: (row) => rows.push(row) });
  return rows;
}
