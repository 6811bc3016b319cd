// The filesystem connector converts files, so only messages meet a charset here.
import { Failure } from '@rowcast/codec';
import { loadCharset, type Charset } from '@rowcast/core';
import type { CsvOptions } from './options.js';

export function charsetFailure(charset = 'UTF-8'): Failure {
  const fix = `Set 'charset' to the encoding that the text was saved in, such as windows-1252.`;
  return new Failure('invalid', undefined, `the bytes are not valid ${charset}`, fix);
}

/** The declared charset, unless it is UTF-8. */
export async function foreignCharset(options: CsvOptions): Promise<Charset | undefined> {
  const charset = options.charset === undefined ? undefined : await loadCharset(options.charset);
  return charset?.isUtf8 ? undefined : charset;
}

export function toUtf8(bytes: Uint8Array, charset: Charset): Buffer | Failure {
  const { text, valid } = charset.decode(bytes);
  return valid ? Buffer.from(text) : charsetFailure(charset.name);
}
