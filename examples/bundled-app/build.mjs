// Run this in an app that has rowcast, the example format and esbuild installed.
import { build } from 'esbuild';

await build({
  entryPoints: ['main.mjs'],
  outfile: 'out/main.mjs',
  bundle: true,
  format: 'esm',
  platform: 'node',
  // Native code cannot be bundled. These are loaded only for data compressed with them.
  external: ['snappy', 'lz4-napi', '@mongodb-js/zstd'],
  // Bundled CommonJS modules, kafkajs among them, need a `require` for Node's own.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});
