import { DefinitionError, OutageError } from '@rowcast/core';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The `rowcast` package that this command is part of. */
export interface OwnPackage {
  readonly folder: string;
  readonly manifest: {
    readonly name: string;
    readonly version: string;
    readonly devDependencies: Record<string, string>;
  };
}

export function findOwnPackage(): OwnPackage {
  for (let folder = fileURLToPath(import.meta.url); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const file = path.join(folder, 'package.json');
    const manifest = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
    if (manifest?.name === 'rowcast') return { folder, manifest };
  }
  throw new DefinitionError({
    reason: 'this command is not part of an installed rowcast package',
    fix: 'Run it from one.',
  });
}

/** Packs the built package into the file `tarball`. */
export function packOwnPackage({ folder, manifest }: OwnPackage, tarball: string): void {
  // npm would run `prepare`, and an installed copy has no sources to build, so a copy without scripts is packed.
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'rowcast-'));
  try {
    for (const entry of ['dist', 'LICENSE'])
      fs.cpSync(path.join(folder, entry), path.join(copy, entry), { recursive: true });
    fs.writeFileSync(path.join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    const { status, stderr } = spawnSync('npm pack --loglevel=error', { cwd: copy, shell: true, encoding: 'utf8' });
    if (status !== 0)
      throw new OutageError({ reason: `\`npm pack\` failed: ${stderr.trim()}`, fix: 'Check that npm works.' });
    fs.mkdirSync(path.dirname(tarball), { recursive: true });
    fs.copyFileSync(path.join(copy, `${manifest.name}-${manifest.version}.tgz`), tarball);
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}
