import type { FactoryClass, FormatFactory } from '@rowcast/core';
import { checkBadInput } from './checks/bad-input.js';
import { checkChangeKinds } from './checks/change-kinds.js';
import { checkExactRows } from './checks/exact-rows.js';
import { checkExamples } from './checks/examples.js';
import { checkFiles } from './checks/files.js';
import { checkIsolation } from './checks/isolation.js';
import { checkMessageContext } from './checks/message-context.js';
import { checkMetadata } from './checks/metadata.js';
import { checkDeclaration, checkOptions } from './checks/options.js';
import { checkRoundTrips } from './checks/round-trip.js';
import { checkWrapper } from './checks/wrappers.js';
import { type CheckResult, type ConformanceReport, reportOf, runCheck } from './report.js';
import type { ConformanceOptions } from './settings.js';
import { Subject } from './subject.js';

export async function runSuite(subject: Subject): Promise<CheckResult[]> {
  // Options that cannot be bound would fail every check, each with the same words.
  const setUp = await runCheck('it can be set up with the options that were given', () =>
    subject.format().catch((cause: Error) => {
      throw new Error(`${cause.message} Give options with --set KEY=VALUE, or as \`options\`.`, { cause });
    }),
  );
  if (setUp.status === 'failed') return [await checkDeclaration(subject), setUp];
  const { checks, specimens } = await checkRoundTrips(subject);
  return [
    await checkDeclaration(subject),
    setUp,
    ...checks,
    ...(await checkExamples(subject, specimens)),
    ...(await checkBadInput(subject, specimens)),
    ...(await checkIsolation(subject, specimens)),
    ...(await checkFiles(subject, specimens)),
    ...(await checkMetadata(subject, specimens)),
    ...(await checkMessageContext(subject, specimens)),
    ...(await checkWrapper(subject)),
    ...(await checkChangeKinds(subject, specimens)),
    ...(await checkOptions(subject, specimens)),
    await checkExactRows(subject, specimens),
    await runCheck('it closes without an error', () => subject.close()),
  ];
}

/** Runs the conformance suite on a factory. A failed check is in the report, and is not thrown. */
export async function testFormat(
  factory: FormatFactory | FactoryClass<FormatFactory>,
  options: ConformanceOptions = {},
): Promise<ConformanceReport> {
  const subject = await Subject.of(factory, options);
  return reportOf(`${subject.factory.identifier}, version ${subject.factory.version}`, await runSuite(subject));
}
