import { classifyError, OutageError } from '@rowcast/core';
import type { Stats } from 'node:fs';
import fs, { type FileHandle } from 'node:fs/promises';

const LINE_FEED = 0x0a;
const CANNOT_SYNC_FOLDER = new Set<unknown>(['EACCES', 'EINVAL', 'EISDIR', 'ENOENT', 'ENOTSUP', 'EPERM']);

const fixes: Readonly<Record<string, string>> = {
  ENOSPC: 'Free some space, and run the job again.',
  EDQUOT: 'Free some space, and run the job again.',
  EISDIR: "Give 'dead-letter.path' the name of a file.",
};

/** Runs a step on a dead-letter file, and says which file it was if the disk fails. */
export async function onLetterFile<T>(file: string, action: string, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === undefined || classifyError(cause) !== 'outage') throw cause;
    const fix = fixes[code] ?? "Check 'dead-letter.path' and its permissions.";
    throw new OutageError({ place: { file }, reason: `cannot ${action} dead letters (${message})`, fix, cause });
  }
}

export async function statIfThere(file: string): Promise<Stats | undefined> {
  try {
    return await fs.stat(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** False once the name has been given to another file, or to none. */
export async function isStillAt(handle: FileHandle, file: string): Promise<boolean> {
  const [held, named] = await Promise.all([handle.stat(), statIfThere(file)]);
  return held.ino === named?.ino && held.dev === named.dev;
}

/** A new name outlasts a power cut only once its folder is synced. Some systems cannot do that, or need not. */
export async function syncFolder(folder: string): Promise<void> {
  try {
    const handle = await fs.open(folder);
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!CANNOT_SYNC_FOLDER.has((error as NodeJS.ErrnoException).code)) throw error;
  }
}

/** Adds whole lines to a file opened with `a+`. One write keeps them together when several jobs share the file. */
export async function appendLines(handle: FileHandle, lines: Buffer): Promise<void> {
  const { size } = await handle.stat();
  const last = size > 0 ? (await handle.read(Buffer.alloc(1), 0, 1, size - 1)).buffer[0] : LINE_FEED;
  // A killed job may have left half a line, which must not swallow the next letter.
  const bytes = last === LINE_FEED ? lines : Buffer.concat([Buffer.of(LINE_FEED), lines]);
  for (let written = 0; written < bytes.length;) written += (await handle.write(bytes, written)).bytesWritten;
}

/** Yields the bytes from `start` to `end` in blocks of whole lines. Only the last may lack its line end. */
export async function* readBlocks(handle: FileHandle, start: number, end: number): AsyncGenerator<Buffer, void> {
  let unfinished: Buffer[] = [];
  for (let position = start; position < end;) {
    const buffer = Buffer.allocUnsafe(Math.min(2 ** 18, end - position));
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
    if (bytesRead === 0) break;
    position += bytesRead;
    const cut = buffer.lastIndexOf(LINE_FEED, bytesRead - 1) + 1;
    if (cut > 0) {
      yield Buffer.concat([...unfinished, buffer.subarray(0, cut)]);
      unfinished = [];
    }
    if (cut < bytesRead) unfinished.push(buffer.subarray(cut, bytesRead));
  }
  if (unfinished.length > 0) yield Buffer.concat(unfinished);
}
