import { ScalarInference } from '@rowcast/codec';
import { DataError, quote, rowType, type InferredSchema, type RowType, type Sample } from '@rowcast/core';
import type { CsvFactoryContext } from '../options.js';
import { distinctNames, matchHeader } from '../read/layout.js';
import { meaningsOf, separatorShown } from '../read/number-style.js';
import { tablesOf, type Table } from './tables.js';

export async function inferSchema(sample: Sample, context: CsvFactoryContext): Promise<InferredSchema> {
  const tables = (await tablesOf(sample, context)).filter((table) => table.width > 0);
  if (tables.length === 0) throw new DataError({ reason: 'the sample holds no CSV record to infer columns from' });
  const [{ names: header, width }] = tables;
  const names = sharedNames(distinctNames(header ?? new Array<string>(width).fill('')), tables, context);
  const inference = new ScalarInference(context);
  const inferred = names.map(() => inference.column());
  // Files with different delimiters spell their numbers differently too, and each must be examined when it is read.
  const delimiters = [...new Set(tables.map((table) => table.dialect.delimiter.text))];
  const separators = delimiters.map((delimiter) => {
    const columns = gatherColumns(
      tables.filter((table) => table.dialect.delimiter.text === delimiter),
      names,
      context,
    );
    const declared = context.options['decimal-separator'];
    const separator = declared ?? findSeparator(columns, delimiter);
    columns.forEach((texts, index) => {
      const staysText = areAddresses(texts) || (!declared && separator === '.' && hasDoubtfulCommas(texts, delimiter));
      for (const text of staysText ? ['text'] : plainNumbers(texts, separator, delimiter))
        inferred[index].addText(text);
    });
    return separator;
  });
  const [delimiter, separator] = delimiters.length === 1 ? [delimiters[0], separators[0]] : [];
  return {
    schema: rowType(names.map((name, index) => ({ name, type: inferred[index].type() }))),
    options: {
      ...(delimiter && delimiter !== ',' && { 'field-delimiter': delimiter.replace('\t', '\\t') }),
      ...(sample.kind === 'files' && { header: String(header !== undefined) }),
      ...(separator && { 'decimal-separator': separator }),
      ...inference.options(),
    },
  };
}

const textColumns = (names: readonly string[]): RowType =>
  rowType(names.map((name) => ({ name, type: { kind: 'STRING', nullable: true } })));

/** A table can have only the columns that every header has, so any other is named in a warning. */
function sharedNames(first: readonly string[], tables: readonly Table[], { logger }: CsvFactoryContext): string[] {
  const headers = tables.flatMap(({ names }) => (names ? [names] : []));
  if (!tables[0].names) return [...first];
  const lacking = new Set(headers.flatMap((header) => matchHeader(header, textColumns(first)).missing));
  const shared = first.filter((name) => !lacking.has(name));
  if (shared.length === 0) {
    throw new DataError({ reason: "the files' headers have no column in common", fix: 'Read each file on its own.' });
  }
  const others = headers.flatMap((header) => {
    const { columns } = matchHeader(header, textColumns(shared)).layout;
    return header.filter((name, field) => columns[field] < 0 && name.trim() !== '');
  });
  const listed = [...new Set(others)].map((name) => quote(name)).join(', ');
  if (listed) logger.warn(`Not every file has ${listed}, so the table leaves that out. Read such files on their own.`);
  return shared;
}

/** Each column's values from all the files, whose headers may be in other orders. */
function gatherColumns(tables: readonly Table[], names: readonly string[], { options }: CsvFactoryContext): string[][] {
  const schema = textColumns(names);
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

/** Plain spaces between digits are as likely to be in a telephone number, unless a fraction follows. */
function isPunctuatedNumber(text: string): boolean {
  return /^\s*-?(?:[\d.,\u00a0\u202f']{1,80}(?:[eE][+-]\d+)?|[\d ]{1,80}[.,]\d+)\s*$/.test(text);
}

/** The decimal separator, if the numeric columns need one to be named and agree on it. */
function findSeparator(columns: readonly (readonly string[])[], delimiter: string): '.' | ',' | undefined {
  const numeric = columns.filter((texts) => texts.every(isPunctuatedNumber)).flat();
  // `1.234.567` proves little: it could as well be an address or a version.
  const shown = new Set(
    numeric.map((text) => (/^[^,]*\.[^,]*\.[^,]*$/.test(text) ? undefined : separatorShown(meaningsOf(text)))),
  );
  if (shown.has('.')) return delimiter !== ',' || numeric.some((text) => /\d[^\d.eE]\d/.test(text)) ? '.' : undefined;
  // Where commas are the delimiter, `"1,2"` is likelier a list than a number.
  return shown.has(',') && delimiter !== ',' ? ',' : undefined;
}

const ipAddress = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}$/;

function areAddresses(texts: readonly string[]): boolean {
  return texts.length > 0 && texts.every((text) => ipAddress.test(text.trim()));
}

/** Beside semicolons a comma is seldom a group mark, so another column's decimal point is no proof of one. */
function hasDoubtfulCommas(texts: readonly string[], delimiter: string): boolean {
  if (delimiter !== ';' || !texts.some((text) => text.includes(',') && isPunctuatedNumber(text))) return false;
  return !texts.some((text) => separatorShown(meaningsOf(text)) === '.');
}

/** A column's texts in plain spelling if all are numbers with one meaning. Otherwise none will pass for a number. */
function plainNumbers(
  texts: readonly string[],
  separator: '.' | ',' | undefined,
  delimiter: string,
): readonly string[] {
  const plain = texts.map((text) => {
    const meanings = meaningsOf(text);
    if (meanings['.'] === undefined && meanings[','] === undefined) return text;
    if (!isPunctuatedNumber(text)) return separator === ',' ? undefined : text;
    if (separator) return meanings[separator];
    return delimiter === ';' && meanings['.'] !== meanings[','] ? undefined : text;
  });
  return plain.every((text) => text !== undefined) ? plain : ['text'];
}
