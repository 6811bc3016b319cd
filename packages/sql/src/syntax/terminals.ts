// The parts of the grammar that are read by code.
import type { DataType } from '@rowcast/core';
import { parseTypeAt } from '@rowcast/core/internal';
import { errorAt, type Span } from './span.js';
import { characterError } from './syntax-error.js';

export function readType({ source, offset }: Span): { type: DataType; end: number } {
  return parseTypeAt(source.text, offset, (faultOffset, reason, fix) => {
    const at = { source, offset: faultOffset };
    throw characterError(at) ?? errorAt(at, { reason, fix });
  });
}

/** Decodes the body of `U&'\0001'`, which is how Flink's manual writes a control character. */
export function unescapeUnicode(body: string, at: Span): string {
  return body.replace(
    /\\(?:\\|([\da-f]{4})|\+(0[\da-f]{5}|10[\da-f]{4}))?/gi,
    (escape, short?: string, long?: string) => {
      if (escape === '\\')
        throw errorAt(at, { reason: 'a Unicode string has a bad escape', fix: 'Write \\0041, \\+01F600 or \\\\.' });
      const digits = short ?? long;
      return digits ? String.fromCodePoint(parseInt(digits, 16)) : '\\';
    },
  );
}
