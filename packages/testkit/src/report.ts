import { escapeControls } from '@rowcast/core';

export interface CheckResult {
  readonly name: string;
  /** A check is `left-out` when the format does not claim what it tests. */
  readonly status: 'passed' | 'failed' | 'left-out';
  /** Why it failed or was left out. */
  readonly detail?: string;
}

export interface ConformanceReport {
  /** The format, or the package if none could be loaded. */
  readonly subject: string;
  /** True if no check failed. */
  readonly passed: boolean;
  readonly checks: readonly CheckResult[];
}

/** Thrown by a check that does not apply. */
export class LeftOut extends Error {}

export async function runCheck(name: string, check: () => unknown): Promise<CheckResult> {
  try {
    await check();
    return { name, status: 'passed' };
  } catch (error) {
    const detail = error instanceof Error ? error.message : String(error);
    return { name, status: error instanceof LeftOut ? 'left-out' : 'failed', detail };
  }
}

export function reportOf(subject: string, checks: readonly CheckResult[]): ConformanceReport {
  return { subject, passed: checks.every(({ status }) => status !== 'failed'), checks };
}

/** The report as text for people: a line for each check, then the totals. */
export function printReport({ subject, checks }: ConformanceReport): string {
  const labels = { passed: 'passed', failed: 'FAILED', 'left-out': 'left out' };
  const lines = checks.map(
    ({ name, status, detail }) => `  ${labels[status].padEnd(8)}  ${name}${detail ? `: ${detail}` : ''}`,
  );
  const totals = Object.entries(labels).map(
    ([status, label]) => `${checks.filter((check) => check.status === status).length} ${label.toLowerCase()}`,
  );
  return [subject, ...lines, totals.join(', ')].map(escapeControls).join('\n');
}
