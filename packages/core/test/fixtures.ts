import { FormatRegistry } from '../src/index.ts';

/** A format whose one row shows the options and columns that it was given. */
export function echoFormat(members = {}) {
  return {
    identifier: 'echo',
    version: 1,
    supportsSchemaDerivation: true,
    createDeserializer: ({ options, schema }) => ({
      deserialize: (bytes, out) => out.collect({ options, columns: schema.fields.map(({ name }) => name) }),
    }),
    ...members,
  };
}

export async function firstRow(registry, options, schema = 'v STRING') {
  const rows = [];
  const deserializer = await registry.createDeserializer(schema, options);
  deserializer.deserialize(Buffer.from('x'), { collect: (row) => rows.push(row) });
  return rows[0];
}

export const registryOf = (...factories) =>
  factories.reduce((registry, factory) => registry.register(factory), new FormatRegistry());
