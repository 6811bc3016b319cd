import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

function readPackage(folder) {
  const directory = path.join(root, folder);
  const manifest = JSON.parse(fs.readFileSync(path.join(directory, 'package.json'), 'utf8'));
  return { folder, directory, manifest };
}

export const rootPackage = readPackage('.');

export const workspacePackages = ['packages', 'formats'].flatMap((group) =>
  fs
    .readdirSync(path.join(root, group))
    .map((name) => `${group}/${name}`)
    .filter((folder) => fs.existsSync(path.join(root, folder, 'package.json')))
    .map(readPackage),
);

/** Runs a program in the root and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a script of an installed tool, given by its path below node_modules. */
export function runTool(script, args, options) {
  run(process.execPath, [path.join(root, 'node_modules', script), ...args], options);
}
