// Run this in an app that has rowcast, the example format and esbuild installed.
import { build } from 'esbuild';

await build({
  entryPoints: ['main.mjs'],
  outfile: 'out/main.mjs',
  bundle: true,
  format: 'esm',
  platform: 'node',
  // Native code cannot be bundled, so install these beside the bundle if it uses them. Avro files take snappy by default.
  external: ['snappy', 'lz4-napi', '@mongodb-js/zstd'],
  // Bundled CommonJS modules, kafkajs among them, need a `require` for Node's own.
  banner: {
    js: "const require = (await import('node:module')).createRequire(import.meta.url);",
  },
});
