import { escapeControls } from '@rowcast/core';

export interface CheckResult {
  readonly name: string;
  /** A check is `left-out` when the format does not claim what it tests, or the suite has nothing to test it with. */
  readonly status: 'passed' | 'failed' | 'left-out';
  /** Why it failed or was left out. */
  readonly detail?: string;
  /** True if it was left out because it met a limit of the format, which its users should hear of. */
  readonly isLimit?: boolean;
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

/** Thrown by a check that finds something which the format cannot do, and need not. */
export class Limit extends LeftOut {}

export async function runCheck(name: string, check: () => unknown): Promise<CheckResult> {
  try {
    await check();
    return { name, status: 'passed' };
  } catch (error) {
    const detail = error instanceof Error ? error.message : String(error);
    if (error instanceof Limit) return limitResult(name, detail);
    return { name, status: error instanceof LeftOut ? 'left-out' : 'failed', detail };
  }
}

/** Runs checks one after another, each under its key. */
export async function runChecks(checks: Readonly<Record<string, () => unknown>>): Promise<CheckResult[]> {
  const results = [];
  for (const [name, check] of Object.entries(checks)) results.push(await runCheck(name, check));
  return results;
}

export function limitResult(name: string, detail: string): CheckResult {
  return { name, status: 'left-out', detail, isLimit: true };
}

export function reportOf(subject: string, checks: readonly CheckResult[]): ConformanceReport {
  return { subject, passed: checks.every(({ status }) => status !== 'failed'), checks };
}

const neverTested =
  'The suite never tests speed or memory. Only examples can show that the format agrees with other programs.';

function untestedLines(checks: readonly CheckResult[]): string[] {
  return [...new Set(checks.map(({ detail }) => detail))].flatMap((reason) => [
    `  Left out, as ${reason}:`,
    ...checks.filter(({ detail }) => detail === reason).map(({ name }) => `    ${name}`),
  ]);
}

/** The report as text for people: what passed, the format's limits, what was not tested, what failed, and the totals. */
export function printReport({ subject, checks }: ConformanceReport): string {
  const [passed, failed, leftOut] = (['passed', 'failed', 'left-out'] as const).map((wanted) =>
    checks.filter(({ status }) => status === wanted),
  );
  const section = (heading: string, lines: readonly string[]): string[] => (lines.length ? [heading, ...lines] : []);
  const limits = leftOut.filter(({ isLimit }) => isLimit).map(({ name, detail }) => `  ${name}: ${detail}`);
  return [
    subject,
    ...passed.map(({ name }) => `  passed    ${name}`),
    ...section('Limits of the format, which are no failure:', limits),
    ...section('Not tested:', [...untestedLines(leftOut.filter(({ isLimit }) => !isLimit)), `  ${neverTested}`]),
    ...section(
      'Failures:',
      failed.map(({ name, detail }) => `  FAILED    ${name}: ${detail}`),
    ),
    `${passed.length} passed, ${failed.length} failed, ${leftOut.length} left out`,
  ]
    .map(escapeControls)
    .join('\n');
}
