import { noColumnsIssue } from '@rowcast/codec';
import type { Issue, RowType } from '@rowcast/core';
import type { Scanner } from '../scan/scanner.js';
import { kindAt, membersOf } from '../scan/walk.js';

/** The issue names only a few keys, and a record may have millions. */
const keysExamined = 50;

/** For an object in which no column was found. Undefined if it is empty. */
export function unrelatedRecord(schema: RowType, scanner: Scanner, start: number): Issue | undefined {
  const keys: string[] = [];
  let arrayKey: string | undefined;
  for (const [key, at] of membersOf(scanner, start)) {
    if (kindAt(scanner, at) === 'array') arrayKey ??= key;
    if (keys.push(key) === keysExamined) break;
  }
  return noColumnsIssue(schema, keys, arrayKey);
}
