import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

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

/** Each entry point of a package: the name that imports it, its built file as `exports` has it, and its source. */
export function entriesOf({ directory, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([subpath, target]) => target.default && !subpath.includes('*'))
    .map(([subpath, target]) => ({
      specifier: path.posix.join(manifest.name, subpath),
      built: target.default,
      source: sourceOf(directory, target.default),
    }));
}

export const sourceOf = (directory, built) => path.join(directory, 'src', `${path.basename(built, '.js')}.ts`);

/** Writes the source files that git does not hold, such as the SQL parser. A package's `generate.mjs` does that. */
export async function generateSources() {
  for (const { directory } of workspacePackages) {
    const generator = path.join(directory, 'generate.mjs');
    if (fs.existsSync(generator)) await import(pathToFileURL(generator).href);
  }
}

/** A hash of the names and contents of those of the files that exist. */
export function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files.filter(fs.existsSync)) hash.update(path.relative(root, file)).update(fs.readFileSync(file));
  return hash.digest('hex');
}
