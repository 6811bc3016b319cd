import type { DeadLetter, Logger } from '@rowcast/core';
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import type { LetterStore } from '../job/job.js';
import { appendLines, isStillAt, onLetterFile, syncFolder } from './disk.js';
import { printLetters } from './layout.js';

/** Adds letters to the end of a file, and never takes any away. */
export class LetterFile implements LetterStore {
  private handle: FileHandle | undefined;
  private unsynced = false;
  /** The folders that may have gained a name on the way to the file, and have not been synced since. */
  private unsyncedFolders: string[] = [];

  constructor(
    private readonly file: string,
    private readonly table: string,
    private readonly logger: Logger,
  ) {}

  /** Makes the file at once, so that a target that cannot be written stops the job before it reads anything. */
  async open(): Promise<void> {
    const { size } = await onLetterFile(this.file, 'write', async () => (await this.currentHandle()).stat());
    if (size > 0) this.logger.info(`${this.file} holds dead letters of an earlier run; new ones are added to them`);
  }

  write(letters: readonly DeadLetter[]): Promise<void> {
    return onLetterFile(this.file, 'write', async () => {
      for (const lines of printLetters(letters, this.table)) {
        // A replay or a log rotation may put a new file here at any moment. Writing twice beats losing a letter.
        if (!(await isStillAt(await this.append(lines), this.file))) await this.append(lines);
      }
    });
  }

  async sync(): Promise<void> {
    const { handle, unsynced } = this;
    if (!handle || !unsynced) return;
    this.unsynced = false;
    await onLetterFile(this.file, 'write', async () => {
      // A pipe or a terminal, such as /dev/stderr, has nothing to flush.
      if (!(await handle.stat()).isFile()) return;
      await handle.datasync();
      for (const folder of this.unsyncedFolders.splice(0)) await syncFolder(folder);
    });
  }

  async close(): Promise<void> {
    try {
      await this.sync();
    } finally {
      await this.handle?.close();
      this.handle = undefined;
    }
  }

  private async append(lines: Buffer): Promise<FileHandle> {
    const handle = await this.currentHandle();
    this.unsynced = true;
    await appendLines(handle, lines);
    return handle;
  }

  private async currentHandle(): Promise<FileHandle> {
    if (this.handle && (await isStillAt(this.handle, this.file))) return this.handle;
    await this.close();
    let folder = path.dirname(this.file);
    const firstMade = await fs.mkdir(folder, { recursive: true });
    this.unsyncedFolders.push(folder);
    while (firstMade && folder.startsWith(firstMade)) this.unsyncedFolders.push((folder = path.dirname(folder)));
    return (this.handle = await fs.open(this.file, 'a+'));
  }
}
