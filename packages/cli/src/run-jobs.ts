import type { Job } from '@rowcast/runtime/internal';
import type { Invocation } from './invocation.js';
import { isClosedPipe } from './output/stdout.js';
import { showProgress } from './progress.js';
import type { Reporter } from './reporter.js';
import { listenForStop } from './signals.js';
import { summarize } from './summary.js';

export interface MetricsFlags {
  readonly metricsPort?: string;
  readonly metricsHost?: string;
}

async function runJob(job: Job, reporter: Reporter, signal: AbortSignal): Promise<void> {
  const stopProgress = showProgress(job, reporter);
  try {
    await job.run({ signal });
  } catch (error) {
    // The reader has all that it wants, as `head` does.
    if (isClosedPipe(error)) return;
    reporter.fail(error);
  } finally {
    stopProgress();
  }
  for (const line of summarize(job)) reporter.info(line);
}

/** Runs jobs in turn until one fails, with signals, progress, metrics and counts. */
export async function runJobs(
  { registry, reporter }: Invocation,
  jobs: AsyncIterable<Job> | Iterable<Job>,
  { metricsPort, metricsHost }: MetricsFlags = {},
): Promise<void> {
  const server =
    metricsPort === undefined
      ? undefined
      : await (await import('./metrics-server.js')).serveMetrics(registry.metrics, metricsHost!, metricsPort);
  if (server) reporter.info(`metrics are at ${server.url}`);
  const { signal, dispose } = listenForStop(reporter);
  try {
    for await (const job of jobs) {
      await runJob(job, reporter, signal);
      if (reporter.exitCode !== 0) return;
    }
  } finally {
    dispose();
    server?.close();
  }
}
