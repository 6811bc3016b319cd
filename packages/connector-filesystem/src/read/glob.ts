import { patternMatcher } from '@rowcast/codec';
import { quote } from '@rowcast/core';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { isHidden } from '../file-names.js';
import { statIfPresent } from '../paths.js';

type NameMatcher = (name: string) => boolean;

/** Only `*`, `?`, `[…]` and `{…}` are special. To picomatch, `report (1)*` would hold a regular expression's group. */
async function nameMatcher(segment: string): Promise<NameMatcher> {
  const { default: picomatch } = await import('picomatch');
  const glob = segment.replace(/[()|"+]/g, '\\$&');
  const expression = picomatch.makeRe(glob, { nonegate: true, noextglob: true, posix: true });
  return patternMatcher(expression, `the glob ${quote(segment)}`);
}

/** The files and folders that match `pattern`. The folder that it starts from is never taken for a pattern. */
export async function expandGlob(baseDirectory: string, pattern: string): Promise<string[]> {
  const { root } = path.parse(pattern);
  const segments = path.normalize(pattern).slice(root.length).split(path.sep).filter(Boolean);
  const matchers: NameMatcher[] = [];
  const visited = new Set<string>();
  const found: string[] = [];

  /** Matches the segments from `index` on, below `current`. */
  async function expand(current: string, index: number): Promise<void> {
    // Each further `**` would multiply the ways that lead to one folder.
    const visit = `${index} ${current}`;
    if (visited.has(visit)) return;
    visited.add(visit);

    const stats = await statIfPresent(current);
    if (stats && index === segments.length) found.push(current);
    if (!stats?.isDirectory() || index === segments.length) return;
    const segment = segments[index];
    // A name that exists is never a pattern: `reports [2024]/*.csv` lies in a folder with brackets.
    if (await statIfPresent(path.join(current, segment))) return expand(path.join(current, segment), index + 1);

    const entries = await readdir(current, { withFileTypes: true });
    if (segment === '**') {
      await expand(current, index + 1);
      // As in a shell, `**` follows no link, which could lead in a circle.
      for (const { name } of entries.filter((entry) => entry.isDirectory() && !isHidden(entry.name))) {
        await expand(path.join(current, name), index);
      }
    } else {
      const matches = (matchers[index] ??= await nameMatcher(segment));
      for (const { name } of entries) if (matches(name)) await expand(path.join(current, name), index + 1);
    }
  }

  await expand(path.resolve(baseDirectory, root), 0);
  return found;
}
