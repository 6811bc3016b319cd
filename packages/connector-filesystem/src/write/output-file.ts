import { DataError, type Charset, type FileWriter } from '@rowcast/core';
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../lines.js';
import type { Output } from './output.js';

export function encodeText(charset: Charset, utf8: Uint8Array): Uint8Array {
  if (isUtf8(utf8)) return charset.encode(asBuffer(utf8).toString());
  throw new DataError({ reason: `the row's bytes are not text, and cannot be written in ${charset.name}` });
}

/** One file that is being written: its header, groups of records, and its footer. */
export class OutputFile {
  /** The bytes written so far, before any compression. */
  size = 0;
  private output: Output | undefined;

  constructor(
    private readonly writer: FileWriter,
    private readonly openOutput: () => Promise<Output>,
    /** Absent for UTF-8. */
    private readonly charset: Charset | undefined,
    private readonly needsMark: boolean,
  ) {}

  async open(): Promise<void> {
    await this.writer.open?.();
    this.output = await this.openOutput();
    if (this.needsMark) await this.put(Buffer.from('\ufeff'));
    await this.put(await this.writer.header?.());
  }

  async write(records: readonly Uint8Array[]): Promise<void> {
    if (records.length > 0) await this.put(await this.writer.frame(records));
  }

  async finish(): Promise<void> {
    await this.put(await this.writer.footer?.());
    await this.output?.finish();
  }

  /** Always called last, also if `open` has failed. */
  async close(): Promise<void> {
    try {
      await this.output?.close();
    } finally {
      await this.writer.close?.();
    }
  }

  private async put(framed: Uint8Array | undefined): Promise<void> {
    if (!framed?.length) return;
    const bytes = this.charset ? encodeText(this.charset, framed) : framed;
    await this.output?.write(bytes);
    this.size += bytes.length;
  }
}
