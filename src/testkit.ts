import * as testkit from '@rowcast/testkit';
import { FormatRegistry } from './registry.js';

export * from '@rowcast/testkit';

/** A format around a format finds its inner one in the registry, and only the root's registry has the built-ins. */
async function withBuiltIns(options: testkit.ConformanceOptions = {}): Promise<testkit.ConformanceOptions> {
  return { ...options, registry: options.registry ?? (await FormatRegistry.discover()) };
}

/** Runs the conformance suite on a factory. */
export const testFormat: typeof testkit.testFormat = async (factory, options) =>
  testkit.testFormat(factory, await withBuiltIns(options));

/** Runs the conformance suite on each format that a package announces. */
export const testFormatPackage: typeof testkit.testFormatPackage = async (folder, options) =>
  testkit.testFormatPackage(folder, await withBuiltIns(options));
