// The lines that open a file, before its dialect is known.
import { isFailure } from '@rowcast/codec';
import { dialectOf, possibleDialects, type Dialect } from '../dialect.js';
import type { CsvOptions } from '../options.js';
import { afterLineEnd, findLineEnd, isBlankRow } from '../read/lines.js';
import type { ScannedRecord, Scanner } from '../read/scanner.js';

export interface Opening {
  /** Where the records start: after Excel's `sep=` line, and the line that `ignore-first-line` skips. */
  readonly start: number;
  readonly dialects: readonly Dialect[];
}

export interface TextRecord {
  readonly record: ScannedRecord;
  /** A field that is not UTF-8 holds U+FFFD. */
  readonly texts: readonly string[];
  readonly isUtf8: boolean;
  /** How many fields are not blank. */
  readonly filled: number;
}

// Saved again by Excel, the line gains a delimiter for each column.
const separatorLine = /^"?sep=([^"])"?\1* *$/i;

/** A first line that is skipped unread was the header, so no other is looked for. */
export function headerSetting(options: CsvOptions): CsvOptions['header'] {
  return options.header === 'auto' && options['ignore-first-line'] ? 'false' : options.header;
}

export function readOpening(bytes: Buffer, options: CsvOptions): Opening {
  const firstEnd = findLineEnd(bytes, 0, bytes.length);
  const named = separatorLine.exec(bytes.toString('utf8', 0, Math.min(firstEnd, 1024)))?.[1];
  let start = named === undefined ? 0 : afterLineEnd(bytes, firstEnd);
  if (options['ignore-first-line']) start = afterLineEnd(bytes, findLineEnd(bytes, start, bytes.length));
  const usable = named !== undefined && options['field-delimiter'] === undefined;
  return { start, dialects: usable ? [dialectOf(options, named)] : possibleDialects(options) };
}

/** The well-formed records that hold something, with their texts. */
export function* textRecords(scanner: Scanner, bytes: Buffer, start: number, final: boolean): Generator<TextRecord> {
  for (const record of scanner.records(bytes, start, bytes.length, final)) {
    if (record.count === 0 || isBlankRow(bytes, record.start, record.end, scanner.dialect)) continue;
    let isUtf8 = true;
    const texts = record.fields.map((field) => {
      const text = scanner.text(bytes, field);
      if (!isFailure(text)) return text;
      isUtf8 = false;
      return bytes.toString('utf8', field.start, field.end);
    });
    const filled = texts.filter((text) => text.trim() !== '').length;
    if (filled > 0) yield { record, texts, isUtf8, filled };
  }
}

/** The dialect for the records below a header: one typed as `a, b, c` shows that spaces belong to the delimiter. */
export function dialectBelow({ record, texts }: TextRecord, dialect: Dialect): Dialect {
  const [first, ...others] = texts;
  const isSpaced = others.length > 0 && first === first.trim() && others.every((name) => name === ` ${name.trim()}`);
  const shows = isSpaced && dialect.trimSpaces === undefined && !record.fields.slice(1).some((field) => field.quoted);
  return shows ? { ...dialect, trimSpaces: true } : dialect;
}

/**
 * A spreadsheet that separates by semicolons writes none in a file of one column. Gives the dialect for such a file,
 * if the options say that its commas belong to the numbers.
 */
export function dialectForOneNumber(options: CsvOptions): Dialect | undefined {
  if (options['decimal-separator'] !== ',' || options['ignore-trailing-unmappable']) return undefined;
  return possibleDialects(options).find(({ delimiter }) => delimiter.text === ';');
}

/** Records that are held together stop short of `count` once they have this many fields. */
const heldFields = 200_000;
const fewestRecords = 3;

export function firstRecords(records: Iterable<TextRecord>, count: number): TextRecord[] {
  const first: TextRecord[] = [];
  let fields = 0;
  for (const record of records) {
    fields += record.texts.length;
    if (first.push(record) === count || (fields > heldFields && first.length >= fewestRecords)) break;
  }
  return first;
}

export function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
