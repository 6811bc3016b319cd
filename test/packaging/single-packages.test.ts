import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import fs from 'node:fs';
import path from 'node:path';
import { publint } from 'publint';
import { expect, test } from 'vitest';
import { workspacePackages } from '../../scripts/workspace.mjs';
import { projectRoot } from '../support/command.ts';
import { temporaryFolder } from '../support/folder.ts';
import { emptyApp, installers, pnpm, run } from '../support/packing.ts';

const timeout = 600_000;

async function pack(names) {
  const folder = temporaryFolder();
  await pnpm(projectRoot, ...names.map((name) => `--filter=${name}`), 'pack', '--pack-destination', folder);
  const tarballs = fs.readdirSync(folder).map((file) => path.join(folder, file));
  expect(tarballs).toHaveLength(names.length);
  return tarballs;
}

test.for(['npm', 'pnpm'])(
  'core and one format work without the rest, installed by %s',
  { timeout },
  async (installer) => {
    const app = emptyApp({
      'main.js': `import { FormatRegistry } from '@rowcast/core';
      const registry = await FormatRegistry.discover();
      console.log((await registry.listFormats()).map(({ identifier }) => identifier).join());
      const json = await registry.createDeserializer('n BIGINT', { 'format.type': 'json' });
      json.deserialize(Buffer.from('{"n":9007199254740993}'), { collect: (row) => console.log(row.n) });`,
    });
    await installers[installer](app, ...(await pack(['@rowcast/core', '@rowcast/codec', '@rowcast/format-json'])));
    expect(await run(app, process.execPath, 'main.js')).toBe('json\n9007199254740993n\n');
    const installed = fs.readdirSync(path.join(app, 'node_modules'), { recursive: true });
    expect(installed.filter((file) => file.includes('kafkajs'))).toEqual([]);
  },
);

test('publint and arethetypeswrong find nothing in any package', { timeout }, async () => {
  for (const tarball of await pack(workspacePackages.map(({ manifest }) => manifest.name))) {
    const bytes = new Uint8Array(fs.readFileSync(tarball));
    expect((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages, tarball).toEqual([]);
    const { problems } = await checkPackage(createPackageFromTarballData(bytes));
    // The packages are ESM only, so how `require` and the old resolver see them is beside the point.
    expect(
      problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind)),
      tarball,
    ).toEqual([]);
  }
});

test('the root declares what its staged packages need, and none of our packages is fetched by name', () => {
  const root = JSON.parse(fs.readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
  const needed = workspacePackages.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
  expect(root.dependencies).toEqual(Object.fromEntries(needed));
  expect(Object.keys(root.dependencies).filter((name) => name.includes('rowcast'))).toEqual([]);
  for (const { manifest } of workspacePackages) {
    for (const peer of Object.keys(manifest.peerDependencies ?? {})) {
      expect(manifest.peerDependenciesMeta[peer], `${peer} in ${manifest.name}`).toEqual({ optional: true });
    }
  }
});
