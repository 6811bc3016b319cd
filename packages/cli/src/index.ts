import { OutageError } from '@rowcast/core';
import fs from 'node:fs';
import { commandHelp, overviewHelp } from './arguments/help.js';
import { parseCall } from './arguments/parse-call.js';
import type { Discover } from './invocation.js';
import { isClosedPipe, watchStdout, writeLines } from './output/stdout.js';
import { commands } from './program.js';
import { Reporter } from './reporter.js';

async function dispatch(argv: readonly string[], reporter: Reporter, discover: Discover): Promise<void> {
  const { command, argument, flags } = parseCall(argv, commands);
  reporter.showsDebug = flags.debug === true;
  if (flags.version) {
    await writeLines([JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version]);
  } else if (flags.help) {
    await writeLines(command === undefined ? overviewHelp(commands) : commandHelp(command, commands[command]));
  } else if (command === undefined) {
    reporter.print(overviewHelp(commands));
    reporter.exitCode = 2;
  } else {
    const registry = await discover({ logger: reporter, plugins: flags.plugin as string[] | undefined });
    await commands[command].action({ registry, reporter }, argument, flags as never);
  }
}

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
    await dispatch(argv, reporter, discover);
    return reporter.exitCode;
  } catch (error) {
    return isClosedPipe(error) ? 0 : reporter.fail(error);
  } finally {
    process.off('uncaughtException', crash).off('beforeExit', stall);
  }
}
