import { DataError, DefinitionError } from './errors.js';
import { quote } from './text.js';

/** Turns the bytes of one character set into text and back. */
export interface Charset {
  /** As the user wrote it. */
  readonly name: string;
  readonly isUtf8: boolean;
  /** Bytes that the charset does not define become U+FFFD, and `valid` is then false. */
  decode(bytes: Uint8Array): { readonly text: string; readonly valid: boolean };
  /** Throws a DataError for a character that the charset cannot hold. */
  encode(text: string): Uint8Array;
}

/** Finds a charset by one of its usual names. Its tables are loaded only now. */
export async function loadCharset(name: string): Promise<Charset> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(name)) {
    throw new DefinitionError({
      reason: `unknown charset ${quote(name)}`,
      fix: 'Use a name such as UTF-8, UTF-16LE, windows-1252, GBK or Shift_JIS.',
    });
  }
  return {
    name,
    isUtf8: /^utf-?8$/i.test(name),
    decode(bytes) {
      const text = iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name);
      return { text, valid: !text.includes('\ufffd') };
    },
    encode(text) {
      const bytes = iconv.encode(text, name);
      if (iconv.decode(bytes, name) === text) return bytes;
      throw new DataError({ reason: `${quote(text)} cannot be written in ${name}`, fix: "Set 'charset' to UTF-8." });
    },
  };
}
