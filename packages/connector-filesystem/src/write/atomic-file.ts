import { OutageError } from '@rowcast/core';
import { link, mkdir, open, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { inProgressName } from '../file-names.js';
import { displayPath, hasCode, statIfPresent } from '../paths.js';
import type { Output } from './output.js';

/** A new name lasts through a power cut only once its folder is synced. Not every system can do that. */
export async function syncFolder(folder: string): Promise<void> {
  try {
    const handle = await open(folder);
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!hasCode(error, 'EACCES', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM')) throw error;
  }
}

/** A link, unlike a rename, fails if another program has taken the name since the job began. */
async function publishAsNew(temporary: string, file: string): Promise<void> {
  try {
    await link(temporary, file);
    await rm(temporary);
  } catch (error) {
    if (!hasCode(error, 'EEXIST', 'EMLINK', 'ENOSYS', 'ENOTSUP', 'EPERM')) throw error;
    if (hasCode(error, 'EEXIST') || (await statIfPresent(file))) {
      throw new OutageError({
        reason: `${displayPath(file)} was made by something else while the job ran, and is kept`,
      });
    }
    // FAT and some network disks have no links.
    await rename(temporary, file);
  }
}

/** Writes a file under a hidden name, and gives it its own only when it is complete and on the disk. */
export async function atomicFile(file: string, overwrite: boolean): Promise<Output> {
  const folder = path.dirname(file);
  await mkdir(folder, { recursive: true });
  const temporary = path.join(folder, inProgressName(path.basename(file)));
  // A private file that is replaced must not become readable for all.
  const replaced = overwrite ? await statIfPresent(file) : undefined;
  const handle = await open(temporary, 'wx', replaced && replaced.mode & 0o777);
  return {
    // Unlike `write`, this goes on after a short write, and so meets the error of a full disk.
    write: (bytes) => handle.writeFile(bytes),
    async finish() {
      await handle.sync();
      await handle.close();
      await (overwrite ? rename(temporary, file) : publishAsNew(temporary, file));
      await syncFolder(folder);
    },
    async close() {
      await handle.close().finally(() => rm(temporary, { force: true }));
    },
  };
}
