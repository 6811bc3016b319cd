import type { DiscoveryOptions, FormatRegistry } from '@rowcast/core';
import type { Reporter } from './reporter.js';

/** Makes a registry that knows the built-ins, which only the root package can name. */
export type Discover = (options: DiscoveryOptions) => Promise<FormatRegistry>;

/** What every command is given. */
export interface Invocation {
  readonly registry: FormatRegistry;
  readonly reporter: Reporter;
}
