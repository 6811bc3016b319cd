import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';

/**
 * Follows, until the test ends, what would outlast a power cut: that which a file or folder held when a sync began that
 * has since ended. `published` lists each file that got its name by a rename or a link.
 */
export async function watchDisk() {
  const syncedSizes = new Map();
  const syncedNames = new Set();
  const openedPaths = new WeakMap();
  const published = [];
  const nameOf = (file) => `${file} ${fs.statSync(file).ino}`;
  const stateOf = (file) => {
    const { ino, size } = fs.statSync(file);
    return { size, unsyncedBytes: size - (syncedSizes.get(ino) ?? 0) };
  };

  const anyHandle = await fs.promises.open(process.execPath);
  const handles = Object.getPrototypeOf(anyHandle);
  await anyHandle.close();
  const { open } = fs.promises;
  const spies = [
    vi.spyOn(fs.promises, 'open').mockImplementation(async (file, ...rest) => {
      const handle = await open(file, ...rest);
      openedPaths.set(handle, file);
      return handle;
    }),
    ...['sync', 'datasync'].map((method) => {
      const real = handles[method];
      return vi.spyOn(handles, method).mockImplementation(async function () {
        const [stats, opened] = [fs.fstatSync(this.fd), openedPaths.get(this)];
        const names = stats.isDirectory() ? fs.readdirSync(opened).map((name) => nameOf(path.join(opened, name))) : [];
        await real.call(this);
        // A slow disk, so that a sync which nobody awaits is overtaken.
        await sleep(20);
        syncedSizes.set(stats.ino, stats.size);
        for (const name of names) syncedNames.add(name);
      });
    }),
    ...['rename', 'link'].map((method) => {
      const real = fs.promises[method];
      return vi.spyOn(fs.promises, method).mockImplementation((from, to) => {
        published.push({ name: path.basename(to), ...stateOf(from) });
        return real(from, to);
      });
    }),
  ];
  syncBuiltinESMExports();
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  });
  return { published, stateOf, hasSyncedName: (file) => syncedNames.has(nameOf(file)) };
}
