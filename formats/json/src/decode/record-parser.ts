import type { Issue } from '@rowcast/core';
import type { JsonMender } from '../mender.js';
import { Byte, isByteOrderMark, isOpener } from '../scan/byte.js';
import type { Scanner } from '../scan/scanner.js';
import { skipSpace, skipValue } from '../scan/syntax.js';
import { forEachElement, startsWithScalar } from '../scan/walk.js';
import { isTooDeep, type SyntaxContext, syntaxIssue } from './syntax-issue.js';

/** Takes the rows of a record, by their start in the scanner's text. */
export interface RowVisitor {
  /** Takes a value whose syntax has been checked. */
  visit(at: number): void;
  /** Takes the value if it is a clean row, whose end is then the scanner's position. That spares the check. */
  visitIfClean?(at: number): boolean;
}

/** Checks a record's syntax, has it mended if need be, and finds the values in it that should be rows. */
export class RecordParser {
  private readonly context: SyntaxContext;

  /** With `readsArrays`, an array that starts with a scalar is one row, and no list of them. */
  constructor(
    private readonly scanner: Scanner,
    context: Omit<SyntaxContext, 'mended'>,
    private readonly mender: JsonMender | undefined,
    private readonly readsArrays: boolean,
  ) {
    this.context = { ...context, mended: mender !== undefined };
  }

  /** Reads the record that the scanner holds. */
  parse(issues: Issue[], rows: RowVisitor): void {
    const { scanner } = this;
    const afterMark = scanner.end >= 3 && isByteOrderMark(scanner.bytes, 0) ? 3 : 0;
    const start = skipSpace(scanner, afterMark);
    if (start === scanner.end) return;
    let mendable = true;
    if (isOpener(scanner.bytes[start])) {
      const end = skipValue(scanner, start, 0);
      if (end >= 0 && skipSpace(scanner, end) === scanner.end) return this.visitRows(start, rows);
      mendable = end >= 0 || !isTooDeep(scanner, ~end);
    }

    const mended = mendable
      ? this.mender?.mendRecord(scanner.bytes.subarray(afterMark, scanner.end), issues)
      : undefined;
    if (mended) this.parseMended(mended, issues, rows);
    else issues.push(syntaxIssue(scanner, start, this.context));
  }

  private parseMended(text: Uint8Array, issues: Issue[], rows: RowVisitor): void {
    const { scanner } = this;
    scanner.load(text);
    for (let at = skipSpace(scanner, 0); at < scanner.end;) {
      if (rows.visitIfClean?.(at)) {
        at = skipSpace(scanner, scanner.position);
        continue;
      }
      const end = skipValue(scanner, at, 0);
      if (end < 0) return void issues.push(syntaxIssue(scanner, at, this.context));
      this.visitRows(at, rows);
      at = skipSpace(scanner, end);
    }
  }

  private visitRows(start: number, rows: RowVisitor): void {
    const { scanner } = this;
    const isList = scanner.bytes[start] === Byte.OpenArray && !(this.readsArrays && startsWithScalar(scanner, start));
    if (isList) forEachElement(scanner, start, (at) => rows.visit(at));
    else rows.visit(start);
  }
}
