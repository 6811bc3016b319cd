import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { isHidden } from '../file-names.js';
import { statIfPresent } from '../paths.js';

/** Only `*`, `?`, `[…]` and `{…}` are special. To picomatch, `report (1)*` would hold a regular expression's group. */
async function matcher(segment: string): Promise<(name: string) => boolean> {
  const { default: picomatch } = await import('picomatch');
  return picomatch(segment.replace(/[()|"+]/g, '\\$&'), { nonegate: true, noextglob: true, posix: true });
}

async function expand(current: string, segments: readonly string[]): Promise<string[]> {
  const stats = await statIfPresent(current);
  if (segments.length === 0) return stats ? [current] : [];
  if (!stats?.isDirectory()) return [];
  const [segment, ...rest] = segments;
  // A name that exists is never a pattern: `reports [2024]/*.csv` lies in a folder with brackets.
  if (await statIfPresent(path.join(current, segment))) return expand(path.join(current, segment), rest);

  const entries = await readdir(current, { withFileTypes: true });
  const found: string[][] = [];
  if (segment === '**') {
    found.push(await expand(current, rest));
    // As in a shell, `**` follows no link, which could lead in a circle.
    for (const { name } of entries.filter((entry) => entry.isDirectory() && !isHidden(entry.name))) {
      found.push(await expand(path.join(current, name), segments));
    }
  } else {
    const matches = await matcher(segment);
    for (const { name } of entries) if (matches(name)) found.push(await expand(path.join(current, name), rest));
  }
  return found.flat();
}

/** The files and folders that match `pattern`. The folder that it starts from is never taken for a pattern. */
export function expandGlob(baseDirectory: string, pattern: string): Promise<string[]> {
  const { root } = path.parse(pattern);
  const segments = path.normalize(pattern).slice(root.length).split(path.sep).filter(Boolean);
  return expand(path.resolve(baseDirectory, root), segments);
}
