import fs from 'node:fs';
import path from 'node:path';
import { DefinitionError } from '../errors.js';
import { type Manifest, type ManifestEntry, readManifest } from './manifest.js';

export interface Discovered {
  readonly entries: readonly ManifestEntry[];
  readonly problems: readonly string[];
}

/** The folder at `relative` that holds a package.json, below `start` or below the nearest ancestor that has one. */
function findUp(start: string, relative: string): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, relative);
    if (fs.existsSync(path.join(candidate, 'package.json'))) return candidate;
    if (folder === path.dirname(folder)) return undefined;
  }
}

function pluginManifest(folder: string): Manifest {
  const manifest = readManifest(folder);
  if (manifest.entries.length > 0) return manifest;
  throw new DefinitionError({
    reason: manifest.problems[0] ?? `${folder} announces no format or connector`,
    fix: 'A plugin is a folder whose package.json lists its factories under "rowcast"."services".',
  });
}

/** Only what the app declares is read, so a transitive package cannot slip a format in. */
function appManifests(cwd: string): Manifest[] {
  const app = findUp(cwd, '.');
  if (app === undefined) return [];
  const manifest = readManifest(app);
  // `require.resolve` would not do: a package's `exports` may hide its package.json.
  const folders = manifest.dependencies.flatMap((name) => findUp(app, path.join('node_modules', name)) ?? []);
  return [manifest, ...folders.map(readManifest)];
}

/** Reads the manifests of the plugins, the app, its declared dependencies and the built-ins. */
export function discoverEntries(cwd: string, plugins: readonly string[], builtIns: readonly string[]): Discovered {
  const manifests = [
    ...plugins.map((folder) => pluginManifest(path.resolve(cwd, folder))),
    ...appManifests(path.resolve(cwd)),
    ...builtIns.map(readManifest),
  ];
  // One package reached in two ways is no clash, and the copy nearest to the user wins.
  const entries = new Map<string, ManifestEntry>();
  for (const entry of manifests.flatMap((manifest) => manifest.entries)) {
    const key = JSON.stringify([entry.service, entry.package, entry.identifier, entry.version]);
    if (!entries.has(key)) entries.set(key, entry);
  }
  return { entries: [...entries.values()], problems: [...new Set(manifests.flatMap(({ problems }) => problems))] };
}
