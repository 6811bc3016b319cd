import { isUtf8 } from 'node:buffer';
import { compile, joinCode, js, variable, type Code } from '@rowcast/codec';
import { DataError } from '@rowcast/core';

type ShortReader = (bytes: Uint8Array, at: number) => string | undefined;

/** Up to this length, building a string from its character codes beats the call into Buffer's native code. */
const shortText = 48;

/** By length. Each is compiled when a string of its length is first met. */
const shortReaders: ShortReader[] = Array.from({ length: shortText + 1 }, (_, length) => (bytes, at) => {
  shortReaders[length] = compileShortReader(length);
  return shortReaders[length](bytes, at);
});

/** The reader gives undefined for text that is not ASCII. */
function compileShortReader(length: number): ShortReader {
  const codes = Array.from({ length }, () => variable('code'));
  const generate = (): Code => js`return (bytes, at) => {
    ${codes.map((code, index) => js`const ${code} = bytes[at + ${index}];`)}
    return (${joinCode([js`0`, ...codes], js` | `)}) < 128 ? String.fromCharCode(${joinCode(codes)}) : undefined;
  };`;
  return compile({ name: `avro reader of ${length} ASCII characters`, generate });
}

const { utf8Slice } = Buffer.prototype as { utf8Slice(this: Uint8Array, start: number, end: number): string };

/** Strict UTF-8. The string is flat, so a row that is kept holds on to nothing larger. */
export function textAt(bytes: Uint8Array, at: number, length: number): string {
  return (length <= shortText ? shortReaders[length](bytes, at) : undefined) ?? anyTextAt(bytes, at, at + length);
}

function anyTextAt(bytes: Uint8Array, start: number, end: number): string {
  const text = utf8Slice.call(bytes, start, end);
  if (!text.includes('\ufffd') || isUtf8(bytes.subarray(start, end))) return text;
  throw new DataError({
    reason: 'a string is not valid UTF-8',
    fix: 'To read it as it is, declare the column as BYTES.',
  });
}
