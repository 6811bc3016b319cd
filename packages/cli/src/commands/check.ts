import { checkScript } from '@rowcast/runtime/internal';
import type { Invocation } from '../invocation.js';
import { type JobFlags, loadJob } from '../load-job.js';
import { counted } from '../summary.js';

export async function check(invocation: Invocation, file: string | undefined, flags: JobFlags): Promise<void> {
  const { reporter } = invocation;
  const { session, queries } = await loadJob(invocation, file, flags);
  await checkScript(session, queries);
  reporter.info(
    `the job is valid: ${counted(session.tables.size, 'table')}, ${counted(queries.length, 'statement')} to run`,
  );
}
