import type { DataType } from '@rowcast/core';
import { isFailure } from './failure.js';
import type { ConversionContext, DateOrder } from './options.js';
import { integerReader } from './read/exact-numbers.js';
import { inferableMoment, inferableTime, isInferableNumber, isSameNumber, nonFinite } from './read/inferable.js';
import { parseNumber, wholeDigits, withAsciiMinus } from './read/number-parts.js';
import { readBoolean } from './read/text-reader.js';
import { timestampReader } from './time/readers.js';
import { epochDayIn, type WrittenTime } from './time/spellings.js';

/** What is known of one column's values. NULLs say nothing about a type, so they are not added. */
export interface ScalarColumn {
  addBoolean(): void;
  /** A value that the format marks as a number, by its source text. */
  addNumber(text: string): void;
  /** A value that the format marks as text. It may be a date or a time, but `"42"` stays text. */
  addString(text: string): void;
  /** A value from a format that marks nothing, such as CSV. `42` is a number, but `01234` and `+49301` are text. */
  addText(text: string): void;
  /** A nullable type that holds every value without loss; STRING if there were none. Ask once all columns are fed. */
  type(): DataType;
}

/** Infers the scalar columns of one table. They are inferred together because they share `date-order`. */
export class ScalarInference {
  private readonly columns: Column[] = [];
  private order: { readonly value: DateOrder | undefined } | undefined;
  private readonly readInstant: (text: string) => unknown;

  constructor(private readonly context: ConversionContext = {}) {
    this.readInstant = timestampReader(
      { kind: 'TIMESTAMP_LTZ', precision: 9, nullable: true },
      { options: { 'date-order': 'dmy' } },
    );
  }

  column(): ScalarColumn {
    const column = new Column(this.context, this.readInstant, () => this.dateOrder());
    this.columns.push(column);
    return column;
  }

  /** The format options that a table needs in order to read the values as those types. */
  options(): Record<string, string> {
    const order = this.dateOrder();
    return order && !this.context.options?.['date-order'] ? { 'date-order': order } : {};
  }

  private dateOrder(): DateOrder | undefined {
    if (!this.order) {
      const proven = new Set(this.columns.flatMap((column) => column.provenOrder() ?? []));
      this.order = { value: this.context.options?.['date-order'] ?? (proven.size === 1 ? [...proven][0] : undefined) };
    }
    return this.order.value;
  }
}

type Family = 'boolean' | 'number' | 'time' | 'local' | 'instant' | 'text';

const maxPrecision = 38;
const readBigint = integerReader('BIGINT');
const majorAndMinor = /^(0|[1-9]\d{0,3})\.(\d|[1-9]\d)$/;

/**
 * Notices a column of versions such as `3.9` and `3.10`, which as numbers would make 3.1 of the second. A program that
 * writes numbers either pads them all with zeros or pads none.
 */
class VersionSigns {
  private possible = true;
  private readonly shortMajors = new Set<string>();
  private readonly paddedMajors = new Set<string>();

  add(text: string): void {
    const match = this.possible && majorAndMinor.exec(text);
    if (!match) this.possible = false;
    else if (match[2].length === 1) this.shortMajors.add(match[1]);
    else if (match[2].endsWith('0')) this.paddedMajors.add(match[1]);
  }

  get found(): boolean {
    return this.possible && [...this.paddedMajors].some((major) => this.shortMajors.has(major));
  }
}

class Column implements ScalarColumn {
  private family: Family | undefined;
  private fitsBigint = true;
  private fitsDouble = true;
  private allIntegers = true;
  private wholeDigits = 0;
  private fractionDigits = 0;
  private hasClock = false;
  private needsOrder = false;
  private readonly versions = new VersionSigns();
  private readonly orders = new Set<DateOrder>(['dmy', 'mdy']);

  constructor(
    private readonly context: ConversionContext,
    private readonly readInstant: (text: string) => unknown,
    private readonly tableOrder: () => DateOrder | undefined,
  ) {}

  private join(family: Family): void {
    this.family = this.family === undefined || this.family === family ? family : 'text';
  }

  addBoolean(): void {
    this.join('boolean');
  }

  addNumber(text: string): void {
    this.join('number');
    if (this.family === 'text') return;
    if (nonFinite.test(text)) {
      this.fitsBigint = this.allIntegers = false;
      this.wholeDigits = Infinity;
      return;
    }
    const parts = parseNumber(text, this.context.limits);
    if (parts === undefined || isFailure(parts)) return this.join('text');
    this.allIntegers &&= !/[.eE]/.test(text);
    this.fitsBigint &&= this.allIntegers && !isFailure(readBigint(text));
    this.fitsDouble &&= isSameNumber(parts, String(Number(text)));
    this.wholeDigits = Math.max(this.wholeDigits, wholeDigits(parts));
    this.fractionDigits = Math.max(this.fractionDigits, -parts.exponent);
  }

  addString(text: string): void {
    if (this.family === 'text') return;
    const moment = inferableMoment(text);
    if (!moment) {
      const time = inferableTime(text);
      return time ? this.addClock('time', time) : this.join('text');
    }
    const days = { dmy: epochDayIn(moment.date, 'dmy'), mdy: epochDayIn(moment.date, 'mdy') };
    for (const order of this.orders) if (days[order] === undefined) this.orders.delete(order);
    this.needsOrder ||= days.dmy !== days.mdy;
    // An offset, or 24:00, can carry the first or the last day out of the years that a timestamp has.
    const atEdge = moment.time && (moment.date.year === 0 || moment.date.year === 9999);
    if (this.orders.size === 0 || (atEdge && isFailure(this.readInstant(text)))) this.join('text');
    else if (moment.time) this.addClock(moment.time.offset === undefined ? 'local' : 'instant', moment.time);
    else this.join('local');
  }

  private addClock(family: Family, { fraction }: WrittenTime): void {
    this.join(fraction.length > 9 ? 'text' : family);
    this.hasClock = true;
    this.fractionDigits = Math.max(this.fractionDigits, fraction.length);
  }

  addText(text: string): void {
    if (this.family === 'text') return;
    const trimmed = text.trim();
    const number = withAsciiMinus(trimmed);
    this.versions.add(number);
    if (isInferableNumber(number)) this.addNumber(number);
    else if (isFailure(readBoolean(trimmed))) this.addString(trimmed);
    else this.addBoolean();
  }

  /** The order of day and month, if this column's dates exist in only one. */
  provenOrder(): DateOrder | undefined {
    const dated = this.family === 'local' || this.family === 'instant';
    return dated && this.orders.size === 1 ? [...this.orders][0] : undefined;
  }

  type(): DataType {
    const precision = Math.ceil(this.fractionDigits / 3) * 3;
    switch (this.family) {
      case 'boolean':
        return { kind: 'BOOLEAN', nullable: true };
      case 'number':
        if (this.versions.found) break;
        return this.numberType();
      case 'time':
        return { kind: 'TIME', precision, nullable: true };
      case 'local':
      case 'instant': {
        const order = this.tableOrder();
        if (this.needsOrder && !(order && this.orders.has(order))) break;
        if (!this.hasClock) return { kind: 'DATE', nullable: true };
        // Writers leave out a fraction of zero, so a sample without one does not rule out milliseconds.
        const kind = this.family === 'local' ? 'TIMESTAMP' : 'TIMESTAMP_LTZ';
        return { kind, precision: Math.max(3, precision), nullable: true };
      }
      default:
    }
    return { kind: 'STRING', nullable: true };
  }

  /** Takes the roomy type of each kind, as the data goes on after the sample. */
  private numberType(): DataType {
    const fitsDecimal = this.wholeDigits + this.fractionDigits <= maxPrecision;
    if (this.fitsBigint) return { kind: 'BIGINT', nullable: true };
    if (this.fitsDouble && !this.allIntegers) return { kind: 'DOUBLE', nullable: true };
    if (fitsDecimal) return { kind: 'DECIMAL', precision: maxPrecision, scale: this.fractionDigits, nullable: true };
    return { kind: 'STRING', nullable: true };
  }
}
