import {
  type Awaitable,
  DataError,
  DefinitionError,
  escapeControls,
  type FormatRegistry,
  quote,
  type RowType,
  suggest,
} from '@rowcast/core';
import { isSecretKey, physicalColumns } from '@rowcast/core/internal';
import { escapeVariables, Session } from '@rowcast/runtime/internal';
import path from 'node:path';
import { type AdHocTable, fileOrigin, type Origin, tableNameFrom } from '../ad-hoc-table.js';
import { chooseFormat, type InputFlags } from '../choose-format.js';
import type { Invocation } from '../invocation.js';
import { writeStdout } from '../output/stdout.js';
import { type Inference, Sampler } from '../sampler.js';

interface InferFlags extends InputFlags {
  readonly topic?: string;
  readonly bootstrapServers?: string;
  readonly table?: string;
  readonly output: string;
}

function originOf(file: string | undefined, { topic, bootstrapServers }: InferFlags): Origin {
  if (topic === undefined && bootstrapServers === undefined) {
    // The printed table then runs from whichever folder it is saved in.
    return fileOrigin(file === undefined || file === '-' ? file : path.resolve(file));
  }
  if (topic === undefined || bootstrapServers === undefined || file !== undefined) {
    throw new DefinitionError({
      reason: 'a topic is given by --topic and --bootstrap-servers together, and with no file',
    });
  }
  const options = { connector: 'kafka', topic, 'properties.bootstrap.servers': bootstrapServers };
  return { name: tableNameFrom(topic), place: { topic }, extension: '', options };
}

/** Any format may offer a notation, whichever the sample is in. */
async function findNotation(registry: FormatRegistry, name: string): Promise<(schema: RowType) => Awaitable<string>> {
  const known = ['sql'];
  for (const { identifier, ...choice } of await registry.listFormats()) {
    const { schemaNotations = {} } = (await registry.loadFormat(identifier, choice).catch(() => undefined)) ?? {};
    if (Object.hasOwn(schemaNotations, name)) return schemaNotations[name];
    known.push(...Object.keys(schemaNotations));
  }
  throw new DefinitionError({ reason: `unknown --output ${quote(name)}`, fix: suggest(name, known, 'Notations') });
}

async function printTable(session: Session, table: AdHocTable, name: string, inference: Inference): Promise<string> {
  const fixed = Object.entries({ ...table.options, ...inference.options });
  const settings = Object.entries(table.settings).map(([key, value]) => {
    const isSecret = (isSecretKey(key) || session.secrets.mask(value) !== value) && !/\$\{\w+\}/.test(value);
    if (!isSecret) return [key, value];
    const variable = key.toUpperCase().replace(/\W/g, '_');
    session.logger.info(
      `the value of '${key}' is secret, so the table reads it from the environment variable ${variable}`,
    );
    return [key, `\${${variable}}`];
  });
  const options = Object.fromEntries([
    ...fixed.map(([key, value]) => [key, escapeVariables(String(value))]),
    ...settings,
  ]);
  const { printCreateTable } = await import('@rowcast/sql');
  return printCreateTable({ name, columns: physicalColumns(inference.schema), options });
}

/** Only values are sampled, and a table whose key columns are not among theirs would not run. */
function refuseUnknownKeyColumns({ settings }: AdHocTable, { fields }: RowType): void {
  const names = settings['key.fields']?.split(';').map((name) => name.trim()) ?? [];
  const unknown = names.find((name) => !fields.some((field) => field.name === name));
  if (unknown === undefined) return;
  throw new DefinitionError({
    reason: `'key.fields' names ${quote(unknown)}, which the values lack, and keys are not sampled`,
    fix: 'Infer without the key options, and add them and their columns to the printed table.',
  });
}

export async function infer(invocation: Invocation, file: string | undefined, flags: InferFlags): Promise<void> {
  const { registry, reporter } = invocation;
  const session = new Session(registry, {}, reporter.secrets);
  const notation = flags.output === 'sql' ? undefined : await findNotation(registry, flags.output);
  const table = await chooseFormat(session, originOf(file, flags), flags);
  const inference = await (await Sampler.of(session, table)).infer(flags.sampleSize);
  if (!inference) throw new DataError({ reason: 'the input is empty, so there is nothing to infer from' });
  refuseUnknownKeyColumns(table, inference.schema);
  if (inference.caveat) reporter.info(inference.caveat);
  const text = await (notation?.(inference.schema) ?? printTable(session, table, flags.table ?? table.name, inference));
  const lines = text.trimEnd().split('\n');
  // The names of columns come from the data.
  await writeStdout(`${(process.stdout.isTTY ? lines.map(escapeControls) : lines).join('\n')}\n`);
}
