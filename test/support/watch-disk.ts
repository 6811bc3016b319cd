import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';

/**
 * Follows, until the test ends, how much of each file in this process would outlast a power cut: what it held when a
 * sync began that has since ended. `published` lists each file that got its name by a rename or a link.
 */
export async function watchDisk() {
  const syncedSizes = new Map();
  const published = [];
  const stateOf = (file) => {
    const { ino, size } = fs.statSync(file);
    return { size, unsyncedBytes: size - (syncedSizes.get(ino) ?? 0) };
  };

  const anyHandle = await fs.promises.open(process.execPath);
  const handles = Object.getPrototypeOf(anyHandle);
  await anyHandle.close();
  const spies = [
    ...['sync', 'datasync'].map((method) => {
      const real = handles[method];
      return vi.spyOn(handles, method).mockImplementation(async function () {
        const { ino, size } = fs.fstatSync(this.fd);
        await real.call(this);
        // A slow disk, so that a sync which nobody awaits is overtaken.
        await sleep(20);
        syncedSizes.set(ino, size);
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
  return { published, stateOf };
}
