import type { ChangeKind, ChangeMode, Row, Sink } from '@rowcast/core';
import { writesStdout, type Context } from '../options.js';
import { absolutePath, displayPath, explainSystemError } from '../paths.js';
import { Layout } from './layout.js';
import type { OutputFile } from './output-file.js';
import { checkTarget, findTarget, type Target } from './target.js';

class FileSink implements Sink<Uint8Array> {
  readonly changeMode: ChangeMode | undefined;
  private target!: Target;
  /** Between two parts there is none. */
  private file: OutputFile | undefined;
  private openedAt = 0;
  private writtenAt = 0;
  private failure: unknown;

  constructor(
    private readonly context: Context,
    private readonly layout: Layout,
  ) {
    this.changeMode = context.format.changeMode;
  }

  open(): Promise<void> {
    return this.step(async () => {
      this.target = await findTarget(this.context);
      await this.layout.open();
      // A job without rows still gives its file, with a header. A replay, which may run on a schedule, does not.
      if (this.target.kind !== 'rolling' && !this.context.job.replay) await this.beginFile();
    });
  }

  encode(row: Row, kind?: ChangeKind): Uint8Array {
    return this.layout.encode(row, kind);
  }

  write(records: readonly Uint8Array[]): Promise<void> {
    return this.step(async () => {
      if (records.length === 0) return;
      await (this.file ?? (await this.beginFile())).write(records);
      this.writtenAt = performance.now();
    });
  }

  async checkpoint(force: boolean): Promise<boolean> {
    if (this.failure) throw this.failure;
    if (this.target.kind !== 'rolling') return this.target.kind === 'stream';
    if (this.file && !force && !this.isDue(this.file)) return false;
    await this.finish();
    return true;
  }

  finish(): Promise<void> {
    return this.step(async () => {
      await this.file?.finish();
      await this.closeFile();
    });
  }

  close(): Promise<void> {
    return this.closeFile().finally(() => this.layout.close());
  }

  private isDue(file: OutputFile): boolean {
    const { options } = this.context;
    const now = performance.now();
    return (
      file.size >= options['sink.rolling-policy.file-size'] ||
      now - this.openedAt >= options['sink.rolling-policy.rollover-interval'] ||
      now - this.writtenAt >= options['sink.rolling-policy.inactivity-interval']
    );
  }

  private async beginFile(): Promise<OutputFile> {
    this.file = await this.layout.createFile(() => this.target.openOutput());
    this.openedAt = performance.now();
    await this.file.open();
    return this.file;
  }

  private async closeFile(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.close();
  }

  /** A file that has missed a write must never be completed, so after one failure every step fails. */
  private async step(work: () => Promise<void>): Promise<void> {
    if (this.failure) throw this.failure;
    try {
      await work();
    } catch (error) {
      const name = writesStdout(this.context) ? 'stdout' : displayPath(absolutePath(this.context));
      this.failure = explainSystemError(error, 'write', name);
      throw this.failure;
    }
  }
}

export async function createSink(context: Context): Promise<Sink<Uint8Array>> {
  checkTarget(context);
  return new FileSink(context, await Layout.create(context));
}
