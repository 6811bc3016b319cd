import {
  dateFromEpochDay,
  integerRanges,
  js,
  orThrow,
  reference,
  textReader,
  timeFromCount,
  epochFormatter,
  type Code,
} from '@rowcast/codec';
import { DataError, quote, type DataType, type Limits } from '@rowcast/core';
import type { EnumType, Logical, ScalarType } from '../schema/avro-type.js';
import { clockLogical, dateLogical, decimalLogical } from '../schema/logical.js';
import { readBigint, readBoolean, readInt, readLong, readSpan, readString, varintSpan } from './cursor-code.js';
import { anyScaleReader, bigDecimalReader, decimalReader, holdsDecimals } from './decimal.js';
import { durationCode } from './duration.js';
import { isoTextReader } from './iso-text.js';
import { copyAt, doubleBefore, floatBefore, symbolAt } from './primitives.js';

/** Statements that read a scalar as a value of `column`. Undefined if the two do not fit. */
export function scalarCode(
  writer: ScalarType,
  reader: ScalarType | undefined,
  column: DataType,
  limits: Limits,
): Code | undefined {
  if (writer.type === 'enum') return column.kind === 'STRING' ? enumCode(writer, reader) : undefined;
  const logical = writer.logical ?? reader?.logical ?? impliedLogical(column);
  switch (writer.type) {
    case 'int':
    case 'long':
      return integerCode(writer.type, logical, column);
    case 'float':
    case 'double':
      if (column.kind !== 'DOUBLE' && (column.kind !== 'FLOAT' || writer.type !== 'float')) return undefined;
      return writer.type === 'float'
        ? then(readSpan(4), js`${floatBefore}(bytes, at)`)
        : then(readSpan(8), js`${doubleBefore}(bytes, at)`);
    case 'boolean':
      return column.kind === 'BOOLEAN' ? readBoolean : undefined;
    default:
      return sequenceCode(writer, logical, column, limits);
  }
}

/** As `scalarCode`, for a record that `isDecimal`. */
export function decimalRecordCode(column: DataType, limits: Limits): Code | undefined {
  if (!holdsDecimals(column)) return undefined;
  // Reading a span leaves the scale in `value`.
  return then(js`${[readInt, readSpan()]}`, js`${anyScaleReader(column, limits)}(value, bytes, start, at)`);
}

/**
 * What Flink takes a bare number or bare bytes to mean, in a column of this type. It reads only milliseconds, so for a
 * finer column the unit would be a guess.
 */
function impliedLogical(column: DataType): Logical | undefined {
  switch (column.kind) {
    case 'DATE':
      return dateLogical;
    case 'DECIMAL':
      return decimalLogical(column.precision, column.scale);
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return column.precision > 3 ? undefined : clockLogical(column.kind === 'TIME' ? 'time' : 'timestamp', 3);
    default:
      return undefined;
  }
}

function integerCode(type: 'int' | 'long', logical: Logical | undefined, column: DataType): Code | undefined {
  const count = type === 'int' ? readInt : readLong;
  switch (column.kind) {
    case 'TINYINT':
    case 'SMALLINT':
      return type === 'int' ? then(count, js`${narrowing(column, integerRanges[column.kind])}(value)`) : undefined;
    case 'INT':
      return type === 'int' ? count : undefined;
    case 'BIGINT':
      return type === 'int' ? then(count, js`BigInt(value)`) : readBigint;
    case 'DOUBLE':
      return then(count, js`Number(value)`);
    case 'FLOAT':
      // Through text, as going through a double would round a large long twice.
      return then(count, type === 'int' ? js`Math.fround(value)` : js`${textReader(column)}(String(value))`);
    default: {
      const convert = logical && clockCode(logical, column);
      return convert && then(count, js`${convert} ?? ${outOfRange}(${reference(logical, 'logical')}, value)`);
    }
  }
}

function narrowing(column: DataType, [min, max]: readonly [number, number]): (value: number) => unknown {
  const read = textReader(column);
  return function narrow(value) {
    return value >= min && value <= max ? value : orThrow(read(String(value)));
  };
}

/** An expression that turns the count in `value` into text, or gives undefined if it is out of range. */
function clockCode(logical: Logical, column: DataType): Code | undefined {
  if (logical.kind === 'date' && column.kind === 'DATE') return js`${dateFromEpochDay}(Number(value))`;
  if (logical.kind === 'time' && column.kind === 'TIME') {
    return js`${timeFromCount}(Number(value), ${logical.unit}, ${column.precision})`;
  }
  if (logical.kind !== 'timestamp' && logical.kind !== 'local-timestamp') return undefined;
  if (column.kind !== 'TIMESTAMP' && column.kind !== 'TIMESTAMP_LTZ') return undefined;
  return js`${epochFormatter(logical.unit, column.precision, column.kind === 'TIMESTAMP_LTZ')}(value)`;
}

function outOfRange(logical: Logical, count: number | bigint): never {
  const range = logical.kind === 'time' ? 'a day' : 'the years 0000 to 9999';
  const fix = 'To read the number itself, declare the column as BIGINT.';
  throw new DataError({ reason: `the ${logical.name} ${count} is not within ${range}`, fix });
}

/** Runs `read`, and then puts `result` in `value`. */
function then(read: Code, result: Code): Code {
  return js`${read}
    value = ${result};`;
}

/** For a string, bytes or a fixed. */
function sequenceCode(
  writer: ScalarType,
  logical: Logical | undefined,
  column: DataType,
  limits: Limits,
): Code | undefined {
  const span = readSpan(writer.type === 'fixed' ? writer.size : undefined);
  if (column.kind === 'BYTES') return then(span, js`${copyAt}(bytes, start, at)`);
  if (logical?.kind === 'decimal' || logical?.kind === 'big-decimal') {
    if (writer.type === 'string' || !holdsDecimals(column)) return undefined;
    const read =
      logical.kind === 'decimal' ? decimalReader(logical.scale, column, limits) : bigDecimalReader(column, limits);
    return then(span, js`${read}(bytes, start, at)`);
  }
  if (logical?.kind === 'duration') return column.kind === 'ROW' ? then(span, durationCode(column)) : undefined;
  const readTime = logical?.kind === 'iso-text' && isoTextReader(logical, column);
  if (readTime) return then(readString, js`${readTime}(value)`);
  if (column.kind !== 'STRING') return undefined;
  if (writer.type !== 'fixed') return readString;
  return logical?.kind === 'uuid' ? then(span, js`${uuidAt}(bytes, start, at)`) : undefined;
}

function uuidAt(bytes: Uint8Array, start: number, end: number): string {
  return Buffer.from(bytes.subarray(start, end))
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function enumCode(writer: EnumType, reader: ScalarType | undefined): Code {
  const index = js`${symbolAt}(${writer.symbols.length}, ${varintSpan})`;
  if (reader?.type !== 'enum') return js`value = ${reference(writer.symbols, 'symbols')}[${index}];`;
  const known = new Set(reader.symbols);
  const symbols = writer.symbols.map((symbol) => (known.has(symbol) ? symbol : reader.default));
  return js`value = ${function resolveSymbol(index: number): string {
    const symbol = symbols[index];
    if (symbol !== undefined) return symbol;
    throw new DataError({
      reason: `the enum ${quote(reader.name)} has no symbol ${quote(writer.symbols[index])}`,
      fix: 'Add the symbol to the schema, or give the enum a default.',
    });
  }}(${index});`;
}
