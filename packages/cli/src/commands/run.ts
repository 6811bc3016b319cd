import { prepareJob, prepareJobs } from '@rowcast/runtime/internal';
import type { Invocation } from '../invocation.js';
import { type JobFlags, loadJob } from '../load-job.js';
import { chooseOutput, type OutputFlags } from '../output/choose-output.js';
import { type MetricsFlags, runJobs } from '../run-jobs.js';

export async function run(
  invocation: Invocation,
  file: string | undefined,
  flags: JobFlags & OutputFlags & MetricsFlags,
): Promise<void> {
  const { session, queries } = await loadJob(invocation, file, flags);
  if (queries.length === 0) {
    const [table = 'TABLE'] = session.tables.keys();
    invocation.reporter.warn(
      `the job has no SELECT or INSERT, so nothing ran. Add one, as in -e 'SELECT * FROM ${table}'`,
    );
  }
  const output = chooseOutput(invocation, flags);
  const jobs = prepareJobs(queries, (query) => prepareJob(session, query, output));
  await runJobs(invocation, jobs, flags);
}
