import { bigintAt, dateAt, decimalShortfallAt, doubleAt, floatFromDouble, timestampAt } from '@rowcast/codec';
import { carriageReturn, isLineEnd, lineFeed, space } from './lines.js';
import type { NumberStyle } from './number-style.js';
import type { RecordReader } from './record-reader.js';

// What a byte means to the cursor.
const ordinary = 0;
const endsField = 1;
const nonAscii = 2;
const escapes = 3;

// What the last field was.
const plain = 0;
const special = 1;
const doubledQuotes = 2;

const minus = 0x2d;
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

  private readonly kinds = new Uint8Array(256).fill(nonAscii, 0x80);
  private readonly delimiter: number;
  private readonly quote: number;
  private readonly nullLength: number;
  private readonly trimsOrUnescapes: boolean;
  private readonly nullable: readonly boolean[];
  private readonly numbers: NumberStyle;

  /** Whether a cursor can read this reader's records: each of its marks is one byte that no number holds. */
  static serves({ dialect: { delimiter, quote, escape }, context: { limits, options } }: RecordReader): boolean {
    const simple = [delimiter, quote, escape].every(
      (mark) => !mark || (mark.bytes.length === 1 && !/[\d-]/.test(mark.text)),
    );
    return simple && limits.numberDigits >= 40 && !/^[\d.-]+$/.test(options['null-literal'] ?? '');
  }

  constructor(private readonly reader: RecordReader) {
    const { dialect, context } = reader;
    this.delimiter = dialect.delimiter.bytes[0];
    this.quote = dialect.quote?.bytes[0] ?? -1;
    this.kinds[this.delimiter] = this.kinds[lineFeed] = this.kinds[carriageReturn] = endsField;
    if (dialect.escape) this.kinds[dialect.escape.bytes[0]] = escapes;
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
    let at = from;
    let kind = ordinary;
    while (at < end && (kind = kinds[bytes[at]]) === ordinary) at++;
    this.from = from;
    this.to = this.at = at;
    this.quoted = false;
    if (kind > endsField || this.trimsOrUnescapes) return this.locateRest();
    return at === from || at - from === this.nullLength ? special : plain;
  }

  private locateRest(): number {
    const { bytes, end, kinds, from } = this;
    const ascii = this.at === end || kinds[bytes[this.at]] === endsField;
    let at = this.at;
    while (at < end && (kinds[bytes[at]] & endsField) === 0) at++;
    this.to = this.at = at;
    if (at === from) return special;
    if (this.reader.dialect.trimSpaces && bytes[from] <= space) this.giveUp();
    const untouched = bytes[from] !== apostrophe && bytes[at - 1] > space;
    return ascii && untouched && at - from !== this.nullLength ? plain : special;
  }

  private locateQuoted(): number {
    const { bytes, end, kinds, quote } = this;
    const from = this.at + 1;
    let found = plain;
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        if (at + 1 < end && bytes[at + 1] === quote) {
          found = doubledQuotes;
          at++;
          continue;
        }
        this.from = from;
        this.to = at;
        this.at = at + 1;
        this.quoted = true;
        const odd = at === from || at - from === this.nullLength || bytes[from] === apostrophe;
        return found === plain && odd ? special : found;
      }
      const kind = kinds[byte];
      if (kind === ordinary) continue;
      if (kind === escapes) break;
      if (kind === nonAscii) found ||= special;
      else if (byte === carriageReturn || (byte === lineFeed && bytes[at - 1] !== carriageReturn)) this.lineEnds++;
    }
    this.giveUp();
    return special;
  }

  /** Reads the field that was just located by the general rules. */
  private convert(column: number, found: number): unknown {
    const { bytes, reader, from, to, quoted } = this;
    if (this.at > this.end) return null;
    if (from === to && !quoted && this.nullLength === 0 && this.nullable[column]) return null;
    const field = { start: from, end: to, quoted, escaped: found === doubledQuotes };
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
    return found === plain ? this.slice() : this.convert(column, found);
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

  integer(column: number, min: number, max: number): unknown {
    const { bytes, end } = this;
    const negative = this.at < end && bytes[this.at] === minus;
    const first = negative ? this.at + 1 : this.at;
    let value = 0;
    let at = first;
    for (let digit; at < end && (digit = bytes[at] - zero) >>> 0 <= 9; at++) value = value * 10 + digit;
    if (negative) value = -value;
    const whole = at > first && at - first <= 10 && (at === end || this.kinds[bytes[at]] === endsField);
    if (!whole || value < min || value > max) return this.other(column);
    this.at = at;
    return value | 0;
  }

  bigint(column: number): unknown {
    const found = this.locate();
    return (found === plain ? bigintAt(this.bytes, this.from, this.to) : undefined) ?? this.convert(column, found);
  }

  double(column: number, single: boolean): unknown {
    const found = this.locate();
    const double = found === plain && this.isPlainNumber() ? doubleAt(this.bytes, this.from, this.to) : NaN;
    const value = single ? floatFromDouble(double) : double;
    return Number.isNaN(value) ? this.convert(column, found) : value;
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
    for (let at = this.from; at < this.to; at++) if (this.bytes[at] === 0x2e) return false;
    return true;
  }

  date(column: number): unknown {
    const found = this.locate();
    return (found === plain ? dateAt(this.bytes, this.from, this.to) : undefined) ?? this.convert(column, found);
  }

  timestamp(column: number, precision: number, zoned: boolean): unknown {
    const found = this.locate();
    const value = found === plain ? timestampAt(this.bytes, this.from, this.to, precision, zoned) : undefined;
    return value ?? this.convert(column, found);
  }
}
