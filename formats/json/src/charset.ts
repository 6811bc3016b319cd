import { type Charset, loadCharset } from '@rowcast/core';

const replacement = Buffer.from('\ufffd');
const invalidByte = 0xff;

/** Undefined for UTF-8, which needs no conversion. */
export async function otherCharset(name: string | undefined): Promise<Charset | undefined> {
  const charset = name === undefined ? undefined : await loadCharset(name);
  return charset?.isUtf8 ? undefined : charset;
}

/** What the charset does not define comes out as a byte that UTF-8 does not define either, as it does from a file. */
export function toUtf8(bytes: Uint8Array, charset: Charset): Uint8Array {
  const { text, valid } = charset.decode(bytes);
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
