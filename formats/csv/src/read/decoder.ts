import { compile, integerRanges, joinCode, js, newRow, variable, type Code } from '@rowcast/codec';
import type { Collector, DataType, Row, RowType } from '@rowcast/core';
import { Cursor } from './cursor.js';
import { isComment } from './lines.js';
import type { Reading, RecordReader } from './record-reader.js';

interface Compiled {
  /** Reads the record at the cursor, or gives up. */
  decode(): Row | undefined;
  build(values: readonly unknown[]): Row;
}

/** Turns records into rows: through code compiled from the schema where it can, and otherwise from a reading. */
export class Decoder {
  readonly cursor: Cursor;
  private readonly compiled: Compiled;
  private readonly hasShortcut: boolean;

  constructor(readonly reader: RecordReader) {
    const { schema, options } = reader.context;
    this.cursor = new Cursor(reader);
    this.hasShortcut = Cursor.serves(reader);
    this.compiled =
      reader.layout.columns.length > maxCompiledFields
        ? withoutCode(schema)
        : compile({
            name: 'csv decoder',
            key: {
              schema,
              columns: reader.layout.columns,
              unnamed: reader.unnamedFields,
              trailing: options['allow-trailing-comma'],
            },
            state: { cursor: this.cursor },
            generate: () => generate(reader),
          });
  }

  /** The row of a clean record in the bytes that the cursor has open. The cursor is then at the record's end. */
  tryRecord(bytes: Buffer, start: number, end: number): Row | undefined {
    if (!this.hasShortcut || isComment(bytes, start, end, this.reader.dialect)) return undefined;
    this.cursor.at = start;
    this.cursor.lineEnds = 0;
    this.reader.budget.startRow();
    return this.compiled.decode();
  }

  /** Hands over a reading's row and issues. Gives the error to fail the record with, if there is one. */
  deliver(reading: Reading, out: Collector): Error | undefined {
    if (reading.values) {
      for (const issue of reading.issues) out.report?.(issue);
      out.collect(this.compiled.build(reading.values));
      return undefined;
    }
    const { failure, column } = reading;
    if (!this.reader.context.options['ignore-parse-errors']) return failure.toError(column);
    out.report?.({ outcome: 'rejected', code: 'bad-record', reason: failure.reason, column, fix: failure.fix });
    return undefined;
  }
}

/** Generating code takes some kilobytes of memory for each field. */
const maxCompiledFields = 20_000;

function withoutCode({ fields }: RowType): Compiled {
  return {
    decode: () => undefined,
    build: (values) => Object.fromEntries(fields.map(({ name }, column) => [name, values[column]])) as Row,
  };
}

/** V8 does not optimize a very long function, so a wider record is read this many fields at a time. */
const fieldsPerFunction = 64;

function generate({ context: { schema, options }, layout, unnamedFields }: RecordReader): Code {
  const { fields } = schema;
  const isWide = layout.columns.length > fieldsPerFunction;
  const values = fields.map((field) => variable(field.name));
  const unnamed = new Set(unnamedFields);
  const steps = layout.columns.map((column, index) => {
    const next = index === 0 ? js`` : js`if (!cursor.next()) return;`;
    if (unnamed.has(index)) return js`${next} cursor.blank();`;
    if (column < 0) return js`${next} cursor.locate();`;
    const target = isWide ? js`row[${fields[column].name}]` : js`const ${values[column]}`;
    return js`${next} ${target} = ${readField(fields[column].type, column)};`;
  });
  const trailing = options['allow-trailing-comma'] ? js` || (cursor.next() && cursor.atRecordEnd())` : js``;
  const row = newRow(fields.map(({ name }, column) => [name, values[column]]));
  const decode = isWide
    ? decodeInGroups(steps, newRow(fields.map(({ name }) => [name, js`null`])))
    : js`function decode() {
        ${steps}
        return isAtEnd() ? ${row} : undefined;
      }`;
  return js`const isAtEnd = () => cursor.atRecordEnd()${trailing};
    ${decode}
    function build([${joinCode(values)}]) {
      return ${row};
    }
    return { decode, build };`;
}

function decodeInGroups(steps: readonly Code[], emptyRow: Code): Code {
  const names = Array.from({ length: Math.ceil(steps.length / fieldsPerFunction) }, () => variable('readFields'));
  const groups = names.map(
    (name, index) => js`function ${name}(row) {
      ${steps.slice(index * fieldsPerFunction, (index + 1) * fieldsPerFunction)}
      return true;
    }`,
  );
  return js`${groups}
    function decode() {
      const row = ${emptyRow};
      ${names.map((name) => js`if (!${name}(row)) return;`)}
      return isAtEnd() ? row : undefined;
    }`;
}

function readField(type: DataType, column: number): Code {
  switch (type.kind) {
    case 'STRING':
      return js`cursor.string(${column})`;
    case 'BOOLEAN':
      return js`cursor.boolean(${column})`;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
      return js`cursor.integer(${column}, ${integerRanges[type.kind][0]}, ${integerRanges[type.kind][1]})`;
    case 'BIGINT':
      return js`cursor.bigint(${column})`;
    case 'FLOAT':
    case 'DOUBLE':
      return js`cursor.double(${column}, ${type.kind === 'FLOAT'})`;
    case 'DECIMAL':
      return js`cursor.decimal(${column}, ${type.precision}, ${type.scale})`;
    case 'DATE':
      return js`cursor.date(${column})`;
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return js`cursor.timestamp(${column}, ${type.precision}, ${type.kind === 'TIMESTAMP_LTZ'})`;
    default:
      return js`cursor.other(${column})`;
  }
}
