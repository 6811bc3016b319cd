import { isUtf8 } from 'node:buffer';
import { DataError, DefinitionError } from './errors.js';
import { quote } from './text.js';

/** Turns the bytes of one character set into text and back, as Java's charset of that name does. */
export interface Charset {
  /** As the user wrote it, apart from the forms of Unicode, which are spelled like `UTF-16LE`. */
  readonly name: string;
  readonly isUtf8: boolean;
  /**
   * Bytes that the charset does not define become U+FFFD, and `valid` is then false. Only `UTF-16` and `UTF-32`, whose
   * names give no byte order, take a leading byte-order mark off. Without one they are big-endian.
   */
  decode(bytes: Uint8Array): { readonly text: string; readonly valid: boolean };
  /** Throws a DataError for a character that the charset cannot hold. Only `UTF-16` adds a byte-order mark. */
  encode(text: string): Uint8Array;
}

/** Converts without checking. */
interface Codec {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const replacement = '\ufffd';
const loneSurrogates = /\p{Surrogate}/gu;

const utf16le: Codec = {
  decode: (bytes) => bytes.toString('utf16le') + (bytes.length % 2 ? replacement : ''),
  encode: (text) => Buffer.from(text, 'utf16le'),
};

const utf16be: Codec = {
  decode(bytes) {
    const swapped = Buffer.from(bytes);
    swapped.subarray(0, bytes.length & ~1).swap16();
    return utf16le.decode(swapped);
  },
  encode: (text) => utf16le.encode(text).swap16(),
};

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function unwritable(character: string, name: string): DataError {
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  return character.search(loneSurrogates) >= 0
    ? new DataError({ reason: `${code} is half of a surrogate pair, and cannot be written in ${name}` })
    : new DataError({
        reason: `${quote(character)} (${code}) cannot be written in ${name}`,
        fix: "Set 'charset' to UTF-8, which holds every character.",
      });
}

function refuseLoneSurrogate(text: string, name: string): string {
  const index = text.search(loneSurrogates);
  if (index >= 0) throw unwritable(text[index], name);
  return text;
}

const utf8: Charset = {
  name: 'UTF-8',
  isUtf8: true,
  decode: (bytes) => ({ text: asBuffer(bytes).toString(), valid: isUtf8(bytes) }),
  encode: (text) => Buffer.from(refuseLoneSurrogate(text, 'UTF-8')),
};

/** A charset that holds every character, U+FFFD too, which is then a fault only if the bytes did not spell it. */
function completeCharset(name: string, codec: Codec): Charset {
  return {
    name,
    isUtf8: false,
    decode(bytes) {
      const text = codec.decode(asBuffer(bytes)).replace(loneSurrogates, replacement);
      return { text, valid: !text.includes(replacement) || codec.encode(text).equals(bytes) };
    },
    encode: (text) => codec.encode(refuseLoneSurrogate(text, name)),
  };
}

function legacyCharset(name: string, codec: Codec): Charset {
  // iconv-lite writes `?` or a look-alike for what it cannot hold, and an undefined byte for U+FFFD.
  const spells = (bytes: Buffer, text: string): boolean => codec.decode(bytes) === text && !text.includes(replacement);
  return {
    name,
    isUtf8: false,
    decode(bytes) {
      const text = codec.decode(asBuffer(bytes));
      return { text, valid: !text.includes(replacement) };
    },
    encode(text) {
      const bytes = codec.encode(text);
      if (spells(bytes, text)) return bytes;
      throw unwritable([...new Set(text)].find((one) => !spells(codec.encode(one), one)) ?? text, name);
    },
  };
}

function eitherOrder(name: string, big: Charset, little: Charset, written: (text: string) => string): Charset {
  const littleMark = little.encode('\ufeff');
  return {
    name,
    isUtf8: false,
    decode(bytes) {
      const { text, valid } = (littleMark.every((byte, index) => bytes[index] === byte) ? little : big).decode(bytes);
      return { text: text.replace(/^\ufeff/, ''), valid };
    },
    encode: (text) => big.encode(written(text)),
  };
}

/** iconv-lite knows these too, but they are no charsets, or their bytes change meaning with what came before. */
const unsupported = /^(base64|hex|binary|cesu8|(unicode11)?utf7(imap)?|ucs4(le|be)?)$/;

/** Finds a charset by one of its usual names. Tables are loaded only now, and not at all for UTF-8 and UTF-16. */
export async function loadCharset(name: string): Promise<Charset> {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '');
  if (key === 'utf8' || key === 'unicode11utf8') return utf8;
  if (key === 'utf16le' || key === 'ucs2') return completeCharset('UTF-16LE', utf16le);
  if (key === 'utf16be') return completeCharset('UTF-16BE', utf16be);
  if (key === 'utf16' || key === 'utf32') {
    const [big, little] = await Promise.all([loadCharset(`${key}be`), loadCharset(`${key}le`)]);
    if (key === 'utf32') return eitherOrder('UTF-32', big, little, (text) => text);
    return eitherOrder('UTF-16', big, little, (text) => text && `\ufeff${text}`);
  }
  const { default: iconv } = await import('iconv-lite');
  if (unsupported.test(key) || !iconv.encodingExists(name)) {
    throw new DefinitionError({
      reason: `unknown charset ${quote(name)}`,
      fix: 'Use a name such as UTF-8, UTF-16LE, windows-1252, GBK or Shift_JIS.',
    });
  }
  const codec: Codec = {
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name),
  };
  if (key.startsWith('utf32')) return completeCharset(key.replace('utf', 'utf-').toUpperCase(), codec);
  return key === 'gb18030' ? completeCharset(name, codec) : legacyCharset(name, codec);
}
