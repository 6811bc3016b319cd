import { printReport, testFormatPackage } from '@rowcast/testkit';
import type { Invocation } from '../invocation.js';
import { writeLines } from '../output/stdout.js';
import { parseSettings } from '../settings.js';
import { writeFormatPackage } from './format-package.js';

export async function createFormat({ registry, reporter }: Invocation, name = ''): Promise<void> {
  const identifier = await writeFormatPackage(name, registry);
  reporter.print([
    `Wrote ./${name}, which provides the format '${identifier}'. Next:`,
    `  cd ${name} && npm install && npm test`,
  ]);
}

export async function testFormat(
  { registry, reporter }: Invocation,
  folder = '.',
  flags: { set?: string[] },
): Promise<void> {
  const given = Object.entries(parseSettings(flags.set));
  const options = Object.fromEntries(given.map(([key, value]) => [key.replace(/^format\./, ''), value]));
  const reports = await testFormatPackage(folder, { options, registry });
  await writeLines(reports.map(printReport));
  if (!reports.every(({ passed }) => passed)) reporter.exitCode = 1;
}
