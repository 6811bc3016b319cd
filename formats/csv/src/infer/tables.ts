// Takes a sample apart into tables. Their rows are scanned anew for each use, as holding them would take many times
// the memory of the sample.
import { charsetFailure, messageCharset } from '@rowcast/codec';
import { DataError, limitError, type Sample } from '@rowcast/core';
import { possibleDialects, type Dialect } from '../dialect.js';
import { shapeOf } from '../files/cell-shape.js';
import { isSameRow, judgeHeader } from '../files/header-verdict.js';
import {
  dialectBelow,
  dialectForOneNumber,
  firstRecords,
  headerSetting,
  readOpening,
  textRecords,
  type TextRecord,
} from '../files/opening.js';
import type { CsvFactoryContext, CsvOptions } from '../options.js';
import { givenFieldNames } from '../read/layout.js';
import { asBuffer, countLineEnds, finishedLength } from '../read/lines.js';
import { Scanner } from '../read/scanner.js';
import { singleQuoteFix, withSingleQuotes } from '../read/single-quotes.js';
import { findSplit } from './delimiter.js';
import { hasWidth, HeadFinder } from './head.js';

/** One file's records, or all the messages'. */
export interface Table {
  readonly dialect: Dialect;
  /** From the header, or else from `field-names`. */
  readonly names: readonly string[] | undefined;
  readonly hasHeader: boolean;
  readonly width: number;
  /** What was decided although it could be otherwise, each with the option that changes it. */
  readonly doubts: readonly string[];
  rows(): Iterable<readonly string[]>;
}

interface Input {
  readonly bytes: Buffer;
  readonly start: number;
  readonly complete: boolean;
  readonly dialects: readonly Dialect[];
}

/** The delimiter, the width and the header are taken from this many records. */
const examinedRecords = 200;

export async function tablesOf(sample: Sample, context: CsvFactoryContext): Promise<Table[]> {
  const { options } = context;
  if (sample.kind === 'messages') {
    const charset = await messageCharset(options.charset);
    const lineEnd = Buffer.from('\n');
    const bytes = Buffer.concat(sample.messages.flatMap((message) => [charset.toUtf8(message), lineEnd]));
    return [readTable({ bytes, start: 0, complete: true, dialects: possibleDialects(options) }, 'false', context)];
  }
  const inputs = sample.files.map(({ bytes: all, complete }) => {
    const bytes = asBuffer(complete ? all : all.subarray(0, finishedLength(all)));
    return { bytes, complete, ...readOpening(bytes, options) };
  });
  const tables = inputs.map((input) => readTable(input, headerSetting(options), context));
  const first = tables.find((table) => table.width > 0);
  if (!first || first.hasHeader || !tables.some((table) => table.hasHeader)) return tables;
  // One setting serves all the files, so the others' first lines will be rows too.
  const doubt = `The first CSV file has no header, so none is looked for in the others. If they have one, read them on their own, or set 'header' to true.`;
  return inputs.map((input) => ({ ...readTable(input, 'false', context), doubts: [doubt] }));
}

function readTable(input: Input, setting: CsvOptions['header'], context: CsvFactoryContext): Table {
  const { bytes, start, complete } = input;
  const { options, limits } = context;
  const recordsOf = (dialect: Dialect, maxFields: number): Iterable<TextRecord> =>
    textRecords(new Scanner(dialect, maxFields), bytes, start, complete);
  const examine = (dialect: Dialect): TextRecord[] =>
    firstRecords(recordsOf(dialect, limits.schemaSize + 1), examinedRecords);
  const rowsOf = (dialect: Dialect): (readonly string[])[] => examine(dialect).map(({ texts }) => texts);

  const oneNumber = dialectForOneNumber(options);
  const isOneNumber = oneNumber && input.dialects.length > 1 && isColumnOfNumbers(rowsOf(oneNumber));
  const { dialect, width } = findSplit(isOneNumber ? [oneNumber] : input.dialects, rowsOf);
  if (width > limits.schemaSize) throw limitError('schemaSize', limits);
  const examined = examine(dialect);
  const { header, doubt } = new HeadFinder(bytes, examined, width).find(setting);
  const spaced = header ? dialectBelow(header, dialect) : dialect;
  if (spaced !== dialect) return readTable({ ...input, dialects: [spaced] }, setting, context);

  const given = header?.texts ?? givenFieldNames(context);
  const named = given?.length ?? width;
  const padsRows = !options['fail-on-missing-columns'] || options['ignore-parse-errors'];
  const isRead = ({ length }: readonly string[]): boolean =>
    length < named ? padsRows : options['ignore-trailing-unmappable'];
  // A header that comes again is skipped on reading, as long as the types keep it from being a row.
  const skipsRepeats = header && isClearHeader(header, examined);

  function* rows(): Generator<readonly string[]> {
    for (const { record, texts, isUtf8 } of recordsOf(dialect, Math.max(width, named) * 2 + 16)) {
      if (!isUtf8) {
        const { reason, fix } = charsetFailure();
        throw new DataError({ reason, fix, place: { line: countLineEnds(bytes, 0, record.start) + 1 } });
      }
      if (header && (record.start <= header.record.start || (skipsRepeats && isSameRow(texts, header.texts)))) continue;
      if (hasWidth(texts, width) || hasWidth(texts, named) || isRead(texts)) yield texts;
    }
  }

  const singleQuoted = withSingleQuotes(dialect, options);
  const hasSingleQuotes = singleQuoted && bytes.includes("'") && areQuoted(examine(singleQuoted), examined);
  return {
    dialect,
    names: header ? withoutSpareNames(header.texts, rows()) : given,
    hasHeader: header !== undefined,
    width,
    doubts: [doubt ?? [], hasSingleQuotes ? `The CSV is read with its quotes as text. ${singleQuoteFix}` : []].flat(),
    rows,
  };
}

/** Whether each line below the first is one number. */
function isColumnOfNumbers(rows: readonly (readonly string[])[]): boolean {
  const isNumber = (text: string): boolean => ['number', 'missing'].includes(shapeOf(text));
  return rows.every(
    (texts, index) => texts.length === 1 && (isNumber(texts[0]) || (index === 0 && !texts[0].includes(','))),
  );
}

function isClearHeader(header: TextRecord, examined: readonly TextRecord[]): boolean {
  const below = examined.slice(examined.indexOf(header) + 1).map(({ texts }) => texts);
  const { isHeader, isCertain } = judgeHeader(header.texts, below);
  return isHeader && isCertain;
}

/** Whether the first or most of the records have a field in quotes, and none is lost by reading them so. */
function areQuoted(records: readonly TextRecord[], otherwise: readonly TextRecord[]): boolean {
  const quoted = records.filter(({ record }) => record.fields.some((field) => field.quoted));
  const isCommon = quoted.length > 0 && (quoted[0] === records[0] || quoted.length * 2 >= records.length);
  return isCommon && records.length >= otherwise.length / 2;
}

/** A delimiter at the end of every line makes a last field with neither a name nor values. */
function withoutSpareNames(names: readonly string[], rows: Iterable<readonly string[]>): readonly string[] {
  let used = names.findLastIndex((name) => name.trim() !== '') + 1;
  for (const texts of used < names.length ? rows : []) {
    used = Math.max(used, texts.findLastIndex((text, index) => index < names.length && text !== '') + 1);
  }
  return names.slice(0, used);
}
