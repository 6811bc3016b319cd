import { isUtf8 } from 'node:buffer';
import { charsetFailure } from '@rowcast/codec';
import { type Issue, limitError, type Limits, quote } from '@rowcast/core';
import { Byte, isLineEnd, isOpener } from '../scan/byte.js';
import type { Scanner } from '../scan/scanner.js';
import { skipSpace, skipValue } from '../scan/syntax.js';
import { describeKind, type JsonKind } from '../scan/walk.js';

export interface SyntaxContext {
  readonly limits: Limits;
  /** Undefined for a file, which has been turned into UTF-8 before. */
  readonly charset?: string;
  /** Whether the text is a record's key. */
  readonly isKey: boolean;
  /** Whether a mender has had its try. */
  readonly mended: boolean;
}

export function limitIssue(limit: keyof Limits, limits: Limits): Issue {
  const { reason, fix } = limitError(limit, limits);
  return { outcome: 'rejected', code: 'limit', reason, fix };
}

const byPosition = 'If each record is an array of values, name the columns f0, f1 and so on to read them by position.';

/** For an element of a top-level array. */
export function notAnObject(kind: JsonKind): Issue {
  const reason = `expected a JSON object, but found ${describeKind(kind)}${kind === 'array' ? '' : ' in an array'}`;
  return { outcome: 'rejected', code: 'not-an-object', reason, fix: byPosition };
}

/** Whether the fault that `skipValue` has just found is the limit on nesting. */
export function isTooDeep(scanner: Scanner, fault: number): boolean {
  return isOpener(scanner.bytes[fault]) && scanner.openCount >= scanner.maxDepth;
}

/** Says why the scanner's text, from `start` on, is not one JSON object or array. */
export function syntaxIssue(scanner: Scanner, start: number, context: SyntaxContext): Issue {
  const text = scanner.bytes.subarray(start, scanner.end);
  const hasOpener = isOpener(text[0]);
  const end = skipValue(scanner, start, 0);
  if (end < 0 && hasOpener && isTooDeep(scanner, ~end)) return limitIssue('nestingDepth', context.limits);

  const reject = (code: string, reason: string, fix?: string): Issue => ({ outcome: 'rejected', code, reason, fix });
  if (context.isKey && !hasOpener) {
    const reason = `the key ${excerpt(text, 0)} is not a JSON object`;
    return reject('syntax', reason, "If keys are plain text or numbers, set 'key.format' to 'raw'.");
  }
  if (!context.mended && (!isUtf8(text) || looksLikeUtf16(text))) {
    const { reason, fix } = charsetFailure(context.charset ?? 'in their charset');
    return reject('invalid-bytes', reason, fix);
  }
  const fault = end < 0 ? ~end : skipSpace(scanner, end);
  const mendable = context.mended ? undefined : "The format 'custom-lenient-json' mends many such faults.";
  if (text.length === 1 && text[0] === Byte.Comma) return reject('syntax', 'a comma has no element after it', mendable);
  if (!hasOpener) return reject('syntax', `expected a JSON object, but found ${excerpt(text, 0)}`, mendable);
  if (fault === scanner.end) return reject('truncated', 'the record ends before its JSON is complete');
  const complaint = end < 0 ? 'invalid JSON' : 'text after the JSON';
  const place = describePosition(text, fault - start);
  return reject('syntax', `${complaint} at ${place} of the record: ${excerpt(text, fault - start)}`, mendable);
}

function looksLikeUtf16(text: Buffer): boolean {
  return text[0] === 0 ? isOpener(text[1]) && text[2] === 0 : text[1] === 0 && text[3] === 0;
}

function excerpt(text: Buffer, start: number): string {
  return quote(text.toString('utf8', start, start + 200), 30);
}

function describePosition(text: Buffer, offset: number): string {
  let line = 1;
  let character = 1;
  for (let at = 0; at < offset; at++) {
    if (isLineEnd(text[at])) {
      if (text[at] === Byte.Return || text[at - 1] !== Byte.Return) line++;
      character = 1;
    } else if ((text[at] & 0xc0) !== 0x80) {
      character++;
    }
  }
  return line === 1 ? `character ${character}` : `line ${line}, character ${character}`;
}
