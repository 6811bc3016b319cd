import {
  countOf,
  epochDayOf,
  fractionOf,
  js,
  orThrow,
  unitDigits,
  valueChecker,
  type Code,
  type EpochUnit,
} from '@rowcast/codec';
import { DataError, limitError, quote, type DataType, type Limits, type TimeType } from '@rowcast/core';
import type { EnumType, Logical, ScalarType } from '../schema/avro-type.js';
import { fitsIsoText } from '../schema/logical.js';
import { decimalDigits } from '../schema/sql-type.js';
import { bigDecimalWriter, decimalWriter } from './decimal.js';
import { durationWriter } from './duration.js';

const uuidPattern = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** A statement that writes `value`, a checked value of `column` other than null. Undefined if the types do not fit. */
export function scalarWrite(type: ScalarType, column: DataType, value: Code, limits: Limits): Code | undefined {
  const { logical } = type;
  const isCount = type.type === 'int' || type.type === 'long';
  if (logical?.kind === 'iso-text' && fitsIsoText(logical, column)) {
    // Debezium ends even a date in Z.
    return column.kind === 'TIMESTAMP_LTZ' ? js`output.string(${value});` : js`output.string(${value} + 'Z');`;
  }
  if (logical?.kind === 'big-decimal' && isDecimalText(column))
    return js`${bigDecimalWriter(limits)}(output, ${value});`;
  switch (column.kind) {
    case 'ROW':
      return logical?.kind === 'duration' ? js`${durationWriter(column)}(output, ${value});` : undefined;
    case 'BOOLEAN':
      return type.type === 'boolean' ? js`output.boolean(${value});` : undefined;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
      return isCount ? js`output.int(${value});` : type.type === 'double' ? js`output.double(${value});` : undefined;
    case 'BIGINT':
      if (type.type === 'int')
        return js`output.int(${orThrow}(${valueChecker({ kind: 'INT', nullable: false })}(${value})));`;
      return isCount ? js`output.long(${value});` : undefined;
    case 'FLOAT':
    case 'DOUBLE':
      if (type.type === 'double') return js`output.double(${value});`;
      return type.type === 'float' && column.kind === 'FLOAT' ? js`output.float(${value});` : undefined;
    case 'DECIMAL': {
      if (logical?.kind !== 'decimal') return undefined;
      if (decimalDigits(logical).precision > limits.numberDigits) throw limitError('numberDigits', limits);
      const size = type.type === 'fixed' ? type.size : undefined;
      return js`${decimalWriter(column.scale, { ...logical, size })}(output, ${value});`;
    }
    case 'STRING':
      return stringWrite(type, value, limits);
    case 'BYTES':
      if (type.type === 'fixed') return js`output.fixed(${value}, ${type.size});`;
      return type.type === 'bytes' ? js`output.sized(${value});` : undefined;
    case 'DATE':
      return isCount && (logical?.kind ?? 'date') === 'date' ? js`output.int(${epochDayOf}(${value}));` : undefined;
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ': {
      const unit = isCount ? unitFor(column, type.type, logical) : undefined;
      return unit && js`output.long(${counter(column, unit)}(${value}));`;
    }
    default:
      return undefined;
  }
}

/** Whether the column can give a decimal of any scale. */
export function isDecimalText({ kind }: DataType): boolean {
  return kind === 'DECIMAL' || kind === 'STRING';
}

function stringWrite(type: ScalarType, value: Code, limits: Limits): Code | undefined {
  const { logical } = type;
  if (type.type === 'enum') return js`output.int(${symbolFinder(type)}(${value}));`;
  if (logical?.kind === 'uuid') {
    const uuid = js`${checkUuid}(${value})`;
    return type.type === 'fixed' ? js`output.raw(${uuidBytes}(${uuid}));` : js`output.string(${uuid});`;
  }
  if (logical?.kind === 'decimal') {
    // A decimal with more digits than DECIMAL has is read as text, and so can be written from it.
    const column = { kind: 'DECIMAL', nullable: false, ...decimalDigits(logical) } as const;
    return scalarWrite(type, column, js`${orThrow}(${valueChecker(column, { limits })}(${value}))`, limits);
  }
  return type.type === 'string' || type.type === 'bytes' ? js`output.string(${value});` : undefined;
}

/** A bare number counts milliseconds, as in Flink, if those hold the column's digits. */
function unitFor(column: TimeType, type: 'int' | 'long', logical: Logical | undefined): EpochUnit | undefined {
  if (!logical) return column.precision <= 3 && (type === 'long' || column.kind === 'TIME') ? 'ms' : undefined;
  return 'unit' in logical && (logical.kind === 'time') === (column.kind === 'TIME') ? logical.unit : undefined;
}

function counter({ precision }: TimeType, unit: EpochUnit): (value: string) => number | bigint {
  const nanosPerUnit = 10 ** (9 - unitDigits[unit]);
  const mayLoseDigits = precision > unitDigits[unit];
  return function toCount(value) {
    if (mayLoseDigits && fractionOf(value, 'ns') % nanosPerUnit !== 0) {
      throw new DataError({
        reason: `${quote(value)} has more than the ${unitDigits[unit]} digits of a second that the Avro schema keeps`,
        fix: `Use a finer unit in the schema, or declare the column with precision ${unitDigits[unit]} to cut them.`,
      });
    }
    const count = countOf(value, unit);
    if (typeof count === 'number' || BigInt.asIntN(64, count) === count) return count;
    throw new DataError({
      reason: `${quote(value)} is outside the years 1677 to 2262, which a long of nanoseconds spans`,
      fix: 'Write it in microseconds, with precision 6.',
    });
  };
}

function symbolFinder({ name, symbols }: EnumType): (symbol: string) => number {
  const indexes = new Map(symbols.map((symbol, index) => [symbol, index]));
  return function indexOfSymbol(symbol) {
    const index = indexes.get(symbol);
    if (index === undefined) throw new DataError({ reason: `the enum ${quote(name)} has no symbol ${quote(symbol)}` });
    return index;
  };
}

function checkUuid(text: string): string {
  if (!uuidPattern.test(text)) throw new DataError({ reason: `${quote(text)} is not a UUID` });
  return text;
}

function uuidBytes(uuid: string): Uint8Array {
  return Buffer.from(uuid.replaceAll('-', ''), 'hex');
}
