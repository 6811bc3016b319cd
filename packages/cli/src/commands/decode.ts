import { printType } from '@rowcast/core';
import { physicalColumns, quoteIdentifier, type TableDefinition } from '@rowcast/core/internal';
import { prepareJob, readColumns, Session } from '@rowcast/runtime/internal';
import { type AdHocTable, fileOrigin } from '../ad-hoc-table.js';
import { chooseFormat, type InputFlags } from '../choose-format.js';
import type { Invocation } from '../invocation.js';
import { chooseOutput, type OutputFlags } from '../output/choose-output.js';
import { runJobs } from '../run-jobs.js';
import { Sampler } from '../sampler.js';

interface DecodeFlags extends InputFlags, OutputFlags {
  readonly schema?: string;
  readonly unnest?: readonly string[];
}

type Shape = Pick<TableDefinition, 'columns' | 'primaryKey' | 'options'>;

/** Undefined for an empty input. */
async function inferShape(session: Session, table: AdHocTable, sampleSize: string): Promise<Shape | undefined> {
  const sampler = await Sampler.of(session, table);
  if (await sampler.statedSchema()) return { columns: [], options: table.options };
  const inference = await sampler.infer(sampleSize);
  if (!inference) return undefined;
  const { schema, options, caveat } = inference;
  const columns = schema.fields.map(({ name, type }) => `${quoteIdentifier(name)} ${printType(type)}`).join(', ');
  const settings = Object.entries(options).map(([key, value]) => `; ${key}=${value}`);
  session.logger.info(`no --schema is given, so the columns are inferred: ${columns}${settings.join('')}`);
  if (caveat) session.logger.warn(caveat);
  return { columns: physicalColumns(schema), options: { ...table.options, ...options } };
}

export async function decode(invocation: Invocation, file: string | undefined, flags: DecodeFlags): Promise<void> {
  const { registry, reporter } = invocation;
  const session = new Session(registry, {}, reporter.secrets);
  const adHoc = await chooseFormat(session, fileOrigin(file), flags);
  const shape =
    flags.schema === undefined
      ? await inferShape(session, adHoc, flags.sampleSize)
      : { ...(await readColumns(session, flags.schema)), options: adHoc.options };
  if (!shape) return reporter.info('the input is empty');
  const table = await session.declareTable({ ...shape, name: adHoc.name, overrides: session.expand(adHoc.settings) });
  const job = await prepareJob(session, { source: { table }, unnest: flags.unnest }, chooseOutput(invocation, flags));
  await runJobs(invocation, [job]);
}
