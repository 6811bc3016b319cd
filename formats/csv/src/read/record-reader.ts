import { Failure, isFailure, nullFailure } from '@rowcast/codec';
import type { Issue } from '@rowcast/core';
import type { Dialect } from '../dialect.js';
import type { CsvContext } from '../options.js';
import { checkNesting, hasEmptyValue, isNumeric } from '../schema.js';
import { countFailure, noColumnsIssue } from './field-count.js';
import { fieldReader, type FieldReader } from './field-reader.js';
import type { Layout } from './layout.js';
import { isBlankRow } from './lines.js';
import { NumberStyle } from './number-style.js';
import type { OnFailure } from './scalar-reader.js';
import { Scanner, type FieldSpan, type ScannedRecord } from './scanner.js';
import { singleQuoteFix, withSingleQuotes } from './single-quotes.js';
import { ValueBudget } from './value-budget.js';

/** What a record holds: its values in the order of the columns and any issues, or why it gives no row. */
export type Reading =
  | { readonly values: unknown[]; readonly issues: readonly Issue[] }
  | { readonly values?: undefined; readonly failure: Failure; readonly column?: string };

type FieldText = string | null | Failure;

/** With `ignore-parse-errors`, an array of bad elements would otherwise report each of them. */
const maxIssues = 100;

/** Reads any record, however odd, and explains a bad one. The compiled decoder is a shortcut to the same rows. */
export class RecordReader {
  readonly scanner: Scanner;
  readonly numbers: NumberStyle;
  readonly budget: ValueBudget;
  /** Under `inferred-columns`, the fields that were left out for having no name, and no value in the sample. */
  readonly unnamedFields: readonly number[];
  private readonly fieldReaders: readonly FieldReader[];
  private readonly numericColumns: readonly boolean[];
  private readonly hasColumnWithoutEmpty: boolean;
  private singleQuoteReader: RecordReader | undefined;

  constructor(
    readonly context: CsvContext,
    readonly dialect: Dialect,
    readonly layout: Layout,
    private readonly source: 'file' | 'message',
    charsetName?: string,
  ) {
    const { schema, options } = context;
    checkNesting(schema);
    const spareFields = options['ignore-trailing-unmappable'] ? 1024 : 16;
    this.scanner = new Scanner(dialect, layout.columns.length * 2 + spareFields, charsetName);
    this.numbers = new NumberStyle(options, dialect.delimiter.text, source === 'file');
    this.budget = new ValueBudget(context);
    this.unnamedFields = options['inferred-columns'] ? [...layout.columns.keys()].slice(layout.required) : [];
    const rules = { context, numbers: this.numbers, budget: this.budget, scalarReaders: new Map() };
    this.fieldReaders = schema.fields.map((field) => fieldReader(field, rules));
    this.numericColumns = schema.fields.map((field) => isNumeric(field.type));
    this.hasColumnWithoutEmpty = schema.fields.some((field) => !hasEmptyValue(field.type));
  }

  /** Whether a record is a line without values. Tools that quote every field write one as `"","",""`. */
  isEmpty(bytes: Buffer, { start, end, fields, count }: ScannedRecord): boolean {
    if (isBlankRow(bytes, start, end, this.dialect)) return true;
    return (
      count > 1 && this.hasColumnWithoutEmpty && fields.every((field) => field.quoted && field.start === field.end)
    );
  }

  hasRightCount({ fields, count }: ScannedRecord): boolean {
    const { options } = this.context;
    const width = this.layout.columns.length;
    if (count <= width) return count >= this.layout.required;
    if (options['ignore-trailing-unmappable']) return true;
    return options['allow-trailing-comma'] && count === width + 1 && fields[width].start === fields[width].end;
  }

  /** Whether a record is a row of this table as it stands. */
  fits(bytes: Buffer, record: ScannedRecord): boolean {
    if (!this.hasRightCount(record)) return false;
    const reading = this.read(bytes, record);
    return reading.values !== undefined && reading.issues.length === 0;
  }

  read(bytes: Buffer, record: ScannedRecord): Reading {
    this.budget.startRow();
    if (record.fault) return { failure: record.fault };
    const { options } = this.context;
    const issues: Issue[] = [];
    if (!this.hasRightCount(record)) {
      const failure = countFailure(this, bytes, record);
      const mayPad = options['ignore-parse-errors'] || !options['fail-on-missing-columns'];
      if (!mayPad || record.count > this.layout.required) return { failure };
      const outcome = options['fail-on-missing-columns'] ? 'partial' : 'repaired';
      issues.push(noColumnsIssue(this, record) ?? { outcome, code: 'missing-fields', reason: failure.reason });
    }

    let rejection: Reading | undefined;
    const onFailure: OnFailure = (failure, column, type) => {
      const mayBeNull = options['ignore-parse-errors'] && type.nullable && failure !== this.budget.failure;
      if (!mayBeNull) rejection ??= { failure, column };
      else if (issues.length < maxIssues) {
        issues.push({ outcome: 'partial', code: 'bad-value', reason: failure.reason, column, fix: failure.fix });
      }
    };
    const values = new Array<unknown>(this.fieldReaders.length);
    this.layout.columns.forEach((column, index) => {
      if (column < 0) return;
      const field = record.fields.at(index);
      values[column] = this.readField(field ? this.fieldText(bytes, field) : null, !!field?.quoted, column, onFailure);
    });
    return rejection ?? { values, issues };
  }

  /** As `read`, but where other quotes would make the record a row, that is given as the fix. */
  readAndExplain(bytes: Buffer, record: ScannedRecord): Reading {
    const reading = this.read(bytes, record);
    if (reading.values && reading.issues.length === 0) return reading;
    if (!this.fitsInSingleQuotes(bytes, record)) return reading;
    if (reading.values)
      return { ...reading, issues: reading.issues.map((issue) => ({ ...issue, fix: singleQuoteFix })) };
    return {
      ...reading,
      failure: new Failure(reading.failure.code, undefined, reading.failure.reason, singleQuoteFix),
    };
  }

  private fitsInSingleQuotes(bytes: Buffer, { start, end }: ScannedRecord): boolean {
    const dialect = bytes.subarray(start, end).includes("'") && withSingleQuotes(this.dialect, this.context.options);
    if (!dialect) return false;
    const other = (this.singleQuoteReader ??= new RecordReader(this.context, dialect, this.layout, this.source));
    const record = other.scanner.scan(bytes, start, end, true) as ScannedRecord;
    return record.end === end && record.fields.some((field) => field.quoted) && other.fits(bytes, record);
  }

  /** Reads an empty row that is kept. If it has the wrong number of fields, all are NULL. */
  readEmpty(bytes: Buffer, record: ScannedRecord): Reading {
    if (this.hasRightCount(record)) return this.read(bytes, record);
    this.budget.startRow();
    const { fields } = this.context.schema;
    const required = fields.find((field) => !field.type.nullable);
    return required ? { failure: nullFailure, column: required.name } : { values: fields.map(() => null), issues: [] };
  }

  /** Null for the null literal. */
  fieldText(bytes: Buffer, field: FieldSpan): FieldText {
    return this.scanner.isNullLiteral(bytes, field) ? null : this.scanner.text(bytes, field);
  }

  readField(text: FieldText, quoted: boolean, column: number, onFailure: OnFailure): unknown {
    if (!isFailure(text)) return this.fieldReaders[column](text, quoted, onFailure);
    const { name, type } = this.context.schema.fields[column];
    onFailure(text, name, type);
    return null;
  }

  /** Whether a field has text that the number style should hear of. */
  isNumber(text: FieldText, column: number): text is string {
    return this.numericColumns[column] && typeof text === 'string';
  }

  /** The texts in a record's numeric columns. None if its fields may be out of place. */
  numbersIn(bytes: Buffer, record: ScannedRecord): string[] {
    if (!this.hasRightCount(record)) return [];
    return record.fields.flatMap((field, index) => {
      const column = this.layout.columns[index];
      const text = this.numericColumns[column] ? this.fieldText(bytes, field) : null;
      return typeof text === 'string' ? text : [];
    });
  }
}
