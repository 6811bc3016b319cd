import { loadCharset, type Charset } from '@rowcast/core';
import { withByteOrder } from '../file-format.js';

export interface DetectedCharset {
  readonly charset: Charset;
  /** The length of the byte-order mark, or 0. */
  readonly markLength: number;
  /** Whether the file itself told its charset or byte order. */
  readonly fromContent: boolean;
}

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
const byteOrderMarks = Object.entries({
  'UTF-8': 'efbbbf',
  'UTF-32LE': 'fffe0000',
  'UTF-32BE': '0000feff',
  'UTF-16LE': 'fffe',
  'UTF-16BE': 'feff',
});

const isPlainAscii = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || [9, 10, 13].includes(byte);

/**
 * Recognises UTF-16 that has no mark by its ASCII characters, whose other byte is zero, always on the same side.
 * UTF-8 with stray NULs differs: most of its pairs are two ASCII bytes.
 */
function detectUtf16(head: Buffer): string | undefined {
  const pairs = { little: 0, big: 0, ascii: 0 };
  for (let at = 0; at + 1 < Math.min(head.length, 4096); at += 2) {
    const [first, second] = [head[at], head[at + 1]];
    if (first === 0 && second === 0) return undefined;
    if (second === 0 && isPlainAscii(first)) pairs.little++;
    else if (first === 0 && isPlainAscii(second)) pairs.big++;
    else if (isPlainAscii(first) && isPlainAscii(second)) pairs.ascii++;
  }
  const [most, other] = pairs.little > pairs.big ? [pairs.little, pairs.big] : [pairs.big, pairs.little];
  if (most < 2 || most <= pairs.ascii || most <= 4 * other) return undefined;
  return pairs.little > pairs.big ? 'UTF-16LE' : 'UTF-16BE';
}

/** Settles the charset of a text file from its start. A byte-order mark wins over what the table declares. */
export async function detectCharset(head: Buffer, declared: Charset | undefined): Promise<DetectedCharset> {
  const start = head.toString('hex', 0, 4);
  const marked = byteOrderMarks.find(([, mark]) => start.startsWith(mark));
  if (marked) return { charset: await loadCharset(marked[0]), markLength: marked[1].length / 2, fromContent: true };

  const detected = !declared || declared.name === 'UTF-16' ? detectUtf16(head) : undefined;
  if (detected) return { charset: await loadCharset(detected), markLength: 0, fromContent: true };
  return { charset: await withByteOrder(declared), markLength: 0, fromContent: false };
}
