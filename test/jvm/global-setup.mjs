// Vitest global set-up: one broker for all test files, as `inject('bootstrapServers')`.
// ROWCAST_TEST_BROKER=127.0.0.1:PORT names one that is running already, which saves its start-up.
import { relative } from 'node:path';
import { startBroker } from './broker.mjs';
import { missingTools } from './maven.mjs';

export default async function setup(project) {
  const missing = missingTools();
  project.provide('missingJvmTools', missing ?? '');
  if (missing) {
    if (process.env.CI === 'true')
      throw new Error(`The tests on Kafka and Flink need ${missing}; CI may not skip them.`);
    const { testFiles } = await project.globTestFiles();
    const names = testFiles.map((file) => `  ${relative(process.cwd(), file)}\n`).sort();
    return () =>
      process.stderr.write(`\nSkipped for lack of ${missing}: the tests that need Java in\n${names.join('')}`);
  }
  const running = process.env.ROWCAST_TEST_BROKER;
  if (running) return void project.provide('bootstrapServers', running);

  const broker = await startBroker();
  project.provide('bootstrapServers', broker.bootstrapServers);
  return () => broker.stop();
}
