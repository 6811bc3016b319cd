import { OutageError } from '@rowcast/core';
import fs from 'node:fs';

const STDOUT = 1;
let write: ((text: string | Uint8Array) => void | Promise<void>) | undefined;
let readerHasGone = false;
let makeRoom = (): void => {};

/** `clearStatus` is called before each write to a terminal, which stderr shares. */
export function watchStdout(clearStatus: () => void): void {
  if (process.stdout.isTTY) makeRoom = clearStatus;
  // Each write's callback gets its error too. Without a listener, that error would also end the process.
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => (readerHasGone ||= code === 'EPIPE'));
}

/** True if `error` only says that stdout's reader has gone. The EPIPE of a socket or a named pipe is a failure. */
export function isClosedPipe(error: unknown): boolean {
  const { code, cause } = Object(error) as NodeJS.ErrnoException;
  return readerHasGone && (code === 'EPIPE' || (cause !== undefined && isClosedPipe(cause)));
}

function chooseWrite(): NonNullable<typeof write> {
  // Node's own stream for a file ignores a short write, so a disk that fills up would cut the last rows in silence.
  // `bigint` keeps the result out of the buffer that realpathSync reads, where a pipe's would stop it following links.
  if (fs.fstatSync(STDOUT, { bigint: true }).isFile()) return (text) => fs.writeFileSync(STDOUT, text);
  return (text) =>
    new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
}

/** Resolves when the operating system has the text. */
export async function writeStdout(text: string | Uint8Array): Promise<void> {
  makeRoom();
  try {
    await (write ??= chooseWrite())(text);
  } catch (cause) {
    throw new OutageError({ reason: `cannot write to stdout (${(cause as Error).message})`, cause });
  }
}

/** Writes in pieces, as the rows that one record unnests to can be more than a string holds. */
export async function writeLines(lines: readonly string[]): Promise<void> {
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < 2 ** 18) continue;
    await writeStdout(text);
    text = '';
  }
  if (text) await writeStdout(text);
}
