import { ByteWriter, compile, fieldAccess, js, messageCharset, orThrow, valueChecker } from '@rowcast/codec';
import { DefinitionError, quote, type FileWriter, type Row, type Serializer } from '@rowcast/core';
import { dialectOf, usualDelimiters, type Dialect } from '../dialect.js';
import { escapeFormula } from '../formulas.js';
import type { CsvContext, CsvOptions } from '../options.js';
import { matchHeader } from '../read/layout.js';
import { isBlankRow } from '../read/lines.js';
import { checkNesting, hasEmptyValue } from '../schema.js';
import { fieldWriter } from './field-writer.js';
import { protector } from './protect.js';

function lineDelimiterOf(options: CsvOptions): string {
  const written = options['line-delimiter'] ?? '';
  const text = written.replaceAll('\\r', '\r').replaceAll('\\n', '\n');
  if (/^\r?\n?$/.test(text)) return text;
  throw new DefinitionError({ reason: `'line-delimiter' must be \\n, \\r\\n, \\r or empty, not ${quote(written)}` });
}

/** Compiles a function that gives a row's record, followed by `ending`. */
function compileEncoder(context: CsvContext, dialect: Dialect, ending: string): (row: Row) => Buffer {
  const { schema, options } = context;
  checkNesting(schema);
  return compile({
    name: 'csv encoder',
    key: { schema, options, ending },
    state: { writer: new ByteWriter() },
    generate: () => {
      const steps = schema.fields.flatMap((field, index) => [
        js`writer.text(${fieldWriter(field, context, dialect)}(${fieldAccess(js`row`, field.name)}), ${field.name});`,
        js`writer.text(${index < schema.fields.length - 1 ? dialect.delimiter.text : ending});`,
      ]);
      return js`
        return function encode(row) {
          ${orThrow}(${valueChecker(schema)}(row));
          writer.begin();
          ${steps}
          return writer.finish();
        };`;
    },
  });
}

/** A record of NULLs that is not an empty row: one column in which `""` is NULL too is written that way. */
function nullRecord({ schema }: CsvContext, { delimiter, quote, nullLiteral }: Dialect): string | undefined {
  const marked = schema.fields.findIndex((field) => !hasEmptyValue(field.type));
  if (marked < 0 || !quote || nullLiteral) return undefined;
  return schema.fields.map((_, index) => (index === marked ? quote.text.repeat(2) : '')).join(delimiter.text);
}

export async function createSerializer(context: CsvContext): Promise<Serializer> {
  const dialect = dialectOf(context.options);
  const encode = compileEncoder(context, dialect, lineDelimiterOf(context.options));
  const charset = await messageCharset(context.options.charset);
  return {
    serialize(row) {
      const record = encode(row);
      // An empty message gives no row, but a blank line is one empty field.
      return charset.fromUtf8(record.length === 0 ? Buffer.from('\n') : record);
    },
  };
}

/** Whether a reader that looks for a header could find one in this row: all text, and with a column's name in it. */
function resemblesHeader(row: Row, { schema }: CsvContext): boolean {
  const values = schema.fields.map(({ name }) => (Object.hasOwn(row, name) ? (row[name] ?? '') : ''));
  if (schema.fields.some(({ type }, index) => type.kind !== 'STRING' && values[index] !== '')) return false;
  return matchHeader(values as string[], schema).missing.length < values.length;
}

export function createFileWriter(context: CsvContext): FileWriter {
  const { schema, options, logger } = context;
  const dialect = dialectOf(options);
  const ending = lineDelimiterOf(options) || '\n';
  const encode = compileEncoder(context, dialect, ending);
  const nulls = nullRecord(context, dialect);
  let warned = false;
  let mayPassForHeader = options.header === 'auto';
  return {
    header() {
      if (options.header !== 'true') return new Uint8Array();
      const names = schema.fields.map(({ name }) => (options['escape-formulas'] ? escapeFormula(name) : name));
      return Buffer.from(names.map(protector(dialect, usualDelimiters)).join(dialect.delimiter.text) + ending);
    },
    serialize(row) {
      const record = encode(row);
      if (mayPassForHeader && resemblesHeader(row, context)) {
        logger.warn(`The first CSV row holds a column's name, and would be read as a header unless 'header' is false.`);
      }
      mayPassForHeader = false;
      if (!isBlankRow(record, 0, record.length, dialect) || options['keep-empty-rows']) return record;
      if (nulls !== undefined) return Buffer.from(nulls + ending);
      if (!warned) {
        logger.warn(
          `A CSV row without values is skipped on reading, unless 'keep-empty-rows' or 'null-literal' is set.`,
        );
      }
      warned = true;
      return record;
    },
    frame: (records) => Buffer.concat(records),
  };
}
