import type { Charset, Logger } from '@rowcast/core';
import { isAscii } from 'node:buffer';
import type { FileFormat } from '../file-format.js';
import { lineFeed } from '../lines.js';
import { peek, type Chunks } from './chunks.js';
import { detectCharset, type DetectedCharset } from './detect-charset.js';
import { gunzip } from './gunzip.js';
import { isGzip, refuseForeignFile } from './signatures.js';
import { Transcoder } from './transcoder.js';

/** A file as its format sees it: decompressed and, if it is text, in UTF-8 without a byte-order mark. */
export interface Content {
  readonly chunks: Chunks;
  /** The length of the mark that was taken off. */
  readonly skipped: number;
  /** Absent if the file is UTF-8 or no text. */
  readonly transcoder?: Transcoder;
  /**
   * The charset, if the file told it and the table does not. A dead letter keeps this. It does not keep a declared
   * charset, which may be the very mistake that a replay is to mend.
   */
  readonly foundCharset?: string;
}

async function* asUtf8(chunks: Chunks, markLength: number, transcoder: Transcoder | undefined): Chunks {
  let skip = markLength;
  for await (const chunk of chunks) {
    yield transcoder ? transcoder.convert(chunk.subarray(skip)) : chunk.subarray(skip);
    skip = 0;
  }
  if (transcoder) yield transcoder.convert(Buffer.alloc(0), true);
}

const controlZ = 0x1a;

/** DOS programs, and `copy` on Windows, put a Ctrl-Z after a text file's last line end. */
async function* withoutEndMark(chunks: Chunks): Chunks {
  let previous: number | undefined;
  let held: Buffer | undefined;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    if (held) yield held;
    const before = chunk.at(-2) ?? previous;
    previous = chunk.at(-1);
    held = previous === controlZ && before === lineFeed ? chunk.subarray(-1) : undefined;
    yield held ? chunk.subarray(0, -1) : chunk;
  }
}

function looksLikeUtf8(head: Buffer): boolean {
  try {
    // As a stream, since the head may end inside a character.
    return !isAscii(Buffer.from(new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true })));
  } catch {
    return false;
  }
}

function tellOfDoubt(
  name: string,
  head: Buffer,
  found: DetectedCharset,
  declared: Charset | undefined,
  logger: Logger,
): void {
  const charset = found.charset.name;
  if (!declared) {
    if (found.fromContent && found.markLength === 0) logger.info(`${name} has no byte-order mark, but is ${charset}.`);
  } else if (!charset.startsWith(declared.name)) {
    logger.info(`${name} is read as ${charset}, as its byte-order mark says, and not as ${declared.name}.`);
  } else if (!charset.startsWith('UTF-') && looksLikeUtf8(head)) {
    logger.warn(`${name} is read as ${charset}, but looks like UTF-8. If its text comes out wrong, remove 'charset'.`);
  }
}

/** Looks at the start of a file to learn how it was saved. The caller closes `raw`. */
export async function openContent(name: string, raw: Chunks, format: FileFormat, logger: Logger): Promise<Content> {
  const stored = await peek(raw);
  const { head, chunks } = isGzip(stored.head) ? await peek(gunzip(stored.chunks)) : stored;
  if (!format.isText) return { chunks, skipped: 0 };

  refuseForeignFile(head);
  const found = await detectCharset(head, format.charset);
  tellOfDoubt(name, head, found, format.charset, logger);
  const transcoder = found.charset.isUtf8 ? undefined : new Transcoder(found.charset);
  const isNews = found.fromContent && found.charset.name !== (format.charset?.name ?? 'UTF-8');
  return {
    chunks: withoutEndMark(transcoder || found.markLength > 0 ? asUtf8(chunks, found.markLength, transcoder) : chunks),
    skipped: found.markLength,
    transcoder,
    foundCharset: isNews ? found.charset.name : undefined,
  };
}
