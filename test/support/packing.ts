import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { findOwnPackage, packOwnPackage } from '../../packages/cli/src/authoring/own-package.ts';
import { projectRoot } from './command.ts';
import { temporaryFolder } from './folder.ts';
import { typeErrors } from './typescript.ts';

/** Runs a program in `cwd` and gives its stdout, or fails with all that it printed. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 1 << 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const pnpm = (cwd, ...args) => run(cwd, 'npx', '--yes', 'pnpm@10.34.9', ...args);

export const installers = {
  npm: (cwd, ...specs) => run(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs),
  pnpm: (cwd, ...specs) => pnpm(cwd, 'add', '--prefer-offline', ...specs),
};

export const emptyApp = (files = {}) =>
  temporaryFolder({ 'package.json': '{ "name": "app", "private": true, "type": "module" }', ...files });

export const installedCommand = (app) => path.join(app, 'node_modules/.bin/rowcast');

export function tarballIn(folder) {
  return path.join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

/** A tarball of the current build. `npm pack` here would build again, under the feet of the other tests. */
export function packBuild() {
  const tarball = path.join(temporaryFolder(), 'rowcast.tgz');
  packOwnPackage(findOwnPackage(), tarball);
  return tarball;
}

/** Builds and packs a copy of examples/format-custom. */
export async function packExample() {
  const copy = temporaryFolder();
  for (const entry of ['package.json', 'tsconfig.json', 'src']) {
    fs.cpSync(path.join(projectRoot, 'examples/format-custom', entry), path.join(copy, entry), { recursive: true });
  }
  fs.mkdirSync(path.join(copy, 'node_modules'));
  fs.symlinkSync(projectRoot, path.join(copy, 'node_modules/rowcast'));
  const errors = typeErrors(copy);
  if (errors) throw new Error(errors);
  await run(copy, 'npm', 'pack', '--ignore-scripts');
  return tarballIn(copy);
}

/** A new repository of this checkout's files, with nothing installed or built. */
export async function freshClone() {
  const clone = temporaryFolder();
  const files = await run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && fs.existsSync(path.join(projectRoot, name)))) {
    fs.cpSync(path.join(projectRoot, file), path.join(clone, file));
  }
  await run(clone, 'git', 'init', '-q');
  await run(clone, 'git', 'add', '.');
  await run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
  return clone;
}
