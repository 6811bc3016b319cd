import { defineConfig } from 'vitest/config';

const shared = {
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
          globalSetup: ['test/jvm/global-setup.mjs'],
          // The first hook that starts Flink or the registry also fetches its jars.
          hookTimeout: 1_200_000,
        },
      },
    ],
  },
});
