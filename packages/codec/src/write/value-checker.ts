import { types } from 'node:util';
import { quote, type DataType, type DecimalType } from '@rowcast/core';
import { Failure, nullFailure } from '../failure.js';
import type { ConversionContext } from '../options.js';
import { integerRanges, type IntegerKind } from '../read/exact-numbers.js';
import { textReader } from '../read/text-reader.js';
import { timestampFromEpoch } from '../time/iso-text.js';

/** Gives a caller's value as a row holds it, null for null and undefined, or a Failure. It never throws. */
export type ValueChecker = (value: unknown) => unknown;

/**
 * Checks what a serializer is handed. Besides a row's own values it takes a Date or any readable text for dates and
 * timestamps, a safe integer for BIGINT, a number or bigint for DECIMAL, and a plain object for MAP and MULTISET.
 * What is inside an ARRAY, a ROW or a MAP is left for the caller to check as it writes it.
 */
export function valueChecker(type: DataType, context: ConversionContext = {}): ValueChecker {
  switch (type.kind) {
    case 'BOOLEAN':
      return (value) => (typeof value === 'boolean' ? value : refuse(value, type, 'a boolean'));
    case 'STRING':
      return (value) => (typeof value === 'string' ? value : refuse(value, type, 'a string'));
    case 'BYTES':
      return (value) => (types.isUint8Array(value) ? value : refuse(value, type, 'a Uint8Array'));
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return integerChecker(type, type.kind);
    case 'FLOAT':
    case 'DOUBLE':
      return floatingPointChecker(type);
    case 'DECIMAL':
      return decimalChecker(type);
    case 'DATE':
      return timeChecker(type, 0, context);
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return timeChecker(type, type.precision, context);
    case 'ARRAY':
      return (value) => (Array.isArray(value) ? value : refuse(value, type, 'an array'));
    case 'ROW':
      return (value) => (isRecord(value) ? value : refuse(value, type, 'an object'));
    case 'MAP':
    case 'MULTISET':
      return (value) => {
        if (types.isMap(value)) return value;
        return isRecord(value) ? new Map(Object.entries(value)) : refuse(value, type, 'a Map or an object');
      };
    case 'NULL':
      return (value) => refuse(value, type, 'null');
  }
}

/** An object whose properties are its content, unlike an array, a Map, a Date or a promise. */
function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]';
}

function refuse(value: unknown, type: DataType, wanted: string): Failure | null {
  if (value === null || value === undefined) return type.nullable ? null : nullFailure;
  return new Failure('invalid', undefined, `${describe(value)} cannot be written as ${type.kind}`, `Pass ${wanted}.`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (['number', 'bigint', 'boolean'].includes(typeof value)) return `the ${typeof value} ${String(value)}`;
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? 'an invalid Date' : `the Date ${value.toISOString()}`;
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

function integerChecker(type: DataType, kind: IntegerKind): ValueChecker {
  const read = textReader(type);
  if (kind === 'BIGINT') {
    return function checkBigint(value) {
      if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? value : read(String(value));
      return Number.isSafeInteger(value) ? BigInt(value as number) : refuse(value, type, 'a bigint or a safe integer');
    };
  }
  const [min, max] = integerRanges[kind];
  return function checkInteger(value) {
    if (typeof value === 'number' && (value | 0) === value && value >= min && value <= max) return value | 0;
    return typeof value === 'number' || typeof value === 'bigint'
      ? read(String(value))
      : refuse(value, type, 'a number');
  };
}

function floatingPointChecker(type: DataType): ValueChecker {
  if (type.kind === 'DOUBLE') return (value) => (typeof value === 'number' ? value : refuse(value, type, 'a number'));
  const read = textReader(type);
  return function checkFloat(value) {
    if (typeof value !== 'number') return refuse(value, type, 'a number');
    const float = Math.fround(value);
    return Number.isFinite(float) ? float : read(String(value));
  };
}

function fractionPattern(digits: number): string {
  return digits === 0 ? '' : `\\.\\d{${digits}}`;
}

function decimalChecker(type: DecimalType): ValueChecker {
  const read = textReader(type);
  const wholeDigits = type.precision - type.scale;
  const whole = wholeDigits === 0 ? '0' : `(?:0|-?[1-9]\\d{0,${wholeDigits - 1}})`;
  const canonical = new RegExp(`^${whole}${fractionPattern(type.scale)}$`);
  return function checkDecimal(value) {
    if (typeof value === 'string') return canonical.test(value) ? value : read(value);
    if (typeof value === 'number' || typeof value === 'bigint') return read(String(value));
    return refuse(value, type, 'a string of digits, a number or a bigint');
  };
}

/** Every day but 29 February, which is left to the full reader. */
const datePattern = String.raw`\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const clockPattern = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d`;

function timeChecker(type: DataType, precision: number, context: ConversionContext): ValueChecker {
  const { kind } = type;
  const read = textReader(type, context);
  const time = clockPattern + fractionPattern(precision);
  const timestamp = `${datePattern}T${time}${kind === 'TIMESTAMP_LTZ' ? 'Z' : ''}`;
  const canonical = new RegExp(`^${kind === 'DATE' ? datePattern : kind === 'TIME' ? time : timestamp}$`);
  const wanted = { DATE: 'ISO text, or a Date at midnight UTC', TIME: 'text such as 11:18:43' }[kind as string];

  function fromDate(millis: number): string | undefined {
    if (kind === 'TIME') return undefined;
    const text = timestampFromEpoch(millis, 'ms', precision, kind === 'TIMESTAMP_LTZ');
    // Which day any other instant falls on depends on a zone that the Date does not have.
    return kind !== 'DATE' ? text : millis % 86_400_000 === 0 ? text?.slice(0, 10) : undefined;
  }

  return function checkTime(value) {
    if (typeof value === 'string') return canonical.test(value) ? value : read(value);
    const converted = types.isDate(value) ? fromDate(value.getTime()) : undefined;
    return converted ?? refuse(value, type, wanted ?? 'ISO text, or a Date in the years 0000 to 9999');
  };
}
