import { FormatRegistry, type Limits, readOptions } from '@rowcast/core';
import { warnOfIgnoredOptions } from '../options/reader-settings.js';
import { clientOptions, type ClientOptions } from '../options/specs.js';
import type { RecordContext, RecordOptions } from './types.js';

export interface ClientContext extends RecordContext {
  readonly options: ClientOptions;
  readonly limits: Limits;
  readonly baseDirectory: string;
}

/** What a table would be given, for code that uses none. */
export function clientContext(given: RecordOptions): ClientContext {
  const defaults = new FormatRegistry();
  const { logger = defaults.logger, metrics = defaults.metrics } = given;
  const { options, limits } = readOptions(clientOptions, given.options, 'a Kafka client');
  warnOfIgnoredOptions(options, logger);
  return { options, logger, metrics, limits, baseDirectory: process.cwd() };
}
