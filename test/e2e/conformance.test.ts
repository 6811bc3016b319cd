import path from 'node:path';
import { printReport, testFormatPackage } from 'rowcast/testkit';
import { expect, test } from 'vitest';
import { startStandIn } from '../../formats/avro-confluent/test/stand-in-registry.ts';
import { projectRoot } from '../support/command.ts';

// The counts keep a format from passing by leaving more out.
test.each([
  ['json', 50],
  ['custom-lenient-json', 50],
  ['csv', 46],
  ['avro', 49],
  ['avro-confluent', 48],
  ['raw', 25],
])('%s passes the conformance suite', async (name, leastPassed) => {
  const options = name === 'avro-confluent' ? { url: (await startStandIn()).url, subject: 'conformance' } : {};
  const [report] = await testFormatPackage(path.join(projectRoot, 'formats', name), { options });
  expect(report.passed, printReport(report)).toBe(true);
  expect(report.checks.filter(({ status }) => status === 'passed').length).toBeGreaterThanOrEqual(leastPassed);
});
