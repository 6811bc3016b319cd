import type { Job } from '@rowcast/runtime/internal';
import type { Reporter } from './reporter.js';
import { counted, jobName } from './summary.js';

const TERMINAL_MILLISECONDS = 500;
const LOG_MILLISECONDS = 10_000;

function describeProgress(job: Job): string {
  const { records, partial, rejected } = job.counts;
  const { bytesRead, bytesTotal } = job.parts.source.progress?.() ?? {};
  const mebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  const parts = [counted(records, 'record')];
  if (partial + rejected > 0) parts.push(`${partial + rejected} bad`);
  if (bytesRead !== undefined) {
    parts.push(
      bytesTotal ? `${Math.floor((100 * bytesRead) / bytesTotal)}% of ${mebibytes(bytesTotal)}` : mebibytes(bytesRead),
    );
  }
  return `${jobName(job)}: ${parts.join(', ')}`;
}

/** Shows how far a job has come: in one changing line on a terminal, now and then in a log. Returns its stop. */
export function showProgress(job: Job, reporter: Reporter): () => void {
  const { stdout } = process;
  let bytesPrinted = stdout.bytesWritten;
  const tick = (): void => {
    if (!reporter.isTerminal) {
      // A stream has no end to come near, and would fill the log.
      if (job.parts.source.progress?.().bytesTotal) reporter.info(describeProgress(job));
    } else if (!stdout.isTTY || stdout.bytesWritten === bytesPrinted) {
      // Rows that scroll by are progress enough.
      reporter.status(describeProgress(job));
    }
    bytesPrinted = stdout.bytesWritten;
  };
  const timer = setInterval(tick, reporter.isTerminal ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS).unref();
  return () => {
    clearInterval(timer);
    reporter.status('');
  };
}
