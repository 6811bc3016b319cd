import { bigintAt, bigintFromNumber, dateAt, decimalShortfallAt, floatFromDouble, timestampAt } from '@rowcast/codec';
import { FieldFinder, hasDoubledQuotes, hasNonAscii, needsRules, plain } from './field-finder.js';
import type { NumberStyle } from './number-style.js';
import type { RecordReader } from './record-reader.js';

const minus = 0x2d;
const point = 0x2e;
const zero = 0x30;
const fractionEnds = Array.from({ length: 39 }, (_, scale) => '.'.padEnd(scale + 1, '0'));
/** No shortcut here takes a number with more digits. */
const maxDigits = 40;

/**
 * Reads fields for the compiled decoder. Each method that is named for a type reads one straight from the bytes if it
 * has a plain spelling, and otherwise asks the record reader for that field. At any fault the cursor gives up on the
 * record, which the record reader then reads from its start.
 */
export class Cursor extends FieldFinder {
  private readonly numbers: NumberStyle;
  /** Under `inferred-columns`, a spelling that its type would change is left for the general rules to refuse. */
  private readonly inferred: boolean;
  private readonly nullable: readonly boolean[];
  /** How much of a timestamp cannot hold a mark, and so need not be searched for the field's end. */
  private readonly timestampPrefix: number;

  /** Whether a cursor can serve this reader: each mark is one byte, and nothing can be mistaken for a number or date. */
  static serves({ dialect: { delimiter, quote, escape, nullLiteral }, context }: RecordReader): boolean {
    const simple = [delimiter, quote, escape].every(
      (mark) => !mark || (mark.bytes.length === 1 && !/[\d.-]/.test(mark.text)),
    );
    return simple && context.limits.numberDigits >= maxDigits && !/^[\d.-]+$|^\d{4}-/.test(nullLiteral?.text ?? '');
  }

  constructor(private readonly reader: RecordReader) {
    const { dialect, context, numbers } = reader;
    super(dialect, context.options['escape-formulas']);
    this.numbers = numbers;
    this.inferred = !!context.options['inferred-columns'];
    this.nullable = context.schema.fields.map((field) => field.type.nullable);
    this.timestampPrefix = /[ T:]/.test(dialect.delimiter.text + (dialect.escape?.text ?? '')) ? 0 : 19;
  }

  /** Reads the field that was just located by the general rules. */
  private convert(column: number, found: number): unknown {
    const { bytes, reader, from, to, quoted } = this;
    if (this.at > this.end) return null;
    if (from === to && !quoted && this.nullLength === 0 && this.nullable[column]) return null;
    const field = { start: from, end: to, quoted, escaped: (found & hasDoubledQuotes) !== 0 };
    const text = found === plain ? this.cut(from, to) : reader.fieldText(bytes, field);
    // The number style learns from whole records only, so that it comes out the same wherever a chunk ends.
    if (reader.isNumber(text, column) && this.numbers.mayLearn(text)) return this.giveUp();
    return reader.readField(text, quoted, column, this.giveUp);
  }

  other(column: number): unknown {
    return this.convert(column, this.locate());
  }

  /** Steps over a field that must be empty. */
  blank(): void {
    this.locate();
    if (this.to > this.from) this.giveUp();
  }

  string(column: number): unknown {
    const from = this.at;
    const to = this.plainRunEnd(from);
    if (to === from || to - from === this.nullLength || !this.endsAt(to)) return this.locatedString(column);
    this.at = to;
    return this.cut(from, to);
  }

  private locatedString(column: number): unknown {
    const found = this.locate();
    // Joining the pieces of a long text one by one would take many times its size in memory.
    if (found & needsRules || (found & hasDoubledQuotes && this.to - this.from > 1024))
      return this.convert(column, found);
    const text = found & hasNonAscii ? this.bytes.toString('utf8', this.from, this.to) : this.cut(this.from, this.to);
    if (found & hasNonAscii && text.includes('\ufffd')) return this.convert(column, found);
    return found & hasDoubledQuotes ? undouble(text, String.fromCharCode(this.quote)) : text;
  }

  boolean(column: number): unknown {
    const found = this.locate();
    const { bytes, from } = this;
    const length = this.to - from;
    if (found === plain && (length === 4 || length === 5)) {
      // The first four letters as one number. Setting 0x20 in each byte makes it lower case.
      const word =
        (bytes[from] << 24) | (bytes[from + 1] << 16) | (bytes[from + 2] << 8) | bytes[from + 3] | 0x20202020;
      if (length === 4 && word === 0x74727565) return true;
      if (length === 5 && word === 0x66616c73 && (bytes[from + 4] | 0x20) === 0x65) return false;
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
    if (this.inferred && (this.hasLeadingZero(first, at) || bytes[at - 1] === point)) return NaN;
    this.at = at;
    // Both are exact, so the quotient is correctly rounded.
    return (negative ? -value : value) / divisor;
  }

  private hasLeadingZero(from: number, to: number): boolean {
    const { bytes } = this;
    const first = bytes[from] === minus ? from + 1 : from;
    return bytes[first] === zero && first + 1 < to && bytes[first + 1] !== point;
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
    return Number.isNaN(value) ? this.locatedBigint(column) : bigintFromNumber(value);
  }

  private locatedBigint(column: number): unknown {
    const found = this.locate();
    const isSimple = found === plain && !(this.inferred && this.hasLeadingZero(this.from, this.to));
    return (isSimple ? bigintAt(this.bytes, this.from, this.to) : undefined) ?? this.convert(column, found);
  }

  double(column: number, single: boolean): unknown {
    if (single && this.inferred) return this.other(column);
    const from = this.at;
    const double = this.shortNumber(this.numbers.plainPoints);
    const value = single ? floatFromDouble(double) : double;
    if (!Number.isNaN(value)) return value;
    this.at = from;
    return this.locatedDouble(column, single);
  }

  private locatedDouble(column: number, single: boolean): unknown {
    const found = this.locate();
    const text = found === plain && !single && this.numbers.plainPoints ? this.cut(this.from, this.to) : '';
    if (!/^-?\d{1,20}(?:\.\d{1,20})?$/.test(text)) return this.convert(column, found);
    const value = Number(text);
    return this.inferred && String(value) !== text ? this.convert(column, found) : value;
  }

  decimal(column: number, precision: number, scale: number): unknown {
    const found = this.locate();
    const missing = found === plain ? decimalShortfallAt(this.bytes, this.from, this.to, precision, scale) : -1;
    const hasPoint = scale > 0 && missing <= scale;
    if (missing < 0 || (hasPoint && !this.numbers.plainPoints)) return this.convert(column, found);
    const text = this.cut(this.from, this.to);
    return missing === 0 ? text : text + fractionEnds[scale].slice(-missing);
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
    const to = this.plainRunEnd(this.at + this.timestampPrefix);
    const value = this.endsAt(to) ? timestampAt(this.bytes, this.at, to, precision, zoned, this.inferred) : undefined;
    if (value === undefined) return this.locatedTimestamp(column, precision, zoned);
    this.at = to;
    return value;
  }

  private locatedTimestamp(column: number, precision: number, zoned: boolean): unknown {
    const found = this.locate();
    const value =
      found === plain ? timestampAt(this.bytes, this.from, this.to, precision, zoned, this.inferred) : undefined;
    return value ?? this.convert(column, found);
  }
}

function undouble(text: string, quote: string): string {
  let undoubled = '';
  let from = 0;
  for (let at = text.indexOf(quote); at >= 0; at = text.indexOf(quote, from)) {
    undoubled += text.slice(from, at + 1);
    from = at + 2;
  }
  return undoubled + text.slice(from);
}
