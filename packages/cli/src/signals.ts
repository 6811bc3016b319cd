import { OutageError } from '@rowcast/core';
import type { Reporter } from './reporter.js';

const stopSignals = ['SIGINT', 'SIGTERM'] as const;
/** A launcher such as npm passes on a Ctrl-C that the terminal has already sent, which is no second request. */
const ECHO_MILLISECONDS = 1000;

/** Turns the first SIGINT or SIGTERM into an abort, so that the job drains and commits. A second ends the process. */
export function listenForStop(reporter: Reporter): { signal: AbortSignal; dispose(): void } {
  const controller = new AbortController();
  let firstAt = 0;
  const stop = (name: NodeJS.Signals): void => {
    if (!controller.signal.aborted) {
      firstAt = Date.now();
      reporter.info(`${name}: finishing the rows in hand. Send it again to quit at once`);
      controller.abort(new OutageError({ reason: `${name} stopped the job before its end` }));
    } else if (Date.now() - firstAt > ECHO_MILLISECONDS) {
      process.exit(reporter.fail(new OutageError({ reason: `a second ${name} ended the job without a last commit` })));
    }
  };
  for (const name of stopSignals) process.on(name, stop);
  return { signal: controller.signal, dispose: () => stopSignals.forEach((name) => process.off(name, stop)) };
}
