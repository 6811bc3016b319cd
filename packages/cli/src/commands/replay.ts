import { prepareReplays, type ReplayChoice } from '@rowcast/runtime/internal';
import type { Invocation } from '../invocation.js';
import { type JobFlags, loadJob } from '../load-job.js';
import { chooseOutput, type OutputFlags } from '../output/choose-output.js';
import { type MetricsFlags, runJobs } from '../run-jobs.js';

export async function replay(
  invocation: Invocation,
  file: string | undefined,
  flags: JobFlags & OutputFlags & MetricsFlags & ReplayChoice,
): Promise<void> {
  const { session, queries } = await loadJob(invocation, file, flags);
  await runJobs(invocation, prepareReplays(session, queries, chooseOutput(invocation, flags), flags), flags);
}
