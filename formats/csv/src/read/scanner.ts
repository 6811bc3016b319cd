// Finds the fields of a record in any dialect, and says what is wrong with a malformed one.
import { isUtf8 } from 'node:buffer';
import { charsetFailure, Failure } from '@rowcast/codec';
import type { Dialect, Mark } from '../dialect.js';
import { afterLineEnd, findLineEnd, isComment, isLineEnd, isMarkAt, lastEscapedByte, space, tab } from './lines.js';

/** Where a field's text lies, inside any quotes. */
export interface FieldSpan {
  readonly start: number;
  readonly end: number;
  readonly quoted: boolean;
  /** Whether it holds a doubled quote or the escape character. */
  readonly escaped: boolean;
}

export interface ScannedRecord {
  readonly start: number;
  /** Before its line end. */
  readonly end: number;
  /** No more than the scanner's `maxFields`. */
  readonly fields: readonly FieldSpan[];
  /** Zero for a comment, and for a record with a fault. */
  readonly count: number;
  readonly fault?: Failure;
}

const quoteFix = `Double a quote inside a quoted field, or set 'disable-quote-character' if quotes are plain text.`;
export const unclosedQuote = new Failure('invalid', undefined, 'a quote is never closed', quoteFix);
const strayQuote = new Failure(
  'invalid',
  undefined,
  'text follows a closing quote',
  `${quoteFix} For \\" inside quotes, set 'escape-character'.`,
);
const danglingEscape = new Failure('invalid', undefined, 'nothing follows the escape character');

const escapedControls = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', 0: '\0' }));

export class Scanner {
  constructor(
    readonly dialect: Dialect,
    /** Fields past this many are only counted. A record that has more and also spans lines has a quote too few. */
    private readonly maxFields: number,
    /** What the bytes were before they were made UTF-8, for errors. */
    private readonly charsetName?: string,
  ) {}

  /**
   * Scans the record at `start`. Undefined if it does not finish before `end` and more may follow. A record with a
   * fault reaches to the end of the line where the faulty field starts, so that the damage costs no later record.
   */
  scan(bytes: Buffer, start: number, end: number, final: boolean): ScannedRecord | undefined {
    const { delimiter, quote, trimSpaces } = this.dialect;
    const restOfLine = (from: number, fault?: Failure): ScannedRecord | undefined => {
      const lineEnd = findLineEnd(bytes, from, end);
      return lineEnd < end || final ? { start, end: lineEnd, fields: [], count: 0, fault } : undefined;
    };
    if (isComment(bytes, start, end, this.dialect)) return restOfLine(start);

    const fields: FieldSpan[] = [];
    let firstLineEnd: number | undefined;
    for (let at = start, count = 1; ; count++) {
      if (trimSpaces) at = this.skipBlanks(bytes, at, end);
      const quoted = isMarkAt(bytes, at, end, quote);
      const field = quoted ? this.quotedField(bytes, at, end, quote) : this.bareField(bytes, at, end);
      if (!field) return final ? restOfLine(at, quoted ? unclosedQuote : danglingEscape) : undefined;
      at = quoted ? this.skipBlanks(bytes, field.end + quote.bytes.length, end) : field.end;

      if (count <= this.maxFields) fields.push(field);
      else if ((firstLineEnd ??= findLineEnd(bytes, start, end)) < at) return restOfLine(start, unclosedQuote);

      if (at === end) return final ? { start, end, fields, count } : undefined;
      if (isLineEnd(bytes[at])) return { start, end: at, fields, count };
      if (!isMarkAt(bytes, at, end, delimiter)) {
        return restOfLine(field.start, findLineEnd(bytes, field.start, at) < at ? unclosedQuote : strayQuote);
      }
      at += delimiter.bytes.length;
    }
  }

  /** The records that finish between `start` and `end`. */
  *records(bytes: Buffer, start: number, end: number, final: boolean): Generator<ScannedRecord> {
    for (let at = start; at < end;) {
      const record = this.scan(bytes, at, end, final);
      if (!record) return;
      yield record;
      at = afterLineEnd(bytes, record.end);
    }
  }

  private skipBlanks(bytes: Buffer, from: number, end: number): number {
    const delimiter = this.dialect.delimiter.bytes[0];
    let at = from;
    while (at < end && (bytes[at] === space || bytes[at] === tab) && bytes[at] !== delimiter) at++;
    return at;
  }

  private bareField(bytes: Buffer, start: number, end: number): FieldSpan | undefined {
    const { delimiter, escape } = this.dialect;
    const delimiterStart = delimiter.bytes[0];
    let escaped = false;
    let at = start;
    for (; at < end; at++) {
      if (isLineEnd(bytes[at]) || (bytes[at] === delimiterStart && isMarkAt(bytes, at, end, delimiter))) break;
      if (isMarkAt(bytes, at, end, escape)) {
        escaped = true;
        at = lastEscapedByte(bytes, at + escape.bytes.length, end);
      }
    }
    return at > end ? undefined : { start, end: at, quoted: false, escaped };
  }

  private quotedField(bytes: Buffer, opening: number, end: number, quote: Mark): FieldSpan | undefined {
    const { escape } = this.dialect;
    const start = opening + quote.bytes.length;
    const quoteStart = quote.bytes[0];
    let escaped = false;
    for (let at = start; at < end; at++) {
      if (bytes[at] === quoteStart && isMarkAt(bytes, at, end, quote)) {
        if (!isMarkAt(bytes, at + quote.bytes.length, end, quote)) return { start, end: at, quoted: true, escaped };
        escaped = true;
        at += quote.bytes.length * 2 - 1;
      } else if (isMarkAt(bytes, at, end, escape)) {
        escaped = true;
        at += escape.bytes.length;
      }
    }
    return undefined;
  }

  /** A field's text, or a failure if it is not UTF-8. */
  text(bytes: Buffer, field: FieldSpan): string | Failure {
    const { start, quoted } = field;
    const end = this.textEnd(bytes, field);
    const source = field.escaped ? this.unescape(bytes, start, end, quoted) : undefined;
    const text = source ? source.toString() : bytes.toString('utf8', start, end);
    return text.includes('\ufffd') && !isUtf8(source ?? bytes.subarray(start, end))
      ? charsetFailure(this.charsetName)
      : text;
  }

  /** Whether a field is the null literal without quotes. It is compared as written, since `\N` holds an escape. */
  isNullLiteral(bytes: Buffer, field: FieldSpan): boolean {
    const { nullLiteral } = this.dialect;
    if (field.quoted || !isMarkAt(bytes, field.start, field.end, nullLiteral)) return false;
    return this.textEnd(bytes, field) <= field.start + nullLiteral.bytes.length;
  }

  private textEnd(bytes: Buffer, { start, end, quoted }: FieldSpan): number {
    if (quoted || !this.dialect.trimSpaces) return end;
    const { escape } = this.dialect;
    let at = end;
    while (at > start && (bytes[at - 1] === space || bytes[at - 1] === tab)) at--;
    // An odd run of escape characters protects the blank after it.
    let escapes = 0;
    const size = escape?.bytes.length ?? 1;
    for (let back = at - size; back >= start && isMarkAt(bytes, back, end, escape); back -= size) escapes++;
    return at + (escapes % 2);
  }

  private unescape(bytes: Buffer, start: number, end: number, quoted: boolean): Buffer {
    const { quote, escape } = this.dialect;
    const plain = Buffer.allocUnsafe(end - start);
    let length = 0;
    for (let at = start; at < end; at++) {
      let control: string | undefined;
      if (isMarkAt(bytes, at, end, escape)) {
        at += escape.bytes.length;
        control = escapedControls.get(String.fromCharCode(bytes[at]));
      } else if (quoted && isMarkAt(bytes, at, end, quote)) at += quote.bytes.length;
      plain[length++] = control ? control.charCodeAt(0) : bytes[at];
    }
    return plain.subarray(0, length);
  }
}
