import { quote } from '@rowcast/core';
import { checkJobs, prepareJob } from '@rowcast/runtime/internal';
import type { Invocation } from '../invocation.js';
import { type JobFlags, loadJob } from '../load-job.js';
import { jsonLinesSink } from '../output/json-lines.js';
import { counted } from '../summary.js';

export async function check(invocation: Invocation, file: string | undefined, flags: JobFlags): Promise<void> {
  const { reporter } = invocation;
  const { session, queries } = await loadJob(invocation, file, flags);
  const { checkTable } = await import('@rowcast/sql');
  for (const table of session.tables.values()) {
    if (!table.takesColumnsFromData) checkTable(await table.resolve(), Object.fromEntries(session.functions));
  }
  for (const { source } of await checkJobs(queries, (query) => prepareJob(session, query, jsonLinesSink))) {
    const name = quote(source.table.name);
    reporter.warn(`the query on ${name} is not checked, as its columns come from a file that the job may write first`);
  }
  reporter.info(
    `the job is valid: ${counted(session.tables.size, 'table')}, ${counted(queries.length, 'statement')} to run`,
  );
}
