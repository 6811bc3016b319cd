import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { watchDisk } from '../../../test/support/watch-disk.ts';
import { temporaryFolder, write } from './support.ts';

test.each([
  { name: 'a new file', options: { path: 'out.txt' } },
  {
    name: 'a file that replaces another',
    options: { path: 'out.txt', 'sink.overwrite': true },
    files: { 'out.txt': 'old' },
  },
  { name: 'a compressed file', options: { path: 'out.txt.gz' } },
  { name: 'a part of a folder', options: { path: '.' } },
])('$name is whole and on the disk before it gets its name', async ({ options, files }) => {
  const [folder, disk] = [temporaryFolder(files), await watchDisk()];
  await write(folder, options, ['a', 'b']);
  const [name] = fs.readdirSync(folder);
  expect(disk.published).toEqual([{ name, size: fs.statSync(path.join(folder, name)).size, unsyncedBytes: 0 }]);
  expect(disk.hasSyncedName(path.join(folder, name))).toBe(true);
});
