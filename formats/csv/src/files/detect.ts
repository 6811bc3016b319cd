// Finds a file's delimiter and header from its first lines.
import { charsetFailure } from '@rowcast/codec';
import { DataError, quote, type ErrorDetails } from '@rowcast/core';
import type { Dialect } from '../dialect.js';
import { unescapeFormula } from '../formulas.js';
import type { CsvContext } from '../options.js';
import { headerProblem, layoutWithoutHeader, matchHeader, type HeaderMatch, type Layout } from '../read/layout.js';
import { afterLineEnd, countLineEnds } from '../read/lines.js';
import { RecordReader } from '../read/record-reader.js';
import { Scanner } from '../read/scanner.js';
import { singleQuoteFix, withSingleQuotes } from '../read/single-quotes.js';
import { elementTypes, hasEmptyValue, isNested, isNumeric } from '../schema.js';
import { belowData, namesInOtherDialect } from './missed-header.js';
import { notice } from './notice.js';
import {
  dialectBelow,
  dialectForOneNumber,
  firstOf,
  headerSetting,
  readOpening,
  textRecords,
  type TextRecord,
} from './opening.js';
import { byPositionFix, mayHeadYears, rowsToCompare, yearHeaderProblem } from './year-header.js';

export interface FileShape {
  readonly dialect: Dialect;
  readonly layout: Layout;
  /** Where the first record starts. */
  readonly start: number;
  /** The header's bytes. The records before it are titles. */
  readonly header?: { readonly start: number; readonly end: number };
  /** Whether one of the titles could be a row. */
  readonly skipsData?: boolean;
}

/** One of the first records, as one dialect splits it. */
interface Line extends TextRecord {
  readonly match: HeaderMatch;
  /** Whether it is a row of the table when read without a header. */
  readonly fits: boolean;
  /** Whether it fits with values that a title or a header would not have, such as a number in a numeric column. */
  readonly isData: boolean;
}

interface Candidate {
  readonly reader: RecordReader;
  readonly lines: readonly Line[];
  /** Whether the head ends inside quotes, before there are enough lines. */
  readonly isOpen: boolean;
}

const noHeaderFix = `If the file has no header, set 'header' to false.`;

/** How much of a file its head is. With `enough`, a decision waits only for an open quote to be closed. */
type Extent = 'some' | 'enough' | 'all';

/** A header is looked for in this many lines, not counting those without values. */
export const headLines = 64;

/**
 * Decides from `head`, which ends at a line end, or gives undefined while more lines could help. Throws a DataError
 * if the file does not suit the table, or has two meanings.
 */
export function detectShape(head: Buffer, extent: Extent, context: CsvContext): FileShape | undefined {
  const shape = findShape(head, extent, context);
  const { schema, options } = context;
  const isOneNumber = shape?.layout.columns.length === 1 && isNumeric(schema.fields[0].type);
  const isBare = isOneNumber && shape.dialect.delimiter.text === ',' && !/,$/m.test(head.toString('latin1'));
  const dialect = isBare && dialectForOneNumber(options);
  return dialect ? { ...shape, dialect } : shape;
}

function findShape(head: Buffer, extent: Extent, context: CsvContext): FileShape | undefined {
  const final = extent === 'all';
  const { options } = context;
  const { start, dialects } = readOpening(head, options);
  const layout = layoutWithoutHeader(context);
  const header = headerSetting(options);
  if (header === 'false' && dialects.length === 1 && (start < head.length || final)) {
    return { dialect: dialects[0], layout, start };
  }

  const candidates = dialects.map((dialect) =>
    examine(head, start, final, new RecordReader(context, dialect, layout, 'file')),
  );
  const failAt = (line: Line, details: ErrorDetails): never => {
    throw errorAt(head, line, details);
  };
  const byPosition = (candidate: Candidate): FileShape | undefined =>
    header !== 'auto' || checkFirstRow(candidate, head, extent)
      ? { dialect: candidate.reader.dialect, layout, start }
      : undefined;

  const found = header === 'false' ? undefined : findHeader(candidates, header === 'true');
  if (found) {
    const { reader, line, titles } = found;
    const above = titles.at(-1);
    const problem = headerProblem(line.match, 'the header');
    if (problem) failAt(line, problem);
    const adjoins = above && afterLineEnd(head, above.record.end) === line.record.start;
    if (header === 'auto' && adjoins && above.fits && above.filled === line.texts.length) {
      failAt(line, belowData);
    }
    return {
      dialect: dialectBelow(line, reader.dialect),
      layout: line.match.layout,
      start,
      header: line.record,
      skipsData: titles.some((title) => title.isData || (title.fits && title.filled === line.texts.length)),
    };
  }
  const inSingleQuotes = header === 'false' ? undefined : singleQuotedHeader(candidates);
  if (inSingleQuotes) {
    failAt(inSingleQuotes, { reason: 'this line names the columns, but with quotes around them', fix: singleQuoteFix });
  }

  const rivals = candidates.filter((candidate, index) => index === 0 || canRival(candidate.reader));
  const evident = header === 'true' ? [] : rivals.filter(({ lines }) => lines[0]?.isData);
  // Under another delimiter, the first record may still be inside its quotes.
  const isUnfinished = !final && rivals.some(({ lines, isOpen }) => isOpen && lines.length === 0);
  if (evident.length === 1 && !isUnfinished) return byPosition(evident[0]);
  if (extent === 'some' || (!final && candidates.some((candidate) => candidate.isOpen))) return undefined;

  const near = header === 'false' ? undefined : nearestHeader(candidates, header === 'true');
  if (near) {
    const { reason } = headerProblem(near.match, 'the header') as ErrorDetails;
    const fix = `Rename or remove the column, or check 'field-delimiter'. ${noHeaderFix}`;
    failAt(near, { reason, fix: near.isUtf8 ? fix : `It is not valid UTF-8. ${charsetFailure().fix}` });
  }
  const [best, second] = rivals.toSorted((a, b) => score(b) - score(a));
  const unsplit = header === 'false' ? undefined : unsplitHeader(best, head);
  if (unsplit) {
    const reason = `this line names columns, but ${quote(best.reader.dialect.delimiter.text)} does not split it into them`;
    failAt(unsplit, { reason, fix: `Set 'field-delimiter' or 'quote-character'. ${noHeaderFix}` });
  }
  if (second && fitEqually(best, second)) {
    const [one, other] = [best, second].map(({ reader }) => quote(reader.dialect.delimiter.text));
    failAt(best.lines[0], { reason: `the delimiter could be ${one} or ${other}`, fix: `Set 'field-delimiter'.` });
  }
  return byPosition(best);
}

function lineNumber(head: Buffer, { record }: Line): number {
  return countLineEnds(head, 0, record.start) + 1;
}

function errorAt(head: Buffer, line: Line, details: ErrorDetails): DataError {
  return new DataError({ ...details, place: { line: lineNumber(head, line) } });
}

/** Refuses or mentions a first row that could be a header with other names. False if more lines are needed to tell. */
function checkFirstRow({ reader, lines }: Candidate, head: Buffer, extent: Extent): boolean {
  const [first, ...below] = lines.filter(({ record }) => reader.hasRightCount(record));
  if (!first?.fits) return true;
  if (first.isData) {
    if (!mayHeadYears(first.texts)) return true;
    if (extent === 'some' && below.length < rowsToCompare) return false;
    const rows = below.map(({ texts }) => texts);
    const problem = yearHeaderProblem(first.texts, first.match, rows);
    if (problem === undefined) return true;
    if (problem !== 'doubt') throw errorAt(head, first, problem);
  }
  const decision = `Line ${lineNumber(head, first)} of the CSV does not name the columns, so it is read as a row, by position.`;
  notice(
    reader.context,
    first.isData ? 'warn' : 'info',
    'no-header',
    `${decision} If it is a header, ${byPositionFix}.`,
  );
  return true;
}

function examine(head: Buffer, start: number, final: boolean, reader: RecordReader): Candidate {
  const { schema, options, limits } = reader.context;
  const isTyped = schema.fields.map(({ type }) => !(isNested(type) ? elementTypes(type) : [type]).every(hasEmptyValue));
  const scanner = new Scanner(reader.dialect, limits.schemaSize);
  const lines = firstOf(textRecords(scanner, head, start, final), headLines).map((line) => {
    const { texts, filled } = line;
    const fits = reader.fits(head, line.record);
    const hasTypedValue = reader.layout.columns.some((column, index) => isTyped[column] && texts[index]?.trim());
    const match = matchHeader(options['escape-formulas'] ? texts.map(unescapeFormula) : texts, schema);
    return { ...line, match, fits, isData: fits && hasTypedValue && filled >= Math.min(2, texts.length) };
  });
  let end = start;
  if (lines.length < headLines) for (const record of scanner.records(head, start, head.length, final)) end = record.end;
  return { reader, lines, isOpen: lines.length < headLines && afterLineEnd(head, end) < head.length };
}

/** The first record that names every column, unless data comes before it. */
function findHeader(
  candidates: readonly Candidate[],
  certain: boolean,
): { reader: RecordReader; line: Line; titles: readonly Line[] } | undefined {
  const found = candidates.flatMap(({ reader, lines }) => {
    const index = lines.findIndex((line) => line.match.missing.length === 0 || (line.isData && !certain));
    return index < 0 || lines[index].match.missing.length > 0
      ? []
      : { reader, line: lines[index], titles: lines.slice(0, index) };
  });
  return found.toSorted((a, b) => a.line.record.start - b.line.record.start)[0];
}

/** A record before any data that names every column once its single quotes are taken off. */
function singleQuotedHeader(candidates: readonly Candidate[]): Line | undefined {
  const unquoted = (text: string): string => text.replace(/^\s*'(.*)'\s*$/, '$1');
  const [found] = candidates.flatMap(({ reader: { dialect, context }, lines }) => {
    if (!withSingleQuotes(dialect, context.options)) return [];
    const firstRow = lines.findIndex((line) => line.isData);
    return lines
      .slice(0, firstRow < 0 ? undefined : firstRow)
      .filter(({ texts }) => texts.some((text) => text.includes("'")))
      .filter(({ texts }) => matchHeader(texts.map(unquoted), context.schema).missing.length === 0);
  });
  return found;
}

/** The record before any data that names the most columns. Unless a header is `certain`, it must name one. */
function nearestHeader(candidates: readonly Candidate[], certain: boolean): Line | undefined {
  const possible = candidates.flatMap(({ reader, lines }) => {
    const firstRow = lines.findIndex((line) => line.isData || (line.fits && line.filled === line.texts.length));
    const columns = reader.context.schema.fields.length;
    // A header that is not UTF-8 may be the only reason why no name matches.
    const hasForeignName = reader.context.schema.fields.some(({ name }) => /\P{ASCII}/u.test(name));
    return lines
      .slice(0, firstRow < 0 ? undefined : firstRow + 1)
      .filter(
        (line) =>
          certain || (!line.isData && (line.match.missing.length < columns || (hasForeignName && !line.isUtf8))),
      );
  });
  return possible.toSorted((a, b) => a.match.missing.length - b.match.missing.length || b.filled - a.filled)[0];
}

/** A record up to the first row that names columns, though not as this dialect splits it. */
function unsplitHeader({ reader, lines }: Candidate, head: Buffer): Line | undefined {
  const firstRow = lines.findIndex(({ fits }) => fits);
  return lines
    .slice(0, firstRow < 0 ? undefined : firstRow + 1)
    .find(({ record }) => namesInOtherDialect(head.toString('utf8', record.start, record.end), reader.context.schema));
}

/** Without a header, another delimiter beats the default only if it has fields to separate, and no other job. */
function canRival({ dialect, layout, context: { schema, options } }: RecordReader): boolean {
  const separatesElements = options['array-element-delimiter'].includes(dialect.delimiter.text);
  return layout.columns.length > 1 && !(separatesElements && schema.fields.some(({ type }) => isNested(type)));
}

function fitEqually(one: Candidate, other: Candidate): boolean {
  const [first, second] = [one.lines.at(0), other.lines.at(0)];
  return !!first?.fits && !!second?.fits && first.isData === second.isData && score(one) === score(other);
}

/** A quoted field breaks a tie: another delimiter leaves its quotes loose in a bare one, which no writer does. */
function score({ reader, lines }: Candidate): number {
  const tieBreak = lines.some(({ record }) => record.fields.some((field) => field.quoted)) ? 0.5 : 0;
  return lines.reduce((sum, line) => sum + Number(line.fits) + Number(reader.hasRightCount(line.record)), tieBreak);
}
