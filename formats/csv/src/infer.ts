import { orThrow, ScalarInference } from '@rowcast/codec';
import { DataError, rowType, type DataType, type InferredSchema, type Sample } from '@rowcast/core';
import { charsetFailure, foreignCharset, toUtf8 } from './charset.js';
import { possibleDialects, type Dialect } from './dialect.js';
import { dialectBelow, readOpening, textRecords, type TextRecord } from './files/opening.js';
import type { CsvFactoryContext } from './options.js';
import { distinctNames, matchHeader } from './read/layout.js';
import { asBuffer, countLineEnds, finishedLength } from './read/lines.js';
import { meaningsOf, separatorShown } from './read/number-style.js';
import { Scanner } from './read/scanner.js';

/** One file's records, or all the messages'. */
interface Table {
  readonly dialect: Dialect;
  readonly names: readonly string[] | undefined;
  readonly width: number;
  readonly rows: readonly (readonly string[])[];
}

/** The delimiter and the width are taken from this many records. */
const examinedRecords = 200;

export async function inferSchema(sample: Sample, context: CsvFactoryContext): Promise<InferredSchema> {
  const tables = (await tablesOf(sample, context)).filter((table) => table.width > 0);
  if (tables.length === 0) throw new DataError({ reason: 'the sample holds no CSV record to infer columns from' });
  const [{ dialect, names: header, width }] = tables;
  const names = distinctNames(header ?? new Array<string>(width).fill(''));
  const columns = gatherColumns(tables, names, context);

  const separator = context.options['decimal-separator'] ?? findSeparator(columns, dialect);
  const inference = new ScalarInference(context);
  const inferred = columns.map((texts) => {
    const column = inference.column();
    for (const text of plainNumbers(texts, separator, dialect)) column.addText(text);
    return column;
  });
  return {
    schema: rowType(names.map((name, index) => ({ name, type: inferred[index].type() }))),
    options: {
      ...(dialect.delimiter.text !== ',' && { 'field-delimiter': dialect.delimiter.text.replace('\t', '\\t') }),
      ...(sample.kind === 'files' && { header: String(header !== undefined) }),
      ...(separator && { 'decimal-separator': separator }),
      ...inference.options(),
    },
  };
}

async function tablesOf(sample: Sample, context: CsvFactoryContext): Promise<Table[]> {
  const { options } = context;
  if (sample.kind === 'messages') {
    const charset = await foreignCharset(options);
    const lines = sample.messages.flatMap((bytes) => [
      charset ? orThrow(toUtf8(bytes, charset)) : bytes,
      Buffer.from('\n'),
    ]);
    return [readTable(Buffer.concat(lines), 0, true, possibleDialects(options), 'false', context)];
  }
  return sample.files.map(({ bytes: all, complete }) => {
    const bytes = asBuffer(complete ? all : all.subarray(0, finishedLength(all)));
    const { start, dialects } = readOpening(bytes, options);
    const header = options.header === 'auto' && options['ignore-first-line'] ? 'false' : options.header;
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
  const rows = records.map((record) => record.texts).filter((texts) => hasWidth(texts, width));
  const first = header === 'false' ? -1 : records.findIndex((record) => !isTitle(record, width));
  const below = records
    .slice(first + 1)
    .map((record) => record.texts)
    .filter((texts) => hasWidth(texts, width));
  if (first < 0 || (header === 'auto' && !isHeader(records[first].texts, below))) {
    return { dialect, names: undefined, width, rows };
  }
  const spaced = dialectBelow(records[first], dialect);
  if (spaced !== dialect) return readTable(bytes, start, complete, [spaced], header, context);
  // A delimiter at the end of every line makes a last field with neither a name nor values.
  const names = [...records[first].texts];
  while (names.at(-1)?.trim() === '' && below.every((texts) => !texts[names.length - 1])) names.pop();
  return { dialect, names, width, rows: below };
}

function commonestWidth(records: Iterable<TextRecord>): { width: number; share: number } {
  const widths: number[] = [];
  for (const { texts } of records) if (widths.push(texts.length) === examinedRecords) break;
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

/** A header has text where the values below are not text; or, above nothing but text, words that do not recur. */
function isHeader(names: readonly string[], rows: readonly (readonly string[])[]): boolean {
  const isWord = (name: string): boolean => /\p{L}/u.test(name) && typeOf([name]) === 'STRING';
  const values = names.map((_, index) => rows.slice(0, examinedRecords).map((texts) => texts[index] ?? ''));
  if (names.some((name, index) => isWord(name) && typeOf(values[index]) !== 'STRING')) return true;
  return names.every((name, index) => name.trim() === '' || (isWord(name) && !values[index].includes(name)));
}

/** Each column's values from all the files, whose headers may be in other orders. */
function gatherColumns(tables: readonly Table[], names: readonly string[], { options }: CsvFactoryContext): string[][] {
  const schema = rowType(names.map((name) => ({ name, type: { kind: 'STRING', nullable: true } })));
  const columns = names.map((): string[] => []);
  for (const table of tables) {
    const targets = table.names ? matchHeader(table.names, schema).layout.columns : [...names.keys()];
    for (const texts of table.rows) {
      targets.forEach((column, index) => {
        const text = texts[index] ?? '';
        if (column >= 0 && text.trim() !== '' && text !== options['null-literal']) columns[column].push(text);
      });
    }
  }
  return columns;
}

/** Spaces and apostrophes between digits are as likely to be in a telephone number, so they are left as text. */
function isPunctuatedNumber(text: string): boolean {
  return /^\s*-?[\d.,]+(?:[eE][+-]\d+)?\s*$/.test(text);
}

/** The decimal separator, if the numeric columns need one to be named and agree on it. */
function findSeparator(columns: readonly (readonly string[])[], { delimiter }: Dialect): '.' | ',' | undefined {
  const numeric = columns.filter((texts) => texts.every(isPunctuatedNumber)).flat();
  // `1.234.567` proves little: it could as well be an address or a version.
  const shown = new Set(
    numeric.map((text) => (/^[^,]*\.[^,]*\.[^,]*$/.test(text) ? undefined : separatorShown(meaningsOf(text)))),
  );
  if (shown.has('.')) return delimiter.text !== ',' || numeric.some((text) => text.includes(',')) ? '.' : undefined;
  // Where commas are the delimiter, `"1,2"` is likelier a list than a number.
  return shown.has(',') && delimiter.text !== ',' ? ',' : undefined;
}

/** A column's texts in plain spelling if all are numbers with one meaning. Otherwise none will pass for a number. */
function plainNumbers(
  texts: readonly string[],
  separator: '.' | ',' | undefined,
  { delimiter }: Dialect,
): readonly string[] {
  const plain = texts.map((text) => {
    const meanings = meaningsOf(text);
    if (meanings['.'] === undefined && meanings[','] === undefined) return text;
    if (!isPunctuatedNumber(text)) return separator === ',' ? undefined : text;
    if (separator) return meanings[separator];
    return delimiter.text === ';' && meanings['.'] !== meanings[','] ? undefined : text;
  });
  return plain.every((text) => text !== undefined) ? plain : ['text'];
}
