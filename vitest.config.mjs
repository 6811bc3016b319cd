import { defineConfig } from 'vitest/config';
import { entriesOf, workspacePackages } from './scripts/workspace.mjs';

// `@rowcast/…` is the source, so the packages' own tests need no build. `rowcast` and the command are the build.
const alias = workspacePackages
  .flatMap(entriesOf)
  .map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source }));

const shared = {
  alias,
  globalSetup: ['scripts/before-tests.mjs'],
  testTimeout: 120_000,
  hookTimeout: 300_000,
  // Built code is loaded by Node, as it is for users.
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'node',
          include: ['{packages,formats}/*/test/**/*.test.ts', 'test/{e2e,packaging}/**/*.test.ts'],
        },
      },
      {
        test: {
          ...shared,
          name: 'jvm',
          include: ['test/{kafka,interop}/**/*.test.ts'],
          globalSetup: [...shared.globalSetup, 'test/jvm/global-setup.mjs'],
          // The first hook that starts Flink or the registry also fetches its jars.
          hookTimeout: 1_200_000,
        },
      },
    ],
  },
});
