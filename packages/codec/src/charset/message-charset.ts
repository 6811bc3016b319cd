import { type Charset, loadCharset } from '@rowcast/core';
import { Failure } from '../failure.js';

/**
 * The charset of a text format's messages. A format that works on bytes uses `toUtf8` and `fromUtf8`, and one that
 * works on strings uses `toText` and `fromText`. A file needs neither, as its connector gives and takes UTF-8.
 */
export interface MessageCharset {
  /** For `charsetFailure`. */
  readonly name: string;
  /**
   * What the charset does not define becomes a byte that UTF-8 does not define either, as it does in a file. So one
   * check of the UTF-8 serves every charset. A message in UTF-8 is given as it is, unchecked.
   */
  toUtf8(message: Uint8Array): Uint8Array;
  /** Throws a DataError for a character that the charset cannot hold. */
  fromUtf8(utf8: Uint8Array): Uint8Array;
  /** Fails for bytes that the charset does not define. A byte-order mark of UTF-8 is kept, as U+FEFF. */
  toText(message: Uint8Array): string | Failure;
  /** Throws a DataError for a character that the charset cannot hold. */
  fromText(text: string): Uint8Array;
}

/** For bytes that are not valid in the named charset. Its fix speaks of the option `charset`. */
export function charsetFailure(name = 'UTF-8'): Failure {
  const fix = "Set 'charset' to the one that they were written in, such as windows-1252.";
  return new Failure('invalid', undefined, `the bytes are not valid ${name}`, fix);
}

/** Takes the value of a format's `charset` option. Throws a DefinitionError for an unknown name. */
export async function messageCharset(name = 'UTF-8'): Promise<MessageCharset> {
  const charset = await loadCharset(name);
  return {
    name: charset.name,
    toUtf8: charset.isUtf8 ? unchanged : (message) => toUtf8(message, charset),
    fromUtf8: charset.isUtf8 ? unchanged : (utf8) => charset.encode(textOf(utf8)),
    toText(message) {
      const { text, valid } = charset.decode(message);
      return valid ? text : charsetFailure(charset.name);
    },
    fromText: (text) => charset.encode(text),
  };
}

const unchanged = (bytes: Uint8Array): Uint8Array => bytes;
const textOf = (utf8: Uint8Array): string => Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length).toString();

const replacement = Buffer.from('\ufffd');
const invalidByte = 0xff;

function toUtf8(message: Uint8Array, charset: Charset): Uint8Array {
  const { text, valid } = charset.decode(message);
  const utf8 = Buffer.from(text);
  if (valid) return utf8;
  let size = 0;
  for (let at = 0; at < utf8.length; at++) {
    const replaced = utf8[at] === replacement[0] && utf8[at + 1] === replacement[1] && utf8[at + 2] === replacement[2];
    utf8[size++] = replaced ? invalidByte : utf8[at];
    if (replaced) at += replacement.length - 1;
  }
  return utf8.subarray(0, size);
}
