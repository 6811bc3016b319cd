import { ScalarInference, type ScalarColumn } from '@rowcast/codec';
import { DataError, rowType, type InferredSchema, type RowType, type Sample } from '@rowcast/core';
import type { CsvFactoryContext } from '../options.js';
import { distinctNames, listNames, matchHeader } from '../read/layout.js';
import { findSeparator, NumberSigns, plainText } from './number-signs.js';
import { tablesOf, type Table } from './tables.js';

/** The files of a folder may each have a doubt of their own. */
const maxDoubts = 3;

export async function inferSchema(sample: Sample, context: CsvFactoryContext): Promise<InferredSchema> {
  const tables = (await tablesOf(sample, context)).filter((table) => table.width > 0);
  if (tables.length === 0) throw new DataError({ reason: 'the sample holds no CSV record to infer columns from' });
  const doubts = [...new Set(tables.flatMap((table) => table.doubts))];
  for (const doubt of doubts.slice(0, maxDoubts)) context.logger.warn(doubt);

  const [{ names: given, hasHeader, width }] = tables;
  const names = sharedNames(distinctNames(given ?? new Array<string>(width).fill('')), tables, context);
  const inference = new ScalarInference(context);
  const columns = names.map(() => inference.column());
  // Files with different delimiters spell their numbers differently too, and each must be examined when it is read.
  const delimiters = [...new Set(tables.map((table) => table.dialect.delimiter.text))];
  const separators = delimiters.map((delimiter) => {
    const alike = tables.filter((table) => table.dialect.delimiter.text === delimiter);
    return feedColumns(columns, names, alike, context);
  });
  const [delimiter, separator] = delimiters.length === 1 ? [delimiters[0], separators[0]] : [];
  return {
    schema: rowType(names.map((name, index) => ({ name, type: columns[index].type() }))),
    options: {
      ...(delimiter && delimiter !== ',' && { 'field-delimiter': delimiter.replace('\t', '\\t') }),
      ...(sample.kind === 'files' && { header: String(hasHeader) }),
      ...(separator && { 'decimal-separator': separator }),
      ...inference.options(),
    },
  };
}

/** Adds the values of tables that share a delimiter. Gives the decimal separator that they need, if any. */
function feedColumns(
  columns: readonly ScalarColumn[],
  names: readonly string[],
  tables: readonly Table[],
  context: CsvFactoryContext,
): string | undefined {
  const delimiter = tables[0].dialect.delimiter.text;
  const signs = names.map(() => new NumberSigns());
  forEachValue(tables, names, context, (text, column) => signs[column].add(text));
  const declared = context.options['decimal-separator'];
  const separator = declared ?? findSeparator(signs, delimiter);
  const staysText = signs.map(
    (column) => column.areAddresses || (!declared && separator === '.' && column.hasDoubtfulCommas(delimiter)),
  );
  forEachValue(tables, names, context, (text, column) => {
    columns[column].addText((staysText[column] ? undefined : plainText(text, separator, delimiter)) ?? 'text');
  });
  return separator;
}

/** Visits the values of all the files, whose headers may be in other orders. */
function forEachValue(
  tables: readonly Table[],
  names: readonly string[],
  { options }: CsvFactoryContext,
  visit: (text: string, column: number) => void,
): void {
  const schema = textColumns(names);
  for (const table of tables) {
    const targets = table.names ? matchHeader(table.names, schema).layout.columns : [...names.keys()];
    for (const texts of table.rows()) {
      texts.forEach((text, field) => {
        if (targets[field] >= 0 && text.trim() !== '' && text !== options['null-literal']) visit(text, targets[field]);
      });
    }
  }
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
    const fix = `Read each file on its own. If they have no headers, set 'header' to false.`;
    throw new DataError({ reason: "the files' headers have no column in common", fix });
  }
  const others = headers.flatMap((header) => {
    const { columns } = matchHeader(header, textColumns(shared)).layout;
    return header.filter((name, field) => columns[field] < 0 && name.trim() !== '');
  });
  const listed = listNames([...new Set(others)]);
  if (listed) logger.warn(`Not every file has ${listed}, so the table leaves that out. Read such files on their own.`);
  return shared;
}
