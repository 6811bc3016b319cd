import type { DeadLetter, Place } from '@rowcast/core';

/** Raised only for a change that older readers would misread. New fields need none. */
const LAYOUT_VERSION = 1;

/** One line of a dead-letter file. */
interface StoredLetter {
  readonly version: number;
  readonly table?: string;
  readonly outcome: DeadLetter['outcome'];
  readonly reason: string;
  readonly column?: string;
  readonly source: Place;
  readonly value: string | null;
  readonly valueOmitted?: boolean;
  readonly key?: string | null;
  readonly headers?: readonly { readonly key: string; readonly value: string | null }[];
  readonly timestamp?: number;
  readonly metadata?: Readonly<Record<string, string>>;
  readonly formatOptions?: Readonly<Record<string, string>>;
}

/** A letter from a file, which several tables may share. */
export interface FiledLetter extends DeadLetter {
  readonly table?: string;
}

function toBase64(bytes: Uint8Array | null): string | null {
  return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');
}

function printLetter(letter: DeadLetter, table: string): string {
  const stored: StoredLetter = {
    version: LAYOUT_VERSION,
    table,
    outcome: letter.outcome,
    reason: letter.reason,
    column: letter.column,
    source: letter.source,
    value: toBase64(letter.value),
    valueOmitted: letter.valueOmitted || undefined,
    key: letter.key && toBase64(letter.key),
    headers: letter.headers?.map(({ key, value }) => ({ key, value: toBase64(value) })),
    timestamp: letter.timestamp,
    metadata: letter.metadata,
    formatOptions: letter.formatOptions,
  };
  return `${JSON.stringify(stored)}\n`;
}

/** Yields the letters' lines in blocks of about a mebibyte, as a batch of large records would not fit in one string. */
export function* printLetters(letters: readonly DeadLetter[], table: string): Generator<Buffer, void> {
  let block = '';
  for (const letter of letters) {
    block += printLetter(letter, table);
    if (block.length < 2 ** 20) continue;
    yield Buffer.from(block);
    block = '';
  }
  if (block) yield Buffer.from(block);
}

function fromBase64(text: unknown): Uint8Array | null {
  if (text === null) return null;
  const bytes = typeof text === 'string' ? Buffer.from(text, 'base64') : undefined;
  // Node passes over characters that are not base64, which would turn a damaged value into other bytes.
  if (!bytes || bytes.toString('base64') !== text) throw new Error('it holds bytes that are not in base64');
  return bytes;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isTextMap(value: unknown): boolean {
  return isObject(value) && Object.values(value).every((item) => typeof item === 'string');
}

function isWellFormed({
  table = '',
  outcome,
  reason,
  source,
  headers = [],
  metadata = {},
  formatOptions = {},
}: StoredLetter): boolean {
  return (
    (outcome === 'partial' || outcome === 'rejected') &&
    typeof table === 'string' &&
    typeof reason === 'string' &&
    isObject(source) &&
    Array.isArray(headers) &&
    headers.every((header) => typeof header?.key === 'string') &&
    isTextMap(metadata) &&
    isTextMap(formatOptions)
  );
}

function parseObject(line: string): object | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Throws an Error that says why, if the line is no letter that this version can read. */
export function parseLetter(line: string): FiledLetter {
  const stored = parseObject(line) as StoredLetter | undefined;
  if (!stored) throw new Error('it is not a whole JSON object');
  if (typeof stored.version === 'number' && stored.version !== LAYOUT_VERSION) {
    throw new Error(`it has layout version ${stored.version}, and this rowcast reads version ${LAYOUT_VERSION}`);
  }
  if (stored.version !== LAYOUT_VERSION || !isWellFormed(stored))
    throw new Error('it is not laid out as a dead letter');
  return {
    ...stored,
    value: fromBase64(stored.value),
    key: stored.key === undefined ? undefined : fromBase64(stored.key),
    headers: stored.headers?.map(({ key, value }) => ({ key, value: fromBase64(value) })),
  };
}
