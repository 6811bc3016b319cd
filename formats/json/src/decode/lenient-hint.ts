import { booleanFromWord, Failure } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import type { Scanner } from '../scan/scanner.js';

const timeKinds = new Set(['DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ']);
/** Enough of a value's source text to tell whose spelling it is, even if it is indented. */
const headLength = 200;

/** Points to the lenient format, if the value that failed at `at` is in a spelling which that format reads. */
export function withLenientHint(failure: Failure, type: DataType, scanner: Scanner, at: number): Failure {
  const spelling = spellingOf(type, scanner.bytes.latin1Slice(at, Math.min(at + headLength, scanner.end)));
  if (spelling === undefined) return failure;
  return new Failure(failure.code, undefined, failure.reason, `The format 'custom-lenient-json' reads ${spelling}.`);
}

function spellingOf({ kind }: DataType, head: string): string | undefined {
  if (/^\{\s*"\$[a-z]/.test(head)) return "MongoDB's extended JSON";
  if (kind === 'BOOLEAN') {
    const word = /^"([^"]*)"|^[\d.eE]+/.exec(head);
    return word && booleanFromWord(word[1] ?? word[0]) !== undefined ? '1 and 0, t and f, and yes and no' : undefined;
  }
  if (!timeKinds.has(kind)) return undefined;
  if (/^\[\s*\d+\s*,\s*\d/.test(head)) return "Jackson's array dates and times";
  return /^"\\?\/Date\(/.test(head) ? ".NET's dates" : undefined;
}
