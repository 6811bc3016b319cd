/** How records lie in lines, for a format that has no file layout of its own. */
export interface LineRules {
  /** In text, a CR ends a line. Among bytes it is data unless it is a line's last, as in Flink. */
  readonly isText: boolean;
  readonly keepBlankLines: boolean;
}

export const lineFeed = 0x0a;
export const carriageReturn = 0x0d;

/** Whether a line holds nothing but spaces and tabs. */
export function isBlank(line: Uint8Array): boolean {
  for (const byte of line) if (byte !== 0x20 && byte !== 0x09) return false;
  return true;
}

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
