// The root carries copies of our packages, so it must declare what they need. An install from a git URL reads that list
// before it builds, which is why the list is kept in git, like the lock file.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { root, rootPackage, workspacePackages } from './workspace.mjs';

function neededDependencies() {
  const needed = new Map();
  for (const { folder, manifest } of workspacePackages) {
    for (const [name, range] of Object.entries(manifest.dependencies ?? {})) {
      if (range.startsWith('workspace:')) {
        throw new Error(`${folder} lists ${name} under "dependencies". Our own packages are optional peers.`);
      }
      const other = needed.get(name) ?? { folder, range };
      if (other.range !== range) {
        throw new Error(
          `${folder} needs ${name} ${range}, but ${other.folder} needs ${other.range}. Give both one range.`,
        );
      }
      needed.set(name, other);
    }
  }
  return Object.fromEntries([...needed.keys()].sort().map((name) => [name, needed.get(name).range]));
}

/** Writes the third-party dependencies of every package into the root's package.json. */
export function updateRootDependencies() {
  const dependencies = neededDependencies();
  if (isDeepStrictEqual(dependencies, rootPackage.manifest.dependencies)) return;
  if (process.env.CI && process.env.CI !== 'false') {
    throw new Error('The dependencies in package.json are out of date. Run `npm run build`, and commit the file.');
  }
  const manifest = { ...rootPackage.manifest, dependencies };
  fs.writeFileSync(path.join(root, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
