// Writes scalars as Flink spells them, wherever its spelling keeps the whole value.
import type { DataType } from '@rowcast/core';
import { orThrow } from '../../failure.js';
import type { NumberLimits } from '../../options.js';
import type { RecordOptions } from '../../records/record-options.js';
import { valueChecker } from '../value-checker.js';
import { base64Text, floatText, scientificDecimal } from '../value-text.js';
import { Byte } from './byte.js';
import type { JsonWriter } from './json-writer.js';
import type { ValueWriter } from './notation.js';
import { isModerate, writeBigint, writeInteger, writeWithPoint } from './numbers.js';

/** What writing depends on. The options are the json format's, and any may be left out. */
export interface JsonEncoding {
  readonly options: RecordOptions & { readonly 'encode.decimal-as-plain-number'?: boolean };
  readonly limits?: NumberLimits;
}

export function scalarWriter(type: DataType, context: JsonEncoding): ValueWriter {
  const check = valueChecker(type, context);
  const write = checkedWriter(type, context) as ValueWriter;
  return function writeScalar(out, given) {
    const value = check(given);
    if (value === null) out.ascii('null');
    else write(out, orThrow(value));
  };
}

/** Writes a value that `valueChecker` has passed, and that is not null. */
export function checkedWriter({ kind }: DataType, { options }: JsonEncoding): ValueWriter<never> {
  const standard = options['timestamp-format.standard'] ?? 'SQL';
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

function writeFloat(out: JsonWriter, value: number): void {
  writeDouble(out, Number(floatText(value)));
}

/** As Java prints it: `1.0`, `0.001`, `1.0E7`, and a string where JSON has no number. */
function writeDouble(out: JsonWriter, value: number): void {
  if (isModerate(value)) writeWithPoint(out, value);
  else out.ascii(extremeDoubleText(value));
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
