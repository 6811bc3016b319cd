import {
  dateFromEpochDay,
  integerRanges,
  js,
  orThrow,
  reference,
  textReader,
  timeFromCount,
  timestampFromEpoch,
  type Code,
} from '@rowcast/codec';
import { DataError, quote, type DataType, type Limits } from '@rowcast/core';
import type { EnumType, Logical, ScalarType } from '../schema/avro-type.js';
import { clockLogical, dateLogical, decimalLogical } from '../schema/logical.js';
import { decimalReader } from './decimal.js';

/** An expression that reads a scalar as a value of `column`. Undefined if the two do not fit. */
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
      return writer.type === 'float' ? js`input.float()` : js`input.double()`;
    case 'boolean':
      return column.kind === 'BOOLEAN' ? js`input.boolean()` : undefined;
    default:
      return sequenceCode(writer, logical, column, limits);
  }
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
  const count = type === 'int' ? js`input.int()` : js`input.long()`;
  switch (column.kind) {
    case 'TINYINT':
    case 'SMALLINT':
      return type === 'int' ? js`${narrowing(column, integerRanges[column.kind])}(${count})` : undefined;
    case 'INT':
      return type === 'int' ? count : undefined;
    case 'BIGINT':
      return type === 'int' ? js`BigInt(${count})` : js`input.bigint()`;
    case 'DOUBLE':
      return js`Number(${count})`;
    case 'FLOAT':
      // Through text, as going through a double would round a large long twice.
      return type === 'int' ? js`Math.fround(${count})` : js`${textReader(column)}(String(${count}))`;
    default: {
      const convert = logical && clockReader(logical, column);
      return convert && js`${convert}(${count})`;
    }
  }
}

function narrowing(column: DataType, [min, max]: readonly [number, number]): (value: number) => unknown {
  const read = textReader(column);
  return function narrow(value) {
    return value >= min && value <= max ? value : orThrow(read(String(value)));
  };
}

function clockReader(logical: Logical, column: DataType): ((count: number | bigint) => string) | undefined {
  const outOfRange = (count: number | bigint): never => {
    const range = logical.kind === 'time' ? 'a day' : 'the years 0000 to 9999';
    const fix = 'To read the number itself, declare the column as BIGINT.';
    throw new DataError({ reason: `the ${logical.name} ${count} is not within ${range}`, fix });
  };
  if (logical.kind === 'date' && column.kind === 'DATE') {
    return function toDate(count) {
      return dateFromEpochDay(Number(count)) ?? outOfRange(count);
    };
  }
  if (logical.kind === 'time' && column.kind === 'TIME') {
    return function toTime(count) {
      return timeFromCount(Number(count), logical.unit, column.precision) ?? outOfRange(count);
    };
  }
  if (logical.kind !== 'timestamp' && logical.kind !== 'local-timestamp') return undefined;
  if (column.kind !== 'TIMESTAMP' && column.kind !== 'TIMESTAMP_LTZ') return undefined;
  const { unit } = logical;
  const { precision } = column;
  const zoned = column.kind === 'TIMESTAMP_LTZ';
  return function toTimestamp(count) {
    return timestampFromEpoch(count, unit, precision, zoned) ?? outOfRange(count);
  };
}

/** For a string, bytes or a fixed. */
function sequenceCode(
  writer: ScalarType,
  logical: Logical | undefined,
  column: DataType,
  limits: Limits,
): Code | undefined {
  const size = writer.type === 'fixed' ? js`${writer.size}` : js`input.length()`;
  if (column.kind === 'BYTES') return js`input.copy(${size})`;
  if (logical?.kind === 'decimal') {
    const fits = writer.type !== 'string' && ['DECIMAL', 'DOUBLE', 'STRING'].includes(column.kind);
    return fits ? js`${decimalReader(logical.scale, column, limits)}(input, ${size})` : undefined;
  }
  if (column.kind !== 'STRING') return undefined;
  if (writer.type !== 'fixed') return js`input.string()`;
  return logical?.kind === 'uuid' ? js`${uuidText}(input.copy(${size}))` : undefined;
}

function uuidText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function enumCode(writer: EnumType, reader: ScalarType | undefined): Code {
  const index = js`input.symbol(${writer.symbols.length})`;
  if (reader?.type !== 'enum') return js`${reference(writer.symbols, 'symbols')}[${index}]`;
  const known = new Set(reader.symbols);
  const symbols = writer.symbols.map((symbol) => (known.has(symbol) ? symbol : reader.default));
  return js`${function resolveSymbol(index: number): string {
    const symbol = symbols[index];
    if (symbol !== undefined) return symbol;
    throw new DataError({
      reason: `the enum ${quote(reader.name)} has no symbol ${quote(writer.symbols[index])}`,
      fix: 'Add the symbol to the schema, or give the enum a default.',
    });
  }}(${index})`;
}
