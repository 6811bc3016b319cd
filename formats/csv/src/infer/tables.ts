// Finds the delimiter and the header of a sample, with no columns to go by.
import { charsetFailure, messageCharset, ScalarInference } from '@rowcast/codec';
import { DataError, type DataType, type Sample } from '@rowcast/core';
import { possibleDialects, type Dialect } from '../dialect.js';
import { dialectBelow, firstOf, headerSetting, readOpening, textRecords, type TextRecord } from '../files/opening.js';
import type { CsvFactoryContext } from '../options.js';
import { asBuffer, countLineEnds, finishedLength } from '../read/lines.js';
import { meaningsOf } from '../read/number-style.js';
import { Scanner } from '../read/scanner.js';

/** One file's records, or all the messages'. */
export interface Table {
  readonly dialect: Dialect;
  readonly names: readonly string[] | undefined;
  readonly width: number;
  readonly rows: readonly (readonly string[])[];
}

/** The delimiter and the width are taken from this many records. */
const examinedRecords = 200;
const titleRecords = 20;

export async function tablesOf(sample: Sample, context: CsvFactoryContext): Promise<Table[]> {
  const { options } = context;
  if (sample.kind === 'messages') {
    const charset = await messageCharset(options.charset);
    const lines = sample.messages.flatMap((bytes) => [charset.toUtf8(bytes), Buffer.from('\n')]);
    return [readTable(Buffer.concat(lines), 0, true, possibleDialects(options), 'false', context)];
  }
  return sample.files.map(({ bytes: all, complete }) => {
    const bytes = asBuffer(complete ? all : all.subarray(0, finishedLength(all)));
    const { start, dialects } = readOpening(bytes, options);
    const header = headerSetting(options);
    return readTable(bytes, start, complete, dialects, header, context);
  });
}

function readTable(
  bytes: Buffer,
  start: number,
  complete: boolean,
  dialects: readonly Dialect[],
  header: 'auto' | 'true' | 'false',
  context: CsvFactoryContext,
): Table {
  const fits = dialects.map((dialect) => {
    const scanner = new Scanner(dialect, context.limits.schemaSize);
    return { dialect, ...commonestWidth(textRecords(scanner, bytes, start, complete)) };
  });
  // On a tie the comma comes last: in a file that splits evenly both ways, commas are likelier to be in the values.
  const [best = fits[0]] = fits
    .filter(({ width, share }) => width > 1 && share >= 0.5)
    .toReversed()
    .toSorted((a, b) => b.share - a.share);
  const { dialect, width } = best;

  const records = [...textRecords(new Scanner(dialect, width * 2 + 16), bytes, start, complete)];
  const foreign = records.find((record) => !record.isUtf8);
  if (foreign) {
    const { reason, fix } = charsetFailure();
    throw new DataError({ reason, fix, place: { line: countLineEnds(bytes, 0, foreign.record.start) + 1 } });
  }
  const rowsFrom = (index: number): (readonly string[])[] =>
    records
      .slice(index)
      .map((record) => record.texts)
      .filter((texts) => hasWidth(texts, width));
  let first = header === 'false' ? -1 : records.findIndex((record) => !isTitle(record, width));
  // A row of group names, such as `Customer,,Order,,`, has gaps and stands above the real header.
  const hasGaps = first >= 0 && records[first].filled < (records.at(first + 1)?.filled ?? 0);
  if (hasGaps && headsValues(records[first + 1].texts, rowsFrom(first + 2)) && records[first + 1].texts.every(isWord))
    first++;
  // A title may have as many fields as a row. Then the header is known by the empty row above it and the values below.
  if (first >= 0 && !headsValues(records[first].texts, rowsFrom(first + 1))) {
    const later = records.slice(0, titleRecords).findIndex(({ record, texts }, index) => {
      const followsGap = index > first && countLineEnds(bytes, records[index - 1].record.end, record.start) > 1;
      return followsGap && hasWidth(texts, width) && texts.every(isWord) && headsValues(texts, rowsFrom(index + 1));
    });
    if (later >= 0) first = later;
  }
  const below = rowsFrom(first + 1);
  if (first < 0 || (header === 'auto' && !isHeader(records[first].texts, below))) {
    return { dialect, names: undefined, width, rows: rowsFrom(0) };
  }
  const spaced = dialectBelow(records[first], dialect);
  if (spaced !== dialect) return readTable(bytes, start, complete, [spaced], header, context);
  // A delimiter at the end of every line makes a last field with neither a name nor values.
  const names = [...records[first].texts];
  while (names.at(-1)?.trim() === '' && below.every((texts) => !texts[names.length - 1])) names.pop();
  return { dialect, names, width, rows: below };
}

function commonestWidth(records: Iterable<TextRecord>): { width: number; share: number } {
  const widths = firstOf(records, examinedRecords).map(({ texts }) => texts.length);
  const count = (width: number): number => widths.filter((other) => other === width).length;
  const [width = 0] = [...new Set(widths)].toSorted((a, b) => count(b) - count(a) || b - a);
  return { width, share: count(width) / widths.length };
}

function hasWidth(texts: readonly string[], width: number): boolean {
  return texts.length === width || (texts.length === width + 1 && texts[width] === '');
}

function isTitle({ texts, filled }: TextRecord, width: number): boolean {
  const isOneCell = width > 1 && filled === 1 && texts[0].trim() !== '';
  return isOneCell || !(hasWidth(texts, width) || texts.length === width - 1);
}

function typeOf(texts: readonly string[]): DataType['kind'] {
  const column = new ScalarInference({ options: { 'date-order': 'dmy' } }).column();
  for (const text of texts) if (text.trim() !== '') column.addText(meaningsOf(text)[','] ?? text);
  return column.type().kind;
}

function isWord(text: string): boolean {
  return /\p{L}/u.test(text) && typeOf([text]) === 'STRING';
}

function valuesBelow(rows: readonly (readonly string[])[], index: number): string[] {
  return rows.slice(0, examinedRecords).map((texts) => texts[index] ?? '');
}

/** Whether a word stands above values that are not text. */
function headsValues(names: readonly string[], rows: readonly (readonly string[])[]): boolean {
  return names.some((name, index) => isWord(name) && typeOf(valuesBelow(rows, index)) !== 'STRING');
}

/** Above nothing but text, a header is known only by being words that do not recur. */
function isHeader(names: readonly string[], rows: readonly (readonly string[])[]): boolean {
  const isName = (name: string, index: number): boolean => isWord(name) && !valuesBelow(rows, index).includes(name);
  return headsValues(names, rows) || names.every((name, index) => name.trim() === '' || isName(name, index));
}
