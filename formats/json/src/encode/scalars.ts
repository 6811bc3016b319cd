// Writes scalars as Flink spells them, wherever its spelling keeps the whole value.
import { base64Text, floatText, orThrow, scientificDecimal, valueChecker } from '@rowcast/codec';
import type { DataType } from '@rowcast/core';
import type { JsonContext } from '../options.js';
import { Byte } from '../scan/byte.js';
import type { JsonWriter } from './json-writer.js';

/** Throws a DataError for a wrong value, without a column: the caller knows which it is. */
export type ValueWriter<Value = unknown> = (out: JsonWriter, value: Value) => void;

export function scalarWriter(type: DataType, context: JsonContext): ValueWriter {
  const check = valueChecker(type, context);
  const write = checkedWriter(type, context) as ValueWriter;
  return function writeScalar(out, given) {
    const value = check(given);
    if (value === null) out.ascii('null');
    else write(out, orThrow(value));
  };
}

/** Writes a value that `valueChecker` has passed, and that is not null. */
export function checkedWriter({ kind }: DataType, { options }: JsonContext): ValueWriter<never> {
  const standard = options['timestamp-format.standard'];
  switch (kind) {
    case 'BOOLEAN':
      return writeBoolean;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
      return writeInteger;
    case 'BIGINT':
      return writeBigint;
    case 'FLOAT':
      return writeFloat;
    case 'DOUBLE':
      return writeDouble;
    case 'DECIMAL':
      return options['encode.decimal-as-plain-number'] ? writePlainDecimal : writeDecimal;
    case 'BYTES':
      return writeBytes;
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return timeWriter(kind, standard === 'SQL', kind === 'TIMESTAMP_LTZ' || standard === 'RFC-3339');
    default:
      return writeString;
  }
}

function writeString(out: JsonWriter, value: string): void {
  out.string(value);
}

function writeBoolean(out: JsonWriter, value: boolean): void {
  out.ascii(value ? 'true' : 'false');
}

function writeBytes(out: JsonWriter, value: Uint8Array): void {
  out.string(base64Text(value));
}

/** Takes any safe integer. */
function writeInteger(out: JsonWriter, value: number): void {
  if (value < 0) out.byte(Byte.Minus);
  const size = Math.abs(value);
  if (size < 1e9) return out.digits(size | 0, 1);
  const units = size % 1e9;
  out.digits(((size - units) / 1e9) | 0, 1);
  out.digits(units | 0, 9);
}

function writeBigint(out: JsonWriter, value: bigint): void {
  const number = Number(value);
  if (Number.isSafeInteger(number)) writeInteger(out, number);
  else out.ascii(String(value));
}

function writeFloat(out: JsonWriter, value: number): void {
  writeDouble(out, Number(floatText(value)));
}

/** As Java prints it: `1.0`, `0.001`, `1.0E7`, and a string where JSON has no number. */
function writeDouble(out: JsonWriter, value: number): void {
  const size = Math.abs(value);
  if (!(size >= 1e-3 && size < 1e7)) return out.ascii(extremeDoubleText(value));
  // If these 15 digits or fewer give the value back, they are its shortest text.
  const scaled = Math.round(size * 1e8);
  if (scaled / 1e8 !== size) return out.ascii(String(value));
  if (value < 0) out.byte(Byte.Minus);
  const whole = size | 0;
  out.digits(whole, 1);
  out.byte(Byte.Point);
  let fraction = (scaled - whole * 1e8) | 0;
  let width = 8;
  for (; width > 1 && fraction % 10 === 0; width--) fraction = (fraction / 10) | 0;
  out.digits(fraction, width);
}

function extremeDoubleText(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return `"${value}"`;
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

function writePlainDecimal(out: JsonWriter, value: string): void {
  out.ascii(value);
}

function writeDecimal(out: JsonWriter, value: string): void {
  out.ascii(scientificDecimal(value));
}

/** Drops the zeros that end the fraction. */
function timeWriter(kind: string, withSpace: boolean, withZone: boolean): ValueWriter<string> {
  const pointAt = kind === 'TIME' ? 'HH:mm:ss'.length : 'yyyy-MM-ddTHH:mm:ss'.length;
  const zoneLength = kind === 'TIMESTAMP_LTZ' ? 1 : 0;
  const replacesT = withSpace && kind !== 'TIME';
  return function writeTime(out, value) {
    let length = value.length - zoneLength;
    while (length > pointAt && value.charCodeAt(length - 1) <= Byte.Zero) length--;
    let at = out.take(length + (withZone ? 3 : 2));
    const { bytes } = out;
    bytes[at++] = Byte.Quote;
    for (let index = 0; index < length; index++) bytes[at + index] = value.charCodeAt(index);
    if (replacesT) bytes[at + 'yyyy-MM-dd'.length] = Byte.Space;
    at += length;
    if (withZone) bytes[at++] = Byte.UpperZ;
    bytes[at] = Byte.Quote;
  };
}
