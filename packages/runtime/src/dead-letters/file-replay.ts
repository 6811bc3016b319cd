import { type DeadLetter, type DeadLetterSource, describePlace, type Logger, OutageError, quote } from '@rowcast/core';
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import type { LetterStore } from '../job/job.js';
import { appendLines, isStillAt, onLetterFile, readBlocks, statIfThere, syncFolder } from './disk.js';
import { type FiledLetter, parseLetter, printLetters } from './layout.js';

const SHOWN_LINES = 5;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** The drafts of this process's replays, which tells them from those of a killed process that had the same id. */
const draftsInUse = new Set<string>();

/**
 * Reads a dead-letter file and takes the letters that stay. Those go to a draft, which replaces the file in one rename
 * when the replay ends. A kill at any moment therefore leaves the file either as it was or as it should be.
 */
export class FileReplay implements DeadLetterSource, LetterStore {
  private files:
    { readonly target: string; readonly draftPath: string; old: FileHandle; draft: FileHandle } | undefined;
  private bytesRead = 0;
  private lineNumber = 0;
  private unreadableLines = 0;
  /** How much of the old file is dealt with, and how much of the draft stands for that part. */
  private committed = { oldBytes: 0, draftBytes: 0 };

  constructor(
    private readonly file: string,
    private readonly table: string,
    /** Other tables that are known to share the file, so that their letters need no mention. */
    private readonly otherTables: Set<string>,
    private readonly logger: Logger,
  ) {}

  open(): Promise<void> {
    return onLetterFile(this.file, 'replay', async () => {
      if (!(await statIfThere(this.file))) {
        const fix = "Run the job first, or check 'dead-letter.path'.";
        throw new OutageError({
          place: { file: this.file },
          reason: 'there is no such file, so nothing to replay',
          fix,
        });
      }
      const target = await fs.realpath(this.file);
      const draftPath = await this.claimDraft(target);
      let old: FileHandle | undefined;
      try {
        old = await fs.open(target, 'r');
        const draft = await fs.open(draftPath, 'a+', (await old.stat()).mode);
        this.files = { target, draftPath, old, draft };
      } catch (error) {
        draftsInUse.delete(draftPath);
        await old?.close();
        throw error;
      }
    });
  }

  async *batches(): AsyncGenerator<DeadLetter[], void> {
    const { old } = this.files!;
    for await (const block of readBlocks(old, 0, (await old.stat()).size)) {
      const letters: DeadLetter[] = [];
      const untouched: Buffer[] = [];
      for (let start = 0, end; start < block.length; start = end) {
        end = block.indexOf('\n', start) + 1 || block.length;
        this.lineNumber++;
        // trim() takes a byte-order mark and a carriage return too, which an editor may have added.
        const line = block.toString('utf8', start, end).trim();
        const letter = line ? this.parse(line) : undefined;
        if (letter && this.isOurs(letter)) letters.push(letter);
        else if (line) untouched.push(block.subarray(start, end));
      }
      if (untouched.length > 0) await this.addToDraft([Buffer.concat(untouched)]);
      this.bytesRead += block.length;
      yield letters;
    }
  }

  write(letters: readonly DeadLetter[]): Promise<void> {
    return this.addToDraft(printLetters(letters, this.table));
  }

  async commit(): Promise<void> {
    this.committed = { oldBytes: this.bytesRead, draftBytes: (await this.files!.draft.stat()).size };
  }

  async close(): Promise<void> {
    const { files } = this;
    if (!files) return;
    this.files = undefined;
    try {
      if (this.committed.oldBytes > 0) await onLetterFile(this.file, 'write', () => this.replaceFile(files));
    } finally {
      draftsInUse.delete(files.draftPath);
      await Promise.all([files.old.close(), files.draft.close()]);
      await fs.rm(files.draftPath, { force: true });
    }
  }

  private async replaceFile({ target, draftPath, old, draft }: NonNullable<FileReplay['files']>): Promise<void> {
    let copied = this.committed.oldBytes;
    const copyRest = async (): Promise<void> => {
      for await (const block of readBlocks(old, copied, (await old.stat()).size)) {
        await appendLines(draft, block);
        copied += block.length;
      }
      await draft.datasync();
    };
    await draft.truncate(this.committed.draftBytes);
    await copyRest();
    if (!(await isStillAt(old, target))) {
      const reason = 'the file was moved or replaced during the replay, so the replayed letters are still in it';
      throw new OutageError({ place: { file: this.file }, reason });
    }
    await fs.rename(draftPath, target);
    // A running job may have added letters up to the moment of the rename.
    await copyRest();
    await syncFolder(path.dirname(target));
  }

  /** Clears away the drafts of killed replays, and refuses to run beside a live one: both would deliver each row. */
  private async claimDraft(target: string): Promise<string> {
    const folder = path.dirname(target);
    const prefix = `.${path.basename(target)}.replay-`;
    for (const name of await fs.readdir(folder)) {
      const pid = name.startsWith(prefix) ? Number(name.slice(prefix.length)) : NaN;
      if (!(pid > 0)) continue;
      const draftPath = path.join(folder, name);
      if (pid === process.pid ? draftsInUse.has(draftPath) : isRunning(pid)) {
        const fix = `Wait for it. If that process is no replay, delete ${draftPath}.`;
        throw new OutageError({ place: { file: this.file }, reason: `process ${pid} is replaying this file`, fix });
      }
      await fs.rm(draftPath, { force: true });
    }
    const draftPath = path.join(folder, `${prefix}${process.pid}`);
    draftsInUse.add(draftPath);
    return draftPath;
  }

  /** Another table's record could pass for a row of NULLs in this one, and its letter would then be gone. */
  private isOurs({ table = this.table }: FiledLetter): boolean {
    if (table === this.table) return true;
    if (!this.otherTables.has(table)) {
      this.logger.warn(
        `the letters of the table ${quote(table)} stay. To replay them, give the mended table that name`,
      );
    }
    this.otherTables.add(table);
    return false;
  }

  private parse(line: string): FiledLetter | undefined {
    try {
      return parseLetter(line);
    } catch (error) {
      if (++this.unreadableLines <= SHOWN_LINES) {
        const place = describePlace({ file: this.file, line: this.lineNumber });
        this.logger.warn(`${place} stays as it is, as ${(error as Error).message}`);
      }
      return undefined;
    }
  }

  private addToDraft(blocks: Iterable<Buffer>): Promise<void> {
    return onLetterFile(this.file, 'write', async () => {
      for (const block of blocks) await appendLines(this.files!.draft, block);
    });
  }
}
