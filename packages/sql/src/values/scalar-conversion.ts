import { isFailure, textReader } from '@rowcast/codec';
import { DataError, type DataType, quote, type SizedType } from '@rowcast/core';
import { characterCount, textOf, utf8Bytes } from './text.js';
import {
  asDecimal,
  fractionDigits,
  hasDate,
  isExact,
  isInteger,
  isNumeric,
  isTemporal,
  isTimestamp,
  showType,
} from './types.js';

/** Converts a value that is not NULL, or throws a DataError. */
export type ScalarConversion = (value: never) => unknown;

export const unchanged = (value: unknown): unknown => value;

const truthValues: ReadonlyMap<string, boolean> = new Map([
  ...['true', 't', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', '0'].map((word) => [word, false] as const),
]);

function fromText(to: DataType): (text: string) => unknown {
  const read = textReader(to);
  return (text) => {
    const value = read(text);
    if (!isFailure(value)) return value;
    // The failure's own advice is about a format's options and columns, which do not apply here.
    const fix = value.code === 'fraction' ? 'Cast it to DECIMAL first.' : undefined;
    throw new DataError({ reason: value.reason, fix });
  };
}

function toFloat(value: number): number {
  const float = Math.fround(value);
  if (Number.isFinite(value) && !Number.isFinite(float))
    throw new DataError({ reason: `${value} does not fit in FLOAT` });
  return float;
}

function betweenNumbers(from: DataType, to: DataType): ScalarConversion {
  const isNumber = from.kind !== 'BIGINT' && from.kind !== 'DECIMAL';
  if (to.kind === 'DOUBLE') return isNumber ? unchanged : Number;
  if (to.kind === 'FLOAT' && isNumber) return from.kind === 'FLOAT' ? unchanged : toFloat;
  if (isExact(from) && isExact(to) && asDecimal(from).precision <= asDecimal(to).precision) {
    if (isInteger(from) && isInteger(to)) return to.kind === 'BIGINT' && isNumber ? BigInt : unchanged;
    if (from.kind === 'DECIMAL' && to.kind === 'DECIMAL' && from.scale === to.scale) return unchanged;
  }
  const read = fromText(to);
  return isInteger(to) ? (value: number) => read(wholePart(value)) : (value: number) => read(String(value));
}

/** Only a CAST makes an integer of a fraction, and as in Flink it asks for the whole part. */
function wholePart(value: number | bigint | string): string {
  if (typeof value !== 'number') return String(value).split('.')[0];
  // Above 2^53 a DOUBLE prints with its last digits as zeros, which is not the integer that it is.
  return String(Number.isFinite(value) ? BigInt(Math.trunc(value)) : value);
}

function betweenTimes(from: DataType, to: DataType): ScalarConversion | undefined {
  const digits = fractionDigits(to);
  if (from.kind === to.kind && fractionDigits(from) === digits) return unchanged;
  if (to.kind === 'DATE') return isTimestamp(from) ? (value: string) => value.slice(0, 10) : undefined;
  if (to.kind === 'TIME' ? from.kind === 'DATE' : from.kind === 'TIME') return undefined;
  const zone = to.kind === 'TIMESTAMP_LTZ' ? 'Z' : '';
  const clockStart = from.kind === 'TIME' ? 0 : 11;
  const fractionEnd = clockStart + 9 + Math.min(digits, fractionDigits(from));
  return (value: string) => {
    const date = to.kind === 'TIME' ? '' : `${value.slice(0, 10)}T`;
    const clock = value.slice(clockStart, clockStart + 8) || '00:00:00';
    const fraction = digits === 0 ? '' : `.${value.slice(clockStart + 9, fractionEnd).padEnd(digits, '0')}`;
    return date + clock + fraction + zone;
  };
}

/** Holds a value to the length that a CAST names: CHAR and BINARY are padded, and nothing is ever cut. */
function sized(convert: ScalarConversion, to: SizedType): ScalarConversion {
  const { length, fixed } = to;
  if (length === undefined) return convert;
  return (input) => {
    const value = convert(input) as string | Uint8Array;
    const isText = typeof value === 'string';
    const room = length - (isText ? characterCount(value) : value.length);
    if (room < 0) {
      const reason = `${isText ? quote(value) : `a value of ${value.length} bytes`} does not fit in ${showType(to)}`;
      throw new DataError({ reason, fix: isText ? 'Use SUBSTRING to cut it.' : undefined });
    }
    if (!fixed || room === 0) return value;
    return isText ? value + ' '.repeat(room) : new Uint8Array(Buffer.concat([value], length));
  };
}

function stringTo(to: DataType): ScalarConversion | undefined {
  if (to.kind === 'BOOLEAN') {
    const refuse = fromText(to);
    return (text: string) => truthValues.get(text.trim().toLowerCase()) ?? refuse(text);
  }
  if (to.kind === 'DATE') {
    // As from a TIMESTAMP, the cast asks for the date part.
    const [readTimestamp, readDate] = [textReader({ kind: 'TIMESTAMP', nullable: true, precision: 0 }), fromText(to)];
    return (text: string) => {
      const timestamp = readTimestamp(text);
      return typeof timestamp === 'string' ? timestamp.slice(0, 10) : readDate(text);
    };
  }
  return isNumeric(to) || isTemporal(to) ? fromText(to) : undefined;
}

/** What happens without being asked for, as in an INSERT: numbers widen, and no part of a timestamp is dropped. */
export function implicitConversion(from: DataType, to: DataType): ScalarConversion | undefined {
  if (isNumeric(from) && isNumeric(to)) {
    const narrows = isInteger(to)
      ? !isInteger(from) || asDecimal(from).precision > asDecimal(to).precision
      : to.kind === 'FLOAT' && from.kind === 'DOUBLE';
    return narrows ? undefined : betweenNumbers(from, to);
  }
  if (hasDate(from) && isTimestamp(to)) return betweenTimes(from, to);
  if (from.kind !== to.kind) return undefined;
  return from.kind === 'TIME' ? betweenTimes(from, to) : unchanged;
}

/** What CAST does. */
export function explicitConversion(from: DataType, to: DataType): ScalarConversion | undefined {
  if (to.kind === 'STRING') return sized(from.kind === 'STRING' ? unchanged : textOf(from), to);
  if (to.kind === 'BYTES') {
    return from.kind === 'STRING' || from.kind === 'BYTES'
      ? sized(from.kind === 'BYTES' ? unchanged : utf8Bytes, to)
      : undefined;
  }
  if (from.kind === 'STRING') return stringTo(to);
  if (isNumeric(from) && isNumeric(to)) return betweenNumbers(from, to);
  if (isTemporal(from) && isTemporal(to)) return betweenTimes(from, to);
  if (from.kind === 'BOOLEAN' && isNumeric(to)) {
    const read = fromText(to);
    return (value: boolean) => read(value ? '1' : '0');
  }
  if (to.kind === 'BOOLEAN' && isInteger(from)) return Boolean;
  return from.kind === 'BOOLEAN' && to.kind === 'BOOLEAN' ? unchanged : undefined;
}
