// Each format or connector that a package announces can be imported as `rowcast/IDENTIFIER`. The root's `exports` has
// one pattern for them all, which leads to the files that are written here.
import fs from 'node:fs';
import path from 'node:path';
import { entriesOf, root, rootPackage, workspacePackages } from './workspace.mjs';

/** For each identifier, the entry point that holds its highest version. */
export function builtIns() {
  const found = new Map();
  for (const pack of workspacePackages) {
    const announced = Object.values(pack.manifest.rowcast?.services ?? {}).flat();
    for (const { identifier, module } of announced.toSorted((a, b) => a.version - b.version)) {
      const entry = entriesOf(pack).find(({ built }) => path.posix.relative(built, module) === '');
      if (!entry) throw new Error(`${pack.folder} announces ${module}, which its "exports" must list too.`);
      const owner = rootPackage.manifest.exports[`./${identifier}`] ? 'the root' : found.get(identifier)?.folder;
      if (owner && owner !== pack.folder)
        throw new Error(`${pack.folder} and ${owner} both claim rowcast/${identifier}.`);
      found.set(identifier, { identifier, folder: pack.folder, specifier: entry.specifier });
    }
  }
  return [...found.values()];
}

export function writeBuiltInEntries() {
  const folder = path.join(root, 'dist/built-ins');
  fs.mkdirSync(folder);
  for (const { identifier, specifier } of builtIns()) {
    const text = `export * from '${specifier}';\nexport { default } from '${specifier}';\n`;
    for (const extension of ['js', 'd.ts']) fs.writeFileSync(path.join(folder, `${identifier}.${extension}`), text);
  }
}
