import type { FactoryClass, FormatFactory } from '@rowcast/core';
import { checkBadInput } from './checks/bad-input.js';
import { checkFiles } from './checks/files.js';
import { checkIsolation } from './checks/isolation.js';
import { checkOptions } from './checks/options.js';
import { checkRoundTrips } from './checks/round-trip.js';
import { type ConformanceReport, reportOf, runCheck } from './report.js';
import { type ConformanceOptions, Subject } from './subject.js';

/** Runs the conformance suite on a factory. A failed check is in the report, and is not thrown. */
export async function testFormat(
  factory: FormatFactory | FactoryClass<FormatFactory>,
  options: ConformanceOptions = {},
): Promise<ConformanceReport> {
  const subject = await Subject.of(factory, options);
  const { checks, specimens } = await checkRoundTrips(subject);
  return reportOf(`${subject.factory.identifier}, version ${subject.factory.version}`, [
    ...checks,
    ...(await checkBadInput(subject, specimens)),
    ...(await checkIsolation(subject, specimens)),
    await checkFiles(subject, specimens),
    ...(await checkOptions(subject, specimens)),
    await runCheck('it closes without an error', () => subject.close()),
  ]);
}
