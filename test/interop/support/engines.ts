// Flink and rowcast behind the same calls, so that a test can put one question to both.
import { FormatRegistry, TableEnvironment } from 'rowcast';
import { afterAll, beforeAll } from 'vitest';
import { startFlink } from '../../jvm/flink.mjs';

export const registry = await FormatRegistry.discover({ logger: { debug() {}, info() {}, warn() {} } });

/** Runs one Flink for the enclosing suite. Once tests run, the result also has the calls of test/jvm/flink.mjs. */
export function useFlink() {
  const flink = {
    execute: (statements) => flink.sql(...statements),
    query: async (statements) => (await flink.sql(...statements)).rows,
  };
  beforeAll(async () => void Object.assign(flink, await startFlink()));
  afterAll(() => flink.stop?.());
  return flink;
}

function tableOptions({ format, options = {} }) {
  return { format, ...Object.fromEntries(Object.entries(options).map(([key, value]) => [`${format}.${key}`, value])) };
}

/** Only bad data is an outcome. Anything else is a bug, and fails the test. */
function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    if (error.name === 'DataError') return error;
    throw error;
  }
}

export const ours = {
  async encode(table, rows) {
    const serializer = await registry.createSerializer(table.columns, tableOptions(table));
    return rows.map((row) =>
      outcomeOf(() => {
        const bytes = serializer.serialize(row);
        return bytes && Buffer.from(bytes);
      }),
    );
  },

  async decode(table, messages) {
    const deserializer = await registry.createDeserializer(table.columns, tableOptions(table));
    return messages.map((message) =>
      outcomeOf(() => {
        const rows = [];
        deserializer.deserialize(message === null ? null : Buffer.from(message), { collect: (row) => rows.push(row) });
        return rows;
      }),
    );
  },

  execute: (statements) => new TableEnvironment(registry).execute(statements.join(';\n')),

  /** The rows of the last statement, which is a SELECT. */
  async query(statements, functions = {}) {
    const tables = new TableEnvironment(registry);
    for (const [name, implementation] of Object.entries(functions)) tables.registerFunction(name, implementation);
    const rows = [];
    for await (const row of tables.query(statements.join(';\n'))) rows.push(row);
    return rows;
  },
};
