import { OutageError } from '@rowcast/core';
import { CommanderError } from 'commander';
import type { Discover } from './invocation.js';
import { isClosedPipe, watchStdout } from './output/stdout.js';
import { createProgram } from './program.js';
import { Reporter } from './reporter.js';

/**
 * Runs the `rowcast` command on the arguments after its name. Resolves to the exit code: 0 when done, 1 for bad data
 * or a failed run, 2 for a wrong definition or call.
 */
export async function runCommand(argv: readonly string[], discover: Discover): Promise<number> {
  const reporter = new Reporter();
  watchStdout(() => reporter.status(''));
  // A plugin's timer or stray promise can fail outside any job.
  const crash = (error: unknown): never => process.exit(reporter.fail(error));
  const stall = (): never =>
    crash(new OutageError({ reason: 'a format or connector made a promise that never settles' }));
  process.on('uncaughtException', crash).on('beforeExit', stall);
  try {
    await createProgram(reporter, discover).parseAsync(argv, { from: 'user' });
    return reporter.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return isClosedPipe(error) ? 0 : reporter.fail(error);
  } finally {
    process.off('uncaughtException', crash).off('beforeExit', stall);
  }
}
