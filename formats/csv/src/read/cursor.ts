import { bigintAt, bigintFromNumber, dateAt, decimalShortfallAt, floatFromDouble, timestampAt } from '@rowcast/codec';
import { carriageReturn, isLineEnd, lineFeed, space } from './lines.js';
import type { NumberStyle } from './number-style.js';
import type { RecordReader } from './record-reader.js';

// What keeps the last field from being plain, as bits.
const plain = 0;
const hasNonAscii = 1;
const hasDoubledQuotes = 2;
/** It is empty, or may be the null literal, padded, or an escaped formula. */
const needsRules = 4;
/** In the table of bytes: a delimiter, a line end, or the escape character, at which no field can end well. */
const endsField = 8;

const minus = 0x2d;
const point = 0x2e;
const zero = 0x30;
const apostrophe = 0x27;

/**
 * Strings are cut from Latin-1 text that is made this many bytes at a time. A cut of 13 characters or more keeps its
 * whole source alive, so the source must be small; one call into Buffer for each string would be twice as slow.
 */
const textWindow = 512;
const fractionEnds = Array.from({ length: 39 }, (_, scale) => '.'.padEnd(scale + 1, '0'));

/**
 * Walks a well-formed record for the compiled decoder. Each method that is named for a type reads one field straight
 * from the bytes if it has the plainest spelling, and otherwise asks the record reader for that field. At any fault
 * the cursor gives up on the record, which the record reader then reads from its start.
 */
export class Cursor {
  /** After a record, where it ends. */
  at = 0;
  /** Line ends inside the record's quotes. */
  lineEnds = 0;
  private bytes: Buffer = Buffer.alloc(0);
  private end = 0;
  private from = 0;
  private to = 0;
  private quoted = false;
  private text = '';
  private textStart = 0;
  private textEnd = 0;

  private readonly kinds = new Uint8Array(256).fill(hasNonAscii, 0x80);
  private readonly delimiter: number;
  private readonly quote: number;
  private readonly escape: number;
  private readonly nullLength: number;
  /** How much of a timestamp cannot hold a mark. */
  private readonly timestampPrefix: number;
  private readonly trimsOrUnescapes: boolean;
  private readonly nullable: readonly boolean[];
  private readonly numbers: NumberStyle;

  /** Whether a cursor can read this reader's records: each of its marks is one byte that no number holds. */
  static serves({ dialect: { delimiter, quote, escape }, context: { limits, options } }: RecordReader): boolean {
    const simple = [delimiter, quote, escape].every(
      (mark) => !mark || (mark.bytes.length === 1 && !/[\d.-]/.test(mark.text)),
    );
    return simple && limits.numberDigits >= 40 && !/^[\d.-]+$|^\d{4}-/.test(options['null-literal'] ?? '');
  }

  constructor(private readonly reader: RecordReader) {
    const { dialect, context } = reader;
    this.delimiter = dialect.delimiter.bytes[0];
    this.quote = dialect.quote?.bytes[0] ?? -1;
    this.kinds[this.delimiter] = this.kinds[lineFeed] = this.kinds[carriageReturn] = endsField;
    this.escape = dialect.escape?.bytes[0] ?? -1;
    if (dialect.escape) this.kinds[this.escape] = endsField;
    this.timestampPrefix = /[ T:]/.test(dialect.delimiter.text + dialect.escape?.text) ? 0 : 19;
    this.nullLength = dialect.nullLiteral?.bytes.length ?? 0;
    this.trimsOrUnescapes = context.options['trim-spaces'] || context.options['escape-formulas'];
    this.nullable = context.schema.fields.map((field) => field.type.nullable);
    this.numbers = reader.numbers;
  }

  /** Takes the bytes that the next records lie in, up to `end`. */
  open(bytes: Buffer, end: number): void {
    this.bytes = bytes;
    this.end = end;
    this.textEnd = 0;
  }

  /** Steps over the delimiter. False if there is none, or the cursor has given up. */
  next(): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== this.delimiter) return false;
    this.at++;
    return true;
  }

  atRecordEnd(): boolean {
    return this.at < this.end ? isLineEnd(this.bytes[this.at]) : this.at === this.end;
  }

  private readonly giveUp = (): void => {
    this.at = this.end + 1;
  };

  /** Finds the field at the cursor and moves past it. */
  locate(): number {
    const { bytes, end, kinds } = this;
    const from = this.at;
    if (from < end && bytes[from] === this.quote) return this.locateQuoted();
    let met = 0;
    let at = from;
    for (let kind; at < end && (kind = kinds[bytes[at]]) !== endsField; at++) met |= kind;
    this.from = from;
    this.to = this.at = at;
    this.quoted = false;
    if (at === from || at - from === this.nullLength) met |= needsRules;
    return this.trimsOrUnescapes ? met | this.checkEdges() : met;
  }

  private checkEdges(): number {
    const { bytes, from, to } = this;
    if (from === to) return needsRules;
    // Blanks may hide an opening quote.
    if (this.reader.dialect.trimSpaces && bytes[from] <= space) this.giveUp();
    return bytes[from] === apostrophe || bytes[to - 1] <= space ? needsRules : plain;
  }

  private locateQuoted(): number {
    const { bytes, end, kinds, quote } = this;
    const from = this.at + 1;
    let met = 0;
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte !== quote) {
        const kind = kinds[byte];
        if (kind !== endsField) met |= kind;
        else if (byte === this.delimiter) continue;
        else if (byte === this.escape) break;
        else if (byte === carriageReturn || bytes[at - 1] !== carriageReturn) this.lineEnds++;
      } else if (at + 1 < end && bytes[at + 1] === quote) {
        met |= hasDoubledQuotes;
        at++;
      } else {
        this.from = from;
        this.to = at;
        this.at = at + 1;
        this.quoted = true;
        return at === from || at - from === this.nullLength || bytes[from] === apostrophe ? met | needsRules : met;
      }
    }
    this.giveUp();
    return needsRules;
  }

  /** Reads the field that was just located by the general rules. */
  private convert(column: number, found: number): unknown {
    const { bytes, reader, from, to, quoted } = this;
    if (this.at > this.end) return null;
    if (from === to && !quoted && this.nullLength === 0 && this.nullable[column]) return null;
    const field = { start: from, end: to, quoted, escaped: (found & hasDoubledQuotes) !== 0 };
    const number = reader.numberIn(bytes, field, column);
    // The style learns from whole records only, so that it comes out the same wherever a chunk ends.
    if (number !== undefined && this.numbers.mayLearn(number)) return this.giveUp();
    return reader.readField(bytes, field, column, this.giveUp);
  }

  private slice(): string {
    const { from, to } = this;
    if (to > this.textEnd || from < this.textStart) {
      this.textStart = from;
      this.textEnd = Math.max(to, Math.min(from + textWindow, this.end));
      this.text = this.bytes.toString('latin1', from, this.textEnd);
    }
    return this.text.slice(from - this.textStart, to - this.textStart);
  }

  other(column: number): unknown {
    return this.convert(column, this.locate());
  }

  string(column: number): unknown {
    const found = this.locate();
    return found === plain ? this.slice() : this.unplainString(column, found);
  }

  private unplainString(column: number, found: number): unknown {
    if (found & needsRules) return this.convert(column, found);
    const text = found & hasNonAscii ? this.bytes.toString('utf8', this.from, this.to) : this.slice();
    if (found & hasNonAscii && text.includes('\ufffd')) return this.convert(column, found);
    return found & hasDoubledQuotes ? this.undouble(text) : text;
  }

  private undouble(text: string): string {
    const quote = String.fromCharCode(this.quote);
    let undoubled = '';
    let from = 0;
    for (let at = text.indexOf(quote); at >= 0; at = text.indexOf(quote, from)) {
      undoubled += text.slice(from, at + 1);
      from = at + 2;
    }
    return undoubled + text.slice(from);
  }

  boolean(column: number): unknown {
    const found = this.locate();
    if (found === plain) {
      const { bytes, from } = this;
      const length = this.to - from;
      if (length === 4 || length === 5) {
        // Setting 0x20 in each byte folds the case of letters.
        const word =
          (bytes[from] << 24) | (bytes[from + 1] << 16) | (bytes[from + 2] << 8) | bytes[from + 3] | 0x20202020;
        if (length === 4 && word === 0x74727565) return true;
        if (length === 5 && word === 0x66616c73 && (bytes[from + 4] | 0x20) === 0x65) return false;
      }
    }
    return this.convert(column, found);
  }

  /** Reads a bare number of up to 15 digits in the pass that finds its end, and moves past it. Otherwise NaN. */
  private shortNumber(allowsPoint: boolean): number {
    const { bytes, end } = this;
    const negative = this.at < end && bytes[this.at] === minus;
    const first = negative ? this.at + 1 : this.at;
    let value = 0;
    let divisor = 1;
    let at = first;
    for (let digit; at < end && (digit = bytes[at] - zero) >>> 0 <= 9; at++) value = value * 10 + digit;
    if (at === first) return NaN;
    if (allowsPoint && at < end && bytes[at] === point) {
      for (let digit; ++at < end && (digit = bytes[at] - zero) >>> 0 <= 9; divisor *= 10) value = value * 10 + digit;
    }
    if (at - first > 15 || !this.endsAt(at)) return NaN;
    this.at = at;
    return (negative ? -value : value) / divisor;
  }

  integer(column: number, min: number, max: number): unknown {
    const from = this.at;
    const value = this.shortNumber(false);
    if (value >= min && value <= max) return value | 0;
    this.at = from;
    return this.other(column);
  }

  bigint(column: number): unknown {
    const value = this.shortNumber(false);
    return Number.isNaN(value) ? this.longBigint(column) : bigintFromNumber(value);
  }

  private longBigint(column: number): unknown {
    const found = this.locate();
    return (found === plain ? bigintAt(this.bytes, this.from, this.to) : undefined) ?? this.convert(column, found);
  }

  double(column: number, single: boolean): unknown {
    const from = this.at;
    const double = this.shortNumber(this.numbers.plainPoints);
    const value = single ? floatFromDouble(double) : double;
    if (!Number.isNaN(value)) return value;
    this.at = from;
    return this.longDouble(column, single);
  }

  /** Programs print up to 17 digits, which are too many for one exact division. */
  private longDouble(column: number, single: boolean): unknown {
    const found = this.locate();
    const text = found === plain && !single && this.numbers.plainPoints ? this.slice() : '';
    return /^-?\d{1,20}(?:\.\d{1,20})?$/.test(text) ? Number(text) : this.convert(column, found);
  }

  decimal(column: number, precision: number, scale: number): unknown {
    const found = this.locate();
    const isPlain = found === plain && this.isPlainNumber();
    const missing = isPlain ? decimalShortfallAt(this.bytes, this.from, this.to, precision, scale) : -1;
    if (missing < 0) return this.convert(column, found);
    return missing === 0 ? this.slice() : this.slice() + fractionEnds[scale].slice(-missing);
  }

  private isPlainNumber(): boolean {
    if (this.numbers.plainPoints) return true;
    for (let at = this.from; at < this.to; at++) if (this.bytes[at] === point) return false;
    return true;
  }

  /** Whether a bare field may end here. Skipping to where a date or timestamp must end saves looking for it. */
  private endsAt(at: number): boolean {
    return at < this.end ? this.kinds[this.bytes[at]] === endsField : at === this.end;
  }

  date(column: number): unknown {
    const to = this.at + 10;
    const value = this.endsAt(to) ? dateAt(this.bytes, this.at, to) : undefined;
    if (value === undefined) return this.locatedDate(column);
    this.at = to;
    return value;
  }

  private locatedDate(column: number): unknown {
    const found = this.locate();
    return (found === plain ? dateAt(this.bytes, this.from, this.to) : undefined) ?? this.convert(column, found);
  }

  timestamp(column: number, precision: number, zoned: boolean): unknown {
    const { bytes, end, kinds } = this;
    let to = this.at + this.timestampPrefix;
    while (to < end && kinds[bytes[to]] === plain) to++;
    const value = this.endsAt(to) ? timestampAt(bytes, this.at, to, precision, zoned) : undefined;
    if (value === undefined) return this.locatedTimestamp(column, precision, zoned);
    this.at = to;
    return value;
  }

  private locatedTimestamp(column: number, precision: number, zoned: boolean): unknown {
    const found = this.locate();
    const value = found === plain ? timestampAt(this.bytes, this.from, this.to, precision, zoned) : undefined;
    return value ?? this.convert(column, found);
  }
}
