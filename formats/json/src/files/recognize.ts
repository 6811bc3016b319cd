import { isBlank, isLineEnd, isOpener } from '../scan/byte.js';

const extensions = new Set(['json', 'jsonl', 'ndjson', 'geojson']);

export function recognize(file: { extension: string; head: Uint8Array }): 'certain' | 'likely' | undefined {
  if (extensions.has(file.extension)) return 'certain';
  const first = file.head.find((byte) => !isBlank(byte) && !isLineEnd(byte));
  return first !== undefined && isOpener(first) ? 'likely' : undefined;
}
