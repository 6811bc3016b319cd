import { FormatRegistry, TableEnvironment } from 'rowcast';
import { BOUNDED, collect, onBroker, recordingLogger } from './records.ts';

export function createTable(name, columns, options) {
  const pairs = Object.entries(options).map(([key, value]) => `'${key}' = '${value}'`);
  return `CREATE TABLE ${name} (${columns}) WITH (${pairs.join(', ')});\n`;
}

/** A bounded JSON table on the shared broker, unless the options say otherwise. */
export const kafkaTable = (name, columns, options) =>
  createTable(name, columns, onBroker({ connector: 'kafka', format: 'json', ...BOUNDED, ...options }));

export async function newEnvironment(settings) {
  const { logger, ...log } = recordingLogger();
  const registry = await FormatRegistry.discover({ logger });
  return { ...log, registry, environment: new TableEnvironment(registry, settings) };
}

export const select = async (columns, options) =>
  collect((await newEnvironment()).environment.query(`${kafkaTable('t', columns, options)} SELECT * FROM t`));

export async function insert(columns, options, rows) {
  const { environment } = await newEnvironment();
  await environment.execute(kafkaTable('t', columns, options));
  return environment.table('t').write(rows);
}
