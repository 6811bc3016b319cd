import { escapeControls } from '@rowcast/core';
import { fstatSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { StringDecoder } from 'node:string_decoder';

/** Where the bytes of one file go. */
export interface Output {
  write(bytes: Uint8Array): Promise<void>;
  /** Makes all that was written durable and visible. */
  finish(): Promise<void>;
  /** Always called last. Discards what is not finished, where that can be done. */
  close(): Promise<void>;
}

/** Keeps data from steering a terminal, and leaves the layout of lines and fields alone. */
function terminalEscaper(): (bytes: Uint8Array) => string {
  const decoder = new StringDecoder();
  return (bytes) =>
    decoder
      .write(Buffer.from(bytes))
      .replaceAll('\r\n', '\n')
      .replace(/[^\n\t]+/g, escapeControls);
}

export function standardOutput(): Output {
  // A plain stat of a pipe upsets Node's module loader: see read/pipes.ts.
  if (fstatSync(1, { bigint: true }).isFile()) {
    // On a file, Node's stream takes a short write for a whole one, and so would miss a disk that fills up.
    return { write: async (bytes) => writeFileSync(1, bytes), async finish() {}, async close() {} };
  }
  const { stdout } = process;
  const escape = stdout.isTTY ? terminalEscaper() : undefined;
  // A failed write is reported through its callback. As an event that nobody hears, it would end the process.
  const ignore = (): void => {};
  stdout.on('error', ignore);
  return {
    write: (bytes) =>
      new Promise((resolve, reject) =>
        stdout.write(escape?.(bytes) ?? bytes, (error) => (error ? reject(error) : resolve())),
      ),
    async finish() {},
    async close() {
      await new Promise(setImmediate);
      stdout.off('error', ignore);
    },
  };
}

/** Writes straight to a device or a named pipe, which a renamed file must not replace. */
export async function deviceOutput(device: string): Promise<Output> {
  const handle = await open(device, 'w');
  return { write: (bytes) => handle.writeFile(bytes), async finish() {}, close: () => handle.close() };
}
